import { DAY } from 'porterbot/logic';
import { nextOccurrence, type DayOfYear } from './yearly-end';

/** `1m` is a minute, and an admin who meant a month must not unverify the whole server. */
export const SHORTEST_LIFETIME = DAY;
export const MAX_LIFETIME_LENGTH = 100 * 365 * DAY;

export interface Lifetime {
  readonly length: number;
  /** When it was set. */
  readonly since: number;
}

export interface YearlyEnd extends DayOfYear {
  /** When it was set. */
  readonly since: number;
}

/** The settings that end proofs. Where both are set, the earlier end counts. */
export interface EndRules {
  readonly lifetime: Lifetime | null;
  readonly yearlyEnd: YearlyEnd | null;
}

/** How long before its end a proof's holder is reminded, and may renew it. A short lifetime has less. */
const NOTICE = 14 * DAY;

/** The end that each rule sets, and the notice before it. A proof that is too old when a rule is set still gets that. */
function endsOf(provedAt: number, { lifetime, yearlyEnd }: EndRules): { at: number; notice: number }[] {
  const ends = [];
  if (lifetime) {
    const notice = Math.min(NOTICE, Math.floor(lifetime.length / 4));
    ends.push({ at: Math.max(provedAt + lifetime.length, lifetime.since + notice), notice });
  }
  if (yearlyEnd) {
    // A proof that is made within the notice is a renewal, and so lasts until the year after.
    const date = nextOccurrence(yearlyEnd, Math.max(provedAt + NOTICE, yearlyEnd.since));
    ends.push({ at: Math.max(date, yearlyEnd.since + NOTICE), notice: NOTICE });
  }
  return ends;
}

/** When a proof ends, or `Infinity`. An older proof never ends after a newer one. */
export const endOf = (provedAt: number, rules: EndRules): number =>
  Math.min(...endsOf(provedAt, rules).map(({ at }) => at));

/** Whether a proof is due to be renewed. */
export const isEnding = (provedAt: number, rules: EndRules, now: number): boolean =>
  endsOf(provedAt, rules).some(({ at, notice }) => now >= at - notice);
