import { DAY, MINUTE } from 'porterbot/logic';

export const LONGEST_MUTE = 28 * DAY;
/** How long a message's ids and hashes stay in memory, and so the longest time that a rule can look back. */
export const LONGEST_WINDOW = 10 * MINUTE;
export const MOST_COUNTED = 100;
export const MOST_LISTED = 1000;
export const MOST_WORDS = 100_000;
export const LARGEST_WORD_FILE = 10 * 2 ** 20;
