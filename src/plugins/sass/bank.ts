import { pacer } from 'porterbot/logic';
import { emojiIdentity, type Entry, type ResponseKind } from './entry';
import { Matcher } from './matching/matcher';

export interface Response {
  /** Numbers it within its bank. */
  readonly place: number;
  readonly kind: ResponseKind;
  readonly text: string;
}

export interface Keyword {
  readonly key: string;
  /** As it was first typed. */
  readonly keyword: string;
  responses: Response[];
}

export type PlacedEntry = Entry & Response;

export const textsOf = ({ responses }: Keyword, kind: ResponseKind): string[] =>
  responses.filter((response) => response.kind === kind).map(({ text }) => text);

const identityOf = (key: string, { kind, text }: Omit<Response, 'place'>): string =>
  kind === 'reply' ? `${key}\0${text}` : `${key}\x01${emojiIdentity(text)}`;

/** The keywords of one server, or the shared ones, in memory. */
export class Bank {
  readonly keywords = new Matcher<Keyword>();
  responseCount = 0;
  private lastPlace = 0;

  /** @param revision The stored state that this is a copy of. */
  constructor(public revision: string | null = null) {}

  add({ key, keyword, place, kind, text }: PlacedEntry): void {
    // String literals for the kind are shared by all responses, which saves memory over each row's own copy.
    const response: Response = { place, kind: kind === 'reply' ? 'reply' : 'reaction', text };
    const known = this.keywords.get(key);
    if (known) known.responses.push(response);
    else this.keywords.set(key, { key, keyword, responses: [response] });
    this.responseCount++;
    this.lastPlace = Math.max(this.lastPlace, place);
  }

  remove(keyword: Keyword, responses: readonly Response[]): void {
    const gone = new Set(responses);
    keyword.responses = keyword.responses.filter((response) => !gone.has(response));
    this.responseCount -= gone.size;
    if (keyword.responses.length === 0) this.keywords.delete(keyword.key);
  }

  /** The entries that the bank lacks, each once, with the place that it would take. Changes nothing. */
  async missingEntries(entries: readonly Entry[]): Promise<PlacedEntry[]> {
    const spellings = new Map<string, string>();
    const seen = new Set<string>();
    const fresh: PlacedEntry[] = [];
    const pace = pacer();
    for (const entry of entries) {
      const { key, kind, text } = entry;
      if (!spellings.has(key)) {
        const known = this.keywords.get(key);
        spellings.set(key, (known ?? entry).keyword);
        for (const response of known?.responses ?? []) {
          seen.add(identityOf(key, response));
          if (pace.due()) await pace.rest();
        }
      }
      if (seen.size < seen.add(identityOf(key, entry)).size) {
        fresh.push({ key, keyword: spellings.get(key)!, kind, text, place: this.lastPlace + fresh.length + 1 });
      }
      if (pace.due()) await pace.rest();
    }
    return fresh;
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
