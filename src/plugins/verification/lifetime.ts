import { DAY } from 'porterbot/logic';

/** `1m` is a minute, and an admin who meant a month must not unverify the whole server. */
export const SHORTEST_LIFETIME = DAY;
export const MAX_LIFETIME_LENGTH = 100 * 365 * DAY;

export interface Lifetime {
  readonly length: number;
  /** When it was set. */
  readonly since: number;
}

/** How long before its end a proof's holder is reminded, and may renew it. */
export const reminderLeadTime = ({ length }: Lifetime): number => Math.min(14 * DAY, Math.floor(length / 4));

/** When a proof ends. One that is too old on the day that a lifetime is set still gets its full notice. */
export function endOf(provedAt: number, lifetime: Lifetime | null): number {
  return lifetime ? Math.max(provedAt + lifetime.length, lifetime.since + reminderLeadTime(lifetime)) : Infinity;
}

export const isEnding = (provedAt: number, lifetime: Lifetime | null, now: number): boolean =>
  lifetime !== null && now >= endOf(provedAt, lifetime) - reminderLeadTime(lifetime);
