import { clip, code, pacer, plural, quote } from 'porterbot/logic';
import type { Bank, Keyword, Response } from './bank';
import { normalizeText } from './entry';
import { keyOf } from './matching/matcher';
import { comparedText, MATCH_MODES, MODE_LABELS, modeOf, type Mode } from './modes';

const PAGE_SIZE = { lines: 25, characters: 1900 };
/** Caps a listing, because each open one is kept in memory for its page buttons. */
const MAX_LISTED = 5000;

export interface Listed {
  keyword: Keyword;
  isShared: boolean;
}

export interface Listing {
  count: number;
  page(index: number): string;
}

export const byKeyword = (one: Listed, other: Listed): number =>
  comparedText(one.keyword).toLowerCase() < comparedText(other.keyword).toLowerCase() ? -1 : 1;

/** Whether a keyword's own text holds a folded text. */
export const holds = (keyword: Keyword, folded: string): boolean =>
  (modeOf(keyword) === 'regex' ? comparedText(keyword).toLowerCase() : comparedText(keyword)).includes(folded);

/**
 * The keywords of the wanted modes whose own text or responses hold `filter`. A server's own hide the shared ones that
 * they match.
 */
export async function search(
  filter: string,
  own: Bank,
  shared?: Bank,
  modes: readonly Mode[] = MATCH_MODES,
): Promise<Listed[]> {
  const [key, text] = [keyOf(filter), normalizeText(filter).toLowerCase()];
  const found: Listed[] = [];
  const pace = pacer();
  for (const bank of shared ? [own, shared] : [own]) {
    for (const keyword of bank.values()) {
      const fits =
        modes.includes(modeOf(keyword)) &&
        (holds(keyword, key) || keyword.responses.some((one) => one.text.toLowerCase().includes(text)));
      const isShared = bank !== own;
      if (fits && !(isShared && own.get(keyword.key))) found.push({ keyword, isShared });
      if (pace.due()) await pace.rest();
    }
  }
  return found;
}

/** A keyword in a message, with its mode unless that is the ordinary one. */
export function nameOf(named: Pick<Keyword, 'key' | 'keyword'>): string {
  const mode = modeOf(named);
  const name = mode === 'regex' ? code(clip(named.keyword, 200)) : `**${quote(named.keyword)}**`;
  return mode === 'word' ? name : `${name} (${MODE_LABELS[mode]})`;
}

/** A response on one line. A link in it shows no preview, since `quote` alone would let one unfold. */
export function preview({ kind, text, image }: Omit<Response, 'place'>, length: number): string {
  if (kind === 'reaction') return text;
  const parts = clip(text.replace(/\s+/g, ' '), length).split(/(https?:\/\/[^\s<>]+)/);
  const shown = parts.map((part, index) => (index % 2 ? `<${part}>` : quote(part))).join('');
  return image ? `${shown} 🖼️`.trim() : shown;
}

const titleOf = ({ keyword, isShared }: Listed): string => nameOf(keyword) + (isShared ? ' (shared)' : '');

/** Cuts items into pages that each fit a message. */
export async function pagesOf<T>(
  heading: string,
  items: readonly T[],
  line: (item: T, at: number) => string,
): Promise<Listing> {
  const starts = [0];
  let length = heading.length;
  const pace = pacer();
  for (const [at, item] of items.entries()) {
    const added = line(item, at).length + 1;
    if ((length += added) > PAGE_SIZE.characters || at - starts.at(-1)! >= PAGE_SIZE.lines) {
      starts.push(at);
      length = heading.length + added;
    }
    if (pace.due()) await pace.rest();
  }
  return {
    count: starts.length,
    page(index) {
      const first = starts[index] ?? 0;
      return [heading, ...items.slice(first, starts[index + 1]).map((item, at) => line(item, first + at))].join('\n');
    },
  };
}

export function listKeywords(found: readonly Listed[]): Promise<Listing> {
  const rest = found.length > MAX_LISTED ? ` These are ${MAX_LISTED} of them; a filter finds the others.` : '';
  const lines = found.slice(0, MAX_LISTED).sort(byKeyword);
  return pagesOf(`${plural(found.length, 'keyword')}.${rest}`, lines, (listed) => {
    const { responses } = listed.keyword;
    const shown = responses.slice(0, 3).map((response) => preview(response, 70));
    const more = responses.length - shown.length;
    return `${titleOf(listed)} → ${shown.join(' · ')}${more > 0 ? ` (+${more})` : ''}`;
  });
}

export function listResponses(listed: Listed, notes: readonly string[]): Promise<Listing> {
  const line = (response: Response, at: number): string => `\`#${at + 1}\` ${preview(response, 400)}`;
  return pagesOf([titleOf(listed), ...notes].join('\n'), listed.keyword.responses, line);
}
