import { UserError } from 'porterbot/logic';

/** A day of every year. January is 1. */
export interface DayOfYear {
  readonly month: number;
  readonly day: number;
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** 29 February is not, since most years lack it. */
export const isDayOfEveryYear = ({ month, day }: DayOfYear): boolean =>
  new Date(Date.UTC(2001, month - 1, day)).getUTCDate() === day;

export const formatDayOfYear = ({ month, day }: DayOfYear): string => `${day} ${MONTHS[month - 1]}`;

/** Reads `30 September`, `Sept 30th` and their like. The month has to be a word, since `1/9` has two readings. */
export function parseDayOfYear(typed: string): DayOfYear {
  const words = typed.toLowerCase().match(/\d+|\p{L}+/gu) ?? [];
  const parts = words.filter((word) => !/^(?:st|nd|rd|th|of|the)$/.test(word));
  const [digits, name = ''] = /^\d/.test(parts[0] ?? '') ? parts : parts.toReversed();
  const month = MONTHS.findIndex((known) => name.length >= 3 && known.toLowerCase().startsWith(name)) + 1;
  const date = { month, day: Number(digits) };
  if (parts.length !== 2 || month === 0 || !date.day) {
    throw new UserError("Write a day and the month's name, without a year, like `30 September`. Or write `off`.");
  }
  if (!isDayOfEveryYear(date)) throw new UserError(`Not every year has ${formatDayOfYear(date)}. Choose another day.`);
  return date;
}

/** The first time after `time` that the day comes, at noon UTC, when it is that day nearly everywhere. */
export function nextOccurrence({ month, day }: DayOfYear, time: number): number {
  const year = new Date(time).getUTCFullYear();
  const noonIn = (someYear: number): number => Date.UTC(someYear, month - 1, day, 12);
  return noonIn(year) > time ? noonIn(year) : noonIn(year + 1);
}
