import { clip, code, listOf, plural, refuseRows, UserError, type RowProblem } from 'porterbot/logic';
import { makeEntry, MAX_EXPRESSIONS, MAX_RESPONSES, type Entry, type ResponseKind } from '../entry';
import { compileExpression } from '../matching/expression';
import { MODES, parseMode } from '../modes';
import { takeImage, type Images } from '../replies/image';

/** Past this many, reading on would only make the refusal slow. */
const MAX_PROBLEMS = 1000;
/** A pickle can name one long text many times over, so its size says little. */
const MAX_CHARACTERS = 50_000_000;
const MAX_NAMED = 5;

const someOf = (items: ReadonlySet<string>): string => listOf([...items], 'and', MAX_NAMED);

/** An entry's mode and image, as the file has them. */
export interface Extras {
  mode?: string;
  image?: Uint8Array;
}

/** Gathers the entries of a file, what is wrong with its rows, and what the user should know of how it was read. */
export class Collector {
  private readonly notes: string[] = [];
  private readonly remarks = new Map<string, Set<string>>();
  private readonly leftOut = new Map<string, Set<string>>();
  private readonly entries: Entry[] = [];
  private readonly images: Images = new Map();
  private readonly expressions = new Set<string>();
  private readonly problems: RowProblem[] = [];
  private characters = 0;
  private refusals = 0;

  add(where: string, keyword: string, kind: ResponseKind, text: string, more: Extras = {}): void {
    try {
      this.entries.push(this.entryOf(keyword, kind, text, more));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.refuse(where, error.message);
    }
    if (this.entries.length > MAX_RESPONSES || (this.characters += keyword.length + text.length) > MAX_CHARACTERS) {
      const limits = `${plural(MAX_RESPONSES, 'response')} or ${plural(MAX_CHARACTERS, 'character')}`;
      throw new UserError(`That file holds more than ${limits}, the most that I import.`);
    }
  }

  refuse(where: string, problem: string): void {
    const last = this.problems.at(-1);
    if (last?.where !== where || last.problem !== problem) this.problems.push({ where, problem });
    if (++this.refusals >= MAX_PROBLEMS) refuseRows(this.problems);
  }

  note(sentence: string): void {
    this.notes.push(sentence);
  }

  /** Notes something that may hold for many rows, which are named after it. */
  remark(where: string, remark: string): void {
    this.remarks.set(remark, (this.remarks.get(remark) ?? new Set<string>()).add(where));
  }

  /** Notes a part of the file that is not read. */
  leaveOut(part: 'sheet' | 'column' | 'field', name: string): void {
    this.leftOut.set(part, (this.leftOut.get(part) ?? new Set<string>()).add(code(clip(name, 40))));
  }

  /** All entries and notes, unless any row was bad. */
  finish(): { entries: Entry[]; notes: string[]; images?: Images } {
    refuseRows(this.problems);
    const notes = [
      ...this.notes,
      ...[...this.leftOut].map(([part, names]) => `Left out the ${part}${names.size > 1 ? 's' : ''} ${someOf(names)}.`),
      ...[...this.remarks].map(([remark, places]) => `${remark}: ${someOf(places)}.`),
    ];
    return { entries: this.entries, notes, images: this.images.size > 0 ? this.images : undefined };
  }

  private entryOf(keyword: string, kind: ResponseKind, text: string, { mode: typed = '', image }: Extras): Entry {
    const mode = typed.trim() ? parseMode(typed) : 'word';
    if (!mode) throw new UserError(`${code(clip(typed, 40))} is no mode. Write ${listOf(MODES.map(code), 'or')}.`);
    const entry = makeEntry(keyword, kind, text, { mode, image: image && takeImage(image, this.images) });
    // Past the most that a bank holds, the import is refused as a whole, so compiling more would only be slow.
    if (mode === 'regex' && !this.expressions.has(entry.key) && this.expressions.size <= MAX_EXPRESSIONS) {
      compileExpression(entry.keyword);
      this.expressions.add(entry.key);
    }
    return entry;
  }
}
