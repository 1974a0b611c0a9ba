import { ApplicationCommandOptionType as Type } from 'discord.js';
import { UserError } from '../errors';
import { code } from '../text/escape';
import { nearest } from '../text/spelling';
import { fitsOf, onlyFit, spansOf, valueOf, type Fit } from './fits';
import { typedName, type Asker, type Option, type Options } from './options/option';
import { shown } from './options/plain';
import { splitWords, type Word } from './words';

/** Phones turn two hyphens into a dash. The first group is the dashes, and the second the name. */
const FLAG = /^(-{1,3}|[—–]-?)(\p{L}[\p{L}\p{N}_-]{0,40})/u;
const CODE_SPAN = /```[^]*?```|`[^`]*`/g;

export interface Flags {
  values: Record<string, unknown>;
  /** The text without the flags and their values. */
  rest: string;
  /** By flag, the last words of a value that is also valid without them, such as the `12h` of `--purge 1d 12h`. */
  tails: Map<string, string>;
}

const flagNames = (options: Options): string[] =>
  Object.entries(options).flatMap(([key, { flag }]) => (flag ? [typedName(key)] : []));

/** Whether the word is meant as a flag, known or not. `-ish` and the signature `—Sam` are not. */
export function looksLikeFlag({ text, quoted }: Word, known: readonly string[] = []): boolean {
  const [, dashes, name = ''] = (!quoted && FLAG.exec(text)) || [];
  if (!dashes) return false;
  return known.includes(name.toLowerCase()) || dashes.startsWith('--') || (dashes !== '-' && /^\p{Ll}/u.test(name));
}

export function unknownFlag(typed: string, options: Options): UserError {
  const name = FLAG.exec(typed)?.[2]?.toLowerCase() ?? typed.replace(/^\W+/, '');
  const known = flagNames(options);
  const closest = nearest(name, known);
  let advice = closest ? `Did you mean ${code(`--${closest}`)}?` : 'This command has none.';
  if (!known.includes(name) && Object.keys(options).map(typedName).includes(name))
    advice = `Write ${code(name)} in its place, without a flag.`;
  return new UserError(`I know no flag ${shown(typed)}. ${advice} If it is part of a text, put that text in quotes.`);
}

/** The words that are meant as flags. Text between backticks is skipped. */
function flagWords(text: string, options: Options): Word[] {
  const known = flagNames(options);
  const masked = text.replace(CODE_SPAN, (span) => span.replace(/[-—–]/g, '_'));
  const words = splitWords(masked);
  return words.filter((word, index) => {
    const next = words[index + 1];
    if (!word.quoted && /^(?:--|[—–])$/.test(word.text) && next && !next.quoted && known.includes(next.text))
      throw unknownFlag(`${word.text} ${next.text}`, options);
    return looksLikeFlag(word, known);
  });
}

/** Reads a flag's value from the start of `text`, which ends at the next flag. */
async function readValue(name: string, option: Option, text: string, asker: Asker): Promise<[Fit, Word[]]> {
  const words = splitWords(text);
  const spans = spansOf(option, text, option.takes === 'each' ? words.slice(0, 1) : words, false);
  const { fits, mismatches } = await fitsOf(option, spans, asker);
  const [first, ...others] = fits;
  if (!first) throw mismatches.at(-1) ?? new UserError(`${code(`--${name}`)} needs a value after it.`);
  const fit = onlyFit([first, ...others]);
  const [left, further] = words.slice(fit.count);
  if (left && !further && option.checkText && /^\d+$/.test(left.text))
    throw new UserError(
      `Is ${shown(left.text)} part of ${code(`--${name}`)}? Give it a unit, or put it before the flag.`,
    );
  return [fit, words.slice(0, fit.count)];
}

/** Takes the `--name value` pairs out of a command's text. One that the command does not have is refused. */
export async function takeFlags(text: string, options: Options, asker: Asker): Promise<Flags> {
  const flags: Flags = { values: {}, rest: '', tails: new Map() };
  const found = flagWords(text, options);
  let from = 0;
  for (const [index, word] of found.entries()) {
    if (word.start < from) continue;
    const [typed = '', dashes, spelling = ''] = FLAG.exec(word.text) ?? [];
    const name = spelling.toLowerCase();
    const [key, option] = Object.entries(options).find(([known, { flag }]) => flag && typedName(known) === name) ?? [];
    const joint = word.text.charAt(typed.length);
    if (!key || !option || dashes === '-' || !/^[=:]?$/.test(joint)) throw unknownFlag(word.text, options);
    if (key in flags.values) throw new UserError(`${code(`--${name}`)} is there twice. Give it once.`);

    flags.rest += text.slice(from, word.start).trimEnd();
    from = word.start + typed.length + joint.length;
    if (option.slash.type === Type.Boolean && joint === '') {
      flags.values[key] = await option.parse('on', asker);
      continue;
    }
    // A value in quotes after `=` may hold what looks like a flag.
    const valueEnd = from + (joint ? (splitWords(text.slice(from))[0]?.end ?? 0) : 0);
    const end = found.slice(index + 1).find(({ start }) => start >= valueEnd)?.start;
    const [fit, words] = await readValue(name, option, text.slice(from, end), asker);
    flags.values[key] = valueOf(fit);
    const tail = await tailOf(option, words, asker);
    if (tail) flags.tails.set(name, tail);
    from += words.at(-1)?.end ?? 0;
  }
  return { ...flags, rest: flags.rest + text.slice(from) };
}

/** The words that would be left over if the flag took its shortest valid value. */
async function tailOf(option: Option, words: readonly Word[], asker: Asker): Promise<string | undefined> {
  const texts = words.map(({ text }) => text);
  for (let count = 1; count < texts.length; count++) {
    const { fits } = await fitsOf(option, [{ count, typed: texts.slice(0, count).join(' ') }], asker);
    if (fits.length > 0) return texts.slice(count).join(' ');
  }
  return undefined;
}
