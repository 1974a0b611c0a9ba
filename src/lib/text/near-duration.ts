import { parseDuration } from './duration';
import { editDistance } from './spelling';

const LONG_UNITS = ['minute', 'hour', 'day', 'week', 'month', 'year', 'fortnight', 'weekend', 'semester'].flatMap(
  (unit) => [unit, `${unit}s`],
);
const MAX_UNIT_LENGTH = 10;

const NUMBER = /^\p{Nd}+(?:[.,]\p{Nd}+)?$/u;
const NUMBER_WORD =
  /^(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|(?:twen|thir|for|fif|six|nine)ty(?:-\w+)?|few|couple|several|half)$/;
const ORDINAL = /^\d+(?:st|nd|rd|th)$/;
/** Words that give a ban an end without a number. */
const ENDING = /^(?:until|till?|tomorrow|overnight|temp|temporary|temporarily|fortnight)$/;
/** What follows `until` in a date, and not in "until banned". */
const DATE_WORD =
  /^(?:\d.*|tomorrow|tonight|next|end|noon|midnight|christmas|easter|summer|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|(?:jan|febr?|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)(?:uary|ch|il|e|y|ust|[eo]m?ber)?)$/;
/** Words that a number follows as a label or a count, as in "broke rule 3". */
const NUMBERED =
  /^(?:rules?|no|nr|number|case|ticket|report|section|warning|strike|offen[cs]e|level|aged?|is|x|and|of|under|over)$/;
/** "In 2 minutes" and "2 days ago" say when something happened, and not for how long something is to last. */
const WHEN_BEFORE = /^(?:in|within|after|every|last|past|per|twice|times|under)$/;
const WHEN_AFTER = /^(?:ago|old|later|earlier)$/;

