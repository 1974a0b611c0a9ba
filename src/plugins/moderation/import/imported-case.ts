import { createHash } from 'node:crypto';
import type { Case, CaseOrigin } from '../cases/case';

/** A case as another bot holds it. */
export interface ImportedCase extends Omit<Case, 'guildId' | 'number' | 'detail' | 'auditId' | 'origin'> {
  userId: string;
  origin: CaseOrigin;
  /** What was added to its reason later, each under a key of its own. */
  notes?: { key: string; text: string }[];
  /** Whether it is a timed ban that the other bot has yet to lift. */
  isRunning?: boolean;
}

const LONGEST_NAME = 100;

/** Both bots write `Unknown#0000` or `Deleted User` for someone whose name they lack. */
export const namesFrom = (name: string | null | undefined): string[] =>
  !name || /^(?:Unknown#0000|Deleted User)/.test(name) ? [] : [name.replace(/#0$/, '').slice(0, LONGEST_NAME)];

export const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** Such as `2026-03-01 14:00 UTC`. */
export const utc = (time: number): string => `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

export const withLine = (reason: string | null, line: string): string => (reason ? `${reason}\n${line}` : line);

export function groupByUser<T extends { userId: string | null }>(cases: readonly T[]): Map<string | null, T[]> {
  const groups = new Map<string | null, T[]>();
  for (const one of cases) {
    if (!groups.has(one.userId)) groups.set(one.userId, []);
    groups.get(one.userId)!.push(one);
  }
  return groups;
}
