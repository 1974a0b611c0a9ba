import { DAY, HOUR, MINUTE } from 'porterbot/logic';

/** Each limit holds for a member and for a recipient, over all servers together. */
const LIMITS = [
  { mails: 5, within: HOUR },
  { mails: 10, within: DAY },
];

/** How long the time of a sent mail is kept for the rate limits. */
export const SENT_MAIL_RETENTION = Math.max(...LIMITS.map(({ within }) => within));

/** More than the clocks of two processes differ by. A stored time that lies further ahead is from a wrong clock. */
export const CLOCK_TOLERANCE = MINUTE;

/** The first moment at which one more mail may follow those sent at `times`. */
export function nextMailTime(times: readonly number[], now: number): number {
  const latestFirst = times.filter((time) => time <= now + CLOCK_TOLERANCE).sort((a, b) => b - a);
  return Math.max(...LIMITS.map(({ mails, within }) => (latestFirst[mails - 1] ?? -Infinity) + within));
}
