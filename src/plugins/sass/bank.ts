import { pacer } from 'porterbot/logic';
import { emojiIdentity, type Entry, type ResponseKind } from './entry';
import { Matcher } from './matching/matcher';
import { ModeMatcher } from './matching/mode-matcher';
import { modeOf } from './modes';

export interface Response {
  /** Numbers it within its bank. */
  readonly place: number;
  readonly kind: ResponseKind;
  readonly text: string;
  readonly image?: string;
  readonly isLiteral?: boolean;
}

export interface Keyword {
  readonly key: string;
  /** As it was first typed. */
  readonly keyword: string;
  responses: Response[];
}

export type PlacedEntry = Entry & Response;

export const repliesOf = ({ responses }: Keyword): Response[] => responses.filter(({ kind }) => kind === 'reply');

export const textsOf = ({ responses }: Keyword, kind: ResponseKind): string[] =>
  responses.filter((response) => response.kind === kind).map(({ text }) => text);

const identityOf = (key: string, { kind, text, image = '' }: Omit<Response, 'place'>): string =>
  kind === 'reply' ? `${key}\0${text}\0${image}` : `${key}\x01${emojiIdentity(text)}`;

/** The keywords of one server, or the shared ones, in memory. */
export class Bank {
  /** The keywords that match as whole words. */
  readonly keywords = new Matcher<Keyword>();
  /** Those of the other modes, while there are any. */
  others: ModeMatcher<Keyword> | undefined;
  /** The server's own commands, by key. */
  readonly commands = new Map<string, Keyword>();
  responseCount = 0;
  private lastPlace = 0;

  /** @param revision The stored state that this is a copy of. */
  constructor(public revision: string | null = null) {}

  get size(): number {
    return this.keywords.size + (this.others?.all.size ?? 0) + this.commands.size;
  }

  get(key: string): Keyword | undefined {
    return this.keywords.get(key) ?? this.others?.all.get(key) ?? this.commands.get(key);
  }

  *values(): IterableIterator<Keyword> {
    yield* this.keywords.values();
    yield* this.others?.all.values() ?? [];
    yield* this.commands.values();
  }

  /** An expression matches nothing until `others.compile` has run. */
  add({ key, keyword, place, kind, text, image, isLiteral }: PlacedEntry): void {
    // String literals for the kind are shared by all responses, which saves memory over each row's own copy.
    const response: Response = {
      place,
      kind: kind === 'reply' ? 'reply' : 'reaction',
      text,
      ...(image && { image }),
      ...(isLiteral && { isLiteral }),
    };
    const known = this.get(key);
    if (known) known.responses.push(response);
    else this.addKeyword({ key, keyword, responses: [response] });
    this.responseCount++;
    this.lastPlace = Math.max(this.lastPlace, place);
  }

  remove(keyword: Keyword, responses: readonly Response[]): void {
    const gone = new Set(responses);
    keyword.responses = keyword.responses.filter((response) => !gone.has(response));
    this.responseCount -= gone.size;
    if (keyword.responses.length === 0) this.deleteKeyword(keyword);
  }

  /** The entries that the bank lacks, each once, with the place that it would take. Changes nothing. */
  async missingEntries(entries: readonly Entry[], leaving: ReadonlySet<Response> = new Set()): Promise<PlacedEntry[]> {
    const spellings = new Map<string, string>();
    const seen = new Set<string>();
    const fresh: PlacedEntry[] = [];
    const pace = pacer();
    for (const entry of entries) {
      const { key } = entry;
      if (!spellings.has(key)) {
        const known = this.get(key);
        const staying = known?.responses.filter((response) => !leaving.has(response)) ?? [];
        spellings.set(key, (known && staying.length > 0 ? known : entry).keyword);
        for (const response of staying) {
          seen.add(identityOf(key, response));
          if (pace.due()) await pace.rest();
        }
      }
      if (seen.size < seen.add(identityOf(key, entry)).size) {
        fresh.push({ ...entry, keyword: spellings.get(key)!, place: this.lastPlace + fresh.length + 1 });
      }
      if (pace.due()) await pace.rest();
    }
    return fresh;
  }

  private addKeyword(keyword: Keyword): void {
    const mode = modeOf(keyword);
    if (mode === 'word') this.keywords.set(keyword.key, keyword);
    else if (mode === 'command') this.commands.set(keyword.key, keyword);
    else (this.others ??= new ModeMatcher()).add(keyword);
  }

  private deleteKeyword(keyword: Keyword): void {
    this.keywords.delete(keyword.key);
    this.commands.delete(keyword.key);
    this.others?.delete(keyword);
    if (this.others?.all.size === 0) this.others = undefined;
  }
}

/** The responses that someone means by a reply's text, an emoji, or a number as `sass list` shows it (`#2`). */
export function responsesNamed({ responses }: Keyword, name: string): Response[] {
  const loosely = (text: string): string => text.toLowerCase().replace(/\s+/g, ' ').replace(/[‘’]/g, "'");
  const [loose, emoji] = [loosely(name), emojiIdentity(name)];
  const exact = responses.filter(({ kind, text }) =>
    kind === 'reply' ? text === name : emojiIdentity(text) === emoji,
  );
  if (exact.length > 0) return exact;
  const alike = responses.filter(({ text }) => loosely(text) === loose);
  if (alike.length === 1) return alike;
  const numbered = /^#\d+$/.test(name) ? responses[Number(name.slice(1)) - 1] : undefined;
  return numbered ? [numbered] : [];
}
