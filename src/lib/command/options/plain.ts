import { ApplicationCommandOptionType as Type } from 'discord.js';
import { UserError } from '../../errors';
import { formatDuration } from '../../text/duration';
import { code } from '../../text/escape';
import { doubtfulPart, parseDurationInSentence } from '../../text/near-duration';
import { clip, listOf, plural } from '../../text/phrases';
import { parseBoolean, parseInteger, withLineBreaks } from '../../text/values';
import { splitWords } from '../words';
import { Mismatch, optionKind, type Asker, type Option, type OptionSpec } from './option';

/** A user's input, truncated and formatted as code, to quote in a refusal. */
export const shown = (typed: string): string => code(clip(typed, 80));

interface Range {
  min?: number;
  max?: number;
}

function within(value: number, { min = -Infinity, max = Infinity }: Range, format: (limit: number) => string): number {
  if (value < min) throw new UserError(`The least that I take is ${format(min)}.`);
  if (value > max) throw new UserError(`The most that I take is ${format(max)}.`);
  return value;
}

function parseText(typed: string, max: number | undefined): string {
  const value = typed.trim();
  if (value === '') throw new UserError('That text is empty.');
  const { length } = [...value];
  if (max && length > max)
    throw new UserError(`That has ${plural(length, 'character')}, and the most that I take is ${max}.`);
  return value;
}

/**
 * A word, or words in quotes. As the last option it takes the rest of the message. `max` counts characters.
 * `multiline` is for the text of a message that the bot will post: in the slash form, `\n` then starts a new line, and
 * in a command without flags a word such as `--force` is text.
 */
export const text = optionKind<string, { max?: number; multiline?: boolean }>(({ max, multiline }) => ({
  slash: { type: Type.String, ...(max && { max_length: Math.min(max, 6000) }) },
  takes: 'rest',
  verbatim: multiline,
  parse: (typed) => parseText(typed, max),
  ...(multiline && { fromSlash: ({ value }) => parseText(withLineBreaks(String(value)), max) }),
}));

/** A whole number. */
export const integer = optionKind<number, Range>((range) => ({
  slash: { type: Type.Integer, min_value: range.min, max_value: range.max },
  takes: 'word',
  parse(typed) {
    const value = parseInteger(typed);
    if (value === undefined) throw new Mismatch(`${shown(typed)} is not a whole number.`);
    return within(value, range, String);
  },
}));

/** On or off, which may also be written as yes or no, or true or false. */
export const boolean = optionKind<boolean>(() => ({
  slash: { type: Type.Boolean },
  takes: 'word',
  parse(typed) {
    const value = parseBoolean(typed);
    if (value === undefined) throw new Mismatch(`${shown(typed)} is neither \`on\` nor \`off\`.`);
    return value;
  },
}));

const DURATIONS = '`8s`, `1h30m` or `2 days`';

/**
 * A length of time such as `1h30m` or `2 days`, in milliseconds. After a prefix, text that follows it is refused if it
 * contains something that looks like a duration, unless that text is in quotes.
 */
export const duration = optionKind<number, Range & { optional?: boolean }>((spec) => ({
  slash: { type: Type.String },
  takes: 'words',
  parse(typed) {
    const value = parseDurationInSentence(typed);
    if (value === undefined) throw new Mismatch(`${shown(typed)} is not a duration. Write it like ${DURATIONS}.`);
    return within(value, spec, formatDuration);
  },
  checkText(following, given) {
    const part = doubtfulPart(following, { given, optional: spec.optional ?? false });
    if (part === undefined) return;
    const name = `\`${following.name}\``;
    throw new UserError(
      `I can't tell whether ${shown(part)} belongs to the duration or to ${name}, so I did nothing. ` +
        `Write a duration like ${DURATIONS}, before ${name}. If it is no duration, put all of ${name} in quotes.`,
    );
  },
}));

type ChoiceSpec<T> = OptionSpec<NoInfer<T>> & { choices: readonly T[] };

/** One of up to 25 words, in any letter case. */
export function choice<const T extends string>(spec: ChoiceSpec<T> & { optional: true }): Option<T | undefined>;
export function choice<const T extends string>(spec: ChoiceSpec<T>): Option<T>;
export function choice<T extends string>({ choices, ...spec }: ChoiceSpec<T>): Option<T> {
  const label = choices.join('|');
  return {
    ...spec,
    slash: { type: Type.String, choices: choices.map((value) => ({ name: value, value })) },
    takes: 'word',
    label: label.length <= 40 ? label : undefined,
    parse(typed) {
      const value = choices.find((known) => known.toLowerCase() === typed.toLowerCase());
      if (value === undefined) throw new Mismatch(`${shown(typed)} is not one of ${listOf(choices.map(code), 'or')}.`);
      return value;
    },
  };
}

type CustomSpec<T> = OptionSpec<NoInfer<T>> & {
  /** Throws a `UserError` for a bad value, or a `Mismatch` for text that is not of this kind at all. */
  parse(typed: string, asker: Asker): T | Promise<T>;
  /** One `word`, which is the default, as many `words` as fit, or the `rest` of the message. */
  takes?: 'word' | 'words' | 'rest';
};

/** Text that your own function reads, in the prefix form and the slash form alike. */
export function custom<T>(spec: CustomSpec<T> & { optional: true }): Option<T | undefined>;
export function custom<T>(spec: CustomSpec<T>): Option<T>;
export function custom<T>(spec: CustomSpec<T>): Option<T> {
  return { takes: 'word', verbatim: spec.takes === 'rest', ...spec, slash: { type: Type.String } };
}

/**
 * Several values of one kind, separated by spaces, as the last option. If that kind is optional, so is the list, and it
 * is then empty.
 *
 * @example
 * options: { domains: list(text({ description: 'Mail domains' }), { max: 20 }) }
 */
export function list<T>(item: Option<T>, { max = 100 } = {}): Option<NonNullable<T>[]> {
  return {
    description: item.description,
    default: item.optional ? [] : undefined,
    suggest: item.suggest,
    slash: { type: Type.String },
    takes: 'each',
    item,
    async parse(typed, asker) {
      const words = splitWords(typed);
      if (words.length === 0) throw new UserError('That text is empty.');
      if (words.length > max)
        throw new UserError(`That is ${words.length} values, and the most that I take is ${max}.`);
      const values: NonNullable<T>[] = [];
      for (const word of words) values.push((await item.parse(word.text, asker)) as NonNullable<T>);
      return values;
    },
  };
}
