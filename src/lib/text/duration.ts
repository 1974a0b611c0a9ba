import { plural } from './phrases';

/** A second in milliseconds. */
export const SECOND = 1000;
/** A minute in milliseconds. */
export const MINUTE = 60 * SECOND;
/** An hour in milliseconds. */
export const HOUR = 60 * MINUTE;
/** A day of 24 hours, in milliseconds. */
export const DAY = 24 * HOUR;

const UNITS: readonly [RegExp, number][] = [
  [/^s(?:ec(?:ond)?s?)?$/, SECOND],
  [/^m(?:in(?:ute)?s?)?$/, MINUTE],
  [/^h(?:(?:ou)?rs?)?$/, HOUR],
  [/^d(?:ays?)?$/, DAY],
  [/^w(?:(?:ee)?ks?)?$/, 7 * DAY],
  [/^mo(?:nths?)?$/, 30 * DAY],
  [/^y(?:(?:ea)?rs?)?$/, 365 * DAY],
];
const MAX_TEXT_LENGTH = 100;

/**
 * Reads `8s`, `1h30m`, `1.5 hours` or `2 days, 3 hours` as milliseconds. A month is 30 days, and a year 365.
 * Returns `undefined` for anything else, a bare number included.
 */
export function parseDuration(text: string): number | undefined {
  const typed = text
    .trim()
    .toLowerCase()
    .replace(/(?<=\d),(?=\d{3}\b)/g, '');
  if (typed === '' || typed.length > MAX_TEXT_LENGTH) return undefined;
  const part = /(\d+(?:\.\d+)?)\s*([a-z]+)(?:,?\s*(?:and\s+)?(?=\d)|$)/y;
  let total = 0;
  while (part.lastIndex < typed.length) {
    const [, amount, word = ''] = part.exec(typed) ?? [];
    const unit = UNITS.find(([spelling]) => spelling.test(word));
    if (!unit) return undefined;
    total += Math.round(Number(amount) * unit[1]);
  }
  return Number.isSafeInteger(total) ? total : undefined;
}

/** A duration in words, rounded to the second, such as `1 hour 30 minutes`. */
export function formatDuration(milliseconds: number): string {
  let left = Math.round(milliseconds / SECOND) * SECOND;
  const parts: string[] = [];
  for (const [name, size] of Object.entries({ day: DAY, hour: HOUR, minute: MINUTE, second: SECOND })) {
    if (left >= size) parts.push(plural(Math.floor(left / size), name));
    left %= size;
  }
  return parts.join(' ') || '0 seconds';
}
