import { prefixesOf, UserError, type ImportPlan } from 'porterbot';
import type { Entry } from '../entry';
import type { Mode } from '../modes';
import type { Images } from '../replies/image';
import type { Rule } from '../rules';

/** One of another bot's commands or triggers, which comes over whole or not at all. */
export interface Item {
  /** Its heading in the plan, such as `Custom commands`. */
  kind: string;
  /** Names it under that heading. */
  name: string;
  /** Names it alone, such as `the tag "room"`. */
  label: string;
  /** All of one keyword. */
  entries: [Entry, ...Entry[]];
  images?: Images;
  rule?: Rule;
  /** Set for a command that was only for staff. */
  isRestricted?: boolean;
  /** What of it does not come over, each with its reason. */
  losses?: [part: string, reason: string][];
  notes?: string[];
}

export interface Alias {
  name: string;
  line: string;
}

/** What `read` gives, as a list of one. If it refuses, the plan lists the item as left out with that reason. */
export function attempt<T>(plan: ImportPlan, label: string, read: () => T | undefined): T[] {
  try {
    const value = read();
    return value === undefined ? [] : [value];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    plan.leaveOut(label, error.message);
    return [];
  }
}

/** A message that starts with a prefix and a letter is never matched against keywords, so such a trigger is a command. */
export function keywordOf(trigger: string, mode: Mode, guildId: string): { keyword: string; mode: Mode } {
  const prefix = prefixesOf(guildId).find(
    (one) => trigger.startsWith(one) && /[^\p{L}\p{N}]$/u.test(one) && /^\p{L}/u.test(trigger.slice(one.length)),
  );
  return prefix ? { keyword: trigger.slice(prefix.length), mode: 'command' } : { keyword: trigger, mode };
}

export function someEntries([first, ...others]: readonly Entry[]): Item['entries'] {
  if (!first) throw new UserError('It has no reply.');
  return [first, ...others];
}
