import { randomBytes } from 'node:crypto';
import { LessThan } from 'typeorm';
import { database } from '../lib/database/database';
import type { Transaction } from '../lib/database/transaction';
import { ConsoleTokens, type ConsoleToken } from '../lib/console/tokens';
import { secrets } from '../lib/secrets';
import { HOUR, MINUTE } from '../lib/text/duration';

export const LIFETIMES = { link: 5 * MINUTE, session: 8 * HOUR };

/** How far another process's clock may be ahead of this one's. */
const CLOCK_SKEW = MINUTE;
const LOCK = 'console';

type Kind = ConsoleToken['kind'];
export type Holder = Pick<ConsoleToken, 'guildId' | 'userId'>;

const keyOf = (kind: Kind, token: string): Pick<ConsoleToken, 'kind' | 'hash'> => ({
  kind,
  hash: secrets.hash('console', token),
});

/** A token from the future is refused too, so that a clock set back does not prolong it. */
function isCurrent({ kind, createdAt }: ConsoleToken): boolean {
  const age = Date.now() - createdAt;
  return age > -CLOCK_SKEW && age < LIFETIMES[kind];
}

async function issue(tx: Transaction, kind: Kind, { guildId, userId }: Holder): Promise<string> {
  const token = randomBytes(32).toString('base64url');
  await tx.table(ConsoleTokens).delete({ kind, createdAt: LessThan(Date.now() - LIFETIMES[kind]) });
  await tx.insertAll(ConsoleTokens, [{ ...keyOf(kind, token), guildId, userId, createdAt: Date.now() }]);
  return token;
}

/** Returns the token of a new link, which replaces the member's earlier one. */
export const createLink = ({ guildId, userId }: Holder): Promise<string> =>
  database.write(LOCK, async (tx) => {
    await tx.table(ConsoleTokens).delete({ kind: 'link', guildId, userId });
    return issue(tx, 'link', { guildId, userId });
  });

/** Spends a link, and returns the token of its session. Of several who try at once, one succeeds. */
export async function redeemLink(token: string): Promise<string | undefined> {
  const key = keyOf('link', token);
  // Checked before the write too, so that wrong tokens take no lock.
  if (!(await database.read(ConsoleTokens).existsBy(key))) return undefined;
  return database.write(LOCK, async (tx) => {
    const link = await tx.table(ConsoleTokens).findOneBy(key);
    await tx.table(ConsoleTokens).delete(key);
    return link && isCurrent(link) ? issue(tx, 'session', link) : undefined;
  });
}

export async function findSession(token: string): Promise<Holder | undefined> {
  const session = await database.read(ConsoleTokens).findOneBy(keyOf('session', token));
  return session && isCurrent(session) ? { guildId: session.guildId, userId: session.userId } : undefined;
}

export async function endSession(token: string): Promise<void> {
  await database.write(LOCK, (tx) => tx.table(ConsoleTokens).delete(keyOf('session', token)));
}

/** Ends the member's sessions and link in the server, in every browser. */
export async function endAllSessions({ guildId, userId }: Holder): Promise<void> {
  await database.write(LOCK, (tx) => tx.table(ConsoleTokens).delete({ guildId, userId }));
}
