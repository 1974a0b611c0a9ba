import { ApplicationCommandOptionType as Type } from 'discord.js';
import { UserError } from '../errors';
import { listOf } from '../text/phrases';
import { Mismatch, type Asker, type Option } from './options/option';
import { shown } from './options/plain';
import { countMentionWords } from './options/users';
import type { Word } from './words';

/** The most words of an unquoted name or duration. */
const MOST_WORDS = 8;

/** A run of leading words that an option may consume. */
export interface Span {
  count: number;
  typed: string;
  /** Whether it was in quotes, which `typed` omits. */
  quoted?: boolean;
}

/** A span that matches the option's type, with its value or with a refusal, as when two members share a name. */
export interface Fit extends Span {
  value?: unknown;
  refusal?: UserError;
}

/** Whether the option is a member, a role or a channel, whose names other people choose. */
export const takesName = ({ slash }: Option): boolean => [Type.User, Type.Role, Type.Channel].includes(slash.type);

/** The ways in which an option may take the start of `words`, longest first. */
export function spansOf({ takes }: Option, text: string, words: readonly Word[], isLast: boolean): Span[] {
  const [first] = words;
  if (!first) return [];
  const span = (count: number): Span => ({ count, typed: text.slice(first.start, words[count - 1]?.end) });
  if (takes === 'each' || (takes === 'rest' && isLast && words.length > 1)) return [span(words.length)];
  const mentions = takes === 'mentions' ? countMentionWords(words) : 0;
  if (mentions > 0) return [span(mentions)];
  if ((takes !== 'words' && takes !== 'mentions') || first.quoted)
    return [{ count: 1, typed: first.text, quoted: first.quoted }];
  const firstQuoted = words.findIndex(({ quoted }) => quoted);
  const most = Math.min(firstQuoted < 0 ? words.length : firstQuoted, MOST_WORDS);
  return Array.from({ length: most }, (_, fewer) => span(most - fewer));
}

/** The spans that match the option, longest first, and why the others do not. Only a name can match more than once. */
export async function fitsOf(
  option: Option,
  spans: readonly Span[],
  asker: Asker,
): Promise<{ fits: Fit[]; mismatches: Mismatch[] }> {
  const fits: Fit[] = [];
  const mismatches: Mismatch[] = [];
  for (const span of spans) {
    try {
      fits.push({ ...span, value: await option.parse(span.typed, asker) });
    } catch (error) {
      if (error instanceof Mismatch) mismatches.push(error);
      else if (error instanceof UserError) fits.push({ ...span, refusal: error });
      else throw error;
    }
    if (fits.length > 0 && !takesName(option)) break;
  }
  return { fits, mismatches };
}

export function valueOf({ value, refusal }: Fit): unknown {
  if (refusal) throw refusal;
  return value;
}

/** The id of the member, role or channel that was found. */
export function idOf({ value }: Fit): string | undefined {
  return Array.isArray(value) ? String(value[0]) : (value as { id?: string } | undefined)?.id;
}

/** The longest matching name, if all matches are the same entity. Otherwise it throws, asking which one is meant. */
export function onlyFit([longest, ...shorter]: readonly [Fit, ...Fit[]]): Fit {
  // A nickname such as "Sam 2d" must not swallow what the next option would take.
  const agrees = (fit: Fit): boolean =>
    idOf(fit) === idOf(longest) && !/\d/.test(longest.typed.slice(fit.typed.length));
  if (shorter.every(agrees)) return longest;
  const names = [longest, ...shorter].reverse().map((fit) => `${shown(fit.typed)} (${idOf(fit) ?? 'several'})`);
  throw new UserError(`Do you mean ${listOf(names, 'or')}? Say which with a mention, an id, or quotes round the name.`);
}