/** The words in lower case, without surrounding punctuation. Mentions and `#3` stay as they are. */
const bareWords = (text: string): string[] =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .split(/[\s=]+|(?<=\p{L})[,;:](?=\d)/u)
    .map((word) => /[\p{L}\p{N}<#](?:.*[\p{L}\p{N}>])?/u.exec(word)?.[0] ?? '')
    .filter(Boolean);

const isNearlyUnit = (word: string): boolean =>
  word.length <= MAX_UNIT_LENGTH && LONG_UNITS.some((unit) => editDistance(word, unit) <= 1);

const isUnit = (word: string): boolean =>
  /^\p{L}+$/u.test(word) && (parseDuration(`1${word}`) !== undefined || isNearlyUnit(word));

/** Whether a suffix is an abbreviated unit, such as the `mon` of `1mon`, or a doubled letter, such as `dd`. */
const isShortenedUnit = (suffix: string): boolean =>
  /^([mhdw])\1$/.test(suffix) || (suffix.length > 1 && LONG_UNITS.some((unit) => unit.startsWith(suffix)));

/** How many words from `at` on are an amount with a unit, such as `2d`, `2 dyas` or `a week`. */
function amountAt(words: readonly string[], at: number): number {
  const [word = '', next = '', further] = words.slice(at, at + 3);
  // A letter O or l may have been typed for a digit.
  const suffix = /^[ol]?\d[\d.,]*-?(\p{L}+)/u.exec(word)?.[1] ?? '';
  if (isUnit(suffix) || isShortenedUnit(suffix)) return 1;
  if (LONG_UNITS.some((unit) => word.endsWith(unit) && NUMBER_WORD.test(word.slice(0, -unit.length).replace(/-$/, ''))))
    return 1;
  if (NUMBER.test(word) && isUnit(next)) return 2;
  if (NUMBER_WORD.test(word) && isNearlyUnit(next)) return 2;
  if (/^(?:couple|rest|end)$/.test(word) && next === 'of' && LONG_UNITS.includes(further ?? '')) return 3;
  // After "a", a misspelt unit counts only at the end of the text, so that "a weak excuse" is not read as a week.
  return /^an?$/.test(word) && (LONG_UNITS.includes(next) || (!further && isNearlyUnit(next))) ? 2 : 0;
}

/** Whether the text is an amount with a unit and nothing else, though either may be mistyped. */
function isNearlyDuration(text: string): boolean {
  const words = bareWords(text);
  return words.length > 0 && amountAt(words, 0) === words.length;
}

/** The start of a text that follows a duration, if it may be the rest of that duration: the `12` of `1d 12`. */
function durationRemainder(text: string): string | undefined {
  const all = bareWords(text);
  const words = all[0] === 'and' ? all.slice(1) : all;
  const [first = '', second] = words;
  if (first === 'a' && second === 'half') return 'a half';
  const startsWithNumber = /^\p{Nd}/u.test(first) && !ORDINAL.test(first);
  return words.slice(0, amountAt(words, 0) || Number(startsWithNumber)).join(' ') || undefined;
}

/** Finds an end time with no amount and unit: `until Friday`, `for the weekend`, or a final number, as in `spam 7`. */
function findIncompleteDuration(words: readonly string[]): string | undefined {
  for (const [at, word] of words.entries()) {
    const next = words[at + 1] === 'the' ? at + 2 : at + 1;
    const following = words[next] ?? '';
    const isDate = /^(?:until|till?)$/.test(word) && DATE_WORD.test(following);
    if (isDate || (/^(?:for|next)$/.test(word) && LONG_UNITS.includes(following)))
      return words.slice(at, next + 1).join(' ');
  }
  const [before = '', last = ''] = words.slice(-2);
  return /^\d{1,3}$/.test(last) && !NUMBERED.test(before) && !NUMBER.test(before) ? last : undefined;
}

/** The part of a text that may have been meant as a duration: a number at its start, an amount with a unit, or an end. */
function findNearDuration(text: string): string | undefined {
  const words = bareWords(text);
  const opening = words.slice(words[0] === 'for' ? 1 : 0);
  const [first = ''] = opening;
  if (ENDING.test(first) || LONG_UNITS.includes(first) || /^[mhdw]\d+$/.test(first)) return first;
  const leading = durationRemainder(opening.slice(0, 3).join(' '));
  if (leading) return leading;
  for (let at = 0; at < words.length; at++) {
    const end = at + amountAt(words, at);
    if (end > at && !WHEN_BEFORE.test(words[at - 1] ?? '') && !WHEN_AFTER.test(words[end] ?? ''))
      return words.slice(at, end).join(' ');
  }
  return findIncompleteDuration(words);
}

/** Whether the text goes on from the duration before it, as in `3 days` `of spam`. */
const continuesDuration = (text: string): boolean => /^(?:of|ago|old|straight|in a row)(?:\s|$)/i.test(text);

/** Whether each unit is smaller than the one before. In `1h 2d` they grow, so that is two durations. */
function unitsShrink(text: string): boolean {
  const units = [...text.matchAll(/(?<=\d\s?)[a-z]+/gi)].map(([unit]) => parseDuration(`1${unit}`) ?? 0);
  return units.every((unit, index) => unit < (units[index - 1] ?? Infinity));
}

/** Reads a duration as it stands in a sentence: `for 2 days,`. */
export function parseDurationInSentence(typed: string): number | undefined {
  const text = typed.trim().replace(/^for\s+|[.,:;!]$/gi, '');
  const value = parseDuration(text);
  return value !== undefined && (!/\s/.test(text) || unitsShrink(text)) ? value : undefined;
}

/** The part of the text after a duration option that makes the intended duration ambiguous, if any. */
export function doubtfulPart(
  { text, quoted }: { text: string; quoted: boolean },
  { given, optional }: { given: boolean; optional: boolean },
): string | undefined {
  if (quoted) return !given && isNearlyDuration(text) ? text : undefined;
  if (!given) return findNearDuration(text);
  return optional && continuesDuration(text) ? text : durationRemainder(text);
}
