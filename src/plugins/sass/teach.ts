import { UserError } from 'porterbot/logic';
import type { Bank } from './bank';
import { editBank } from './edits';
import { makeEntry, type Entry, type ResponseKind } from './entry';
import { nameOf, preview } from './listing';
import { modeOf, type Mode } from './modes';
import { keywordNamed } from './naming';
import { takeImage, type Images } from './replies/image';
import { warningsFor } from './replies/warnings';

/** One response as a person gives it. */
export interface Lesson {
  keyword: string;
  /** Without one, it is that of the keyword that is spelt so, or else `word`. */
  mode?: Mode;
  kind: ResponseKind;
  text?: string;
  image?: Uint8Array;
  /** What the answer says of anything that was given and is not used. */
  warning?: string;
}

/** People put an expression between backticks, so that Discord shows it as it is typed. Those do not group words. */
function withoutBackticks(pattern: string): string {
  const inner = /^`([^`]+)`$/.exec(pattern)?.[1];
  if (inner === undefined && /^`[^`]*$/.test(pattern))
    throw new UserError('Put an expression with spaces in "quotes".');
  return inner ?? pattern;
}

function entryFor(bank: Bank, { keyword, mode, kind, text = '' }: Lesson, image?: string): Entry {
  if (mode) return makeEntry(mode === 'regex' ? withoutBackticks(keyword) : keyword, kind, text, { mode, image });
  const known = keywordNamed(bank, keyword, ['word']) ?? keywordNamed(bank, keyword);
  return makeEntry(known?.keyword ?? keyword, kind, text, { mode: known && modeOf(known), image });
}

/** Adds a response to a bank, and says what it did. `guildId` is the server in which it was asked for. */
export async function teach(bankId: string, guildId: string, lesson: Lesson): Promise<string> {
  const images: Images = new Map();
  const image = lesson.image && takeImage(lesson.image, images);
  let entry!: Entry;
  const { added } = await editBank(bankId, (bank) => ({ add: [(entry = entryFor(bank, lesson, image))], images }));
  const warning = lesson.warning ? `\n⚠️ ${lesson.warning}` : '';
  if (!added[0]) return `${nameOf(entry)} has that ${entry.kind} already.${warning}`;
  return `Added to ${nameOf(added[0])}: ${preview(added[0], 200)}${warningsFor(entry, guildId)}${warning}`;
}
