import { database, UserError, type Transaction } from 'porterbot';
import { IsNull, MoreThan } from 'typeorm';
import { entryOf, type Entry } from '../log/entry';
import { queueEntry } from '../log/queue';
import { Cases } from '../tables';
import { ENDS, isActive, type Action, type Case, type CaseDraft } from './case';
import { describeCase } from './format';

/** Ends the user's ban or mute. A mute that ran out ended by itself, but a ban lasts until somebody lifts it. */
export async function endCases(tx: Transaction, guildId: string, userId: string, action: Action): Promise<void> {
  const open = { guildId, userId, action, endedAt: IsNull() };
  const endedAt = Date.now();
  await tx.table(Cases).update(action === 'mute' ? { ...open, until: MoreThan(endedAt) } : open, { endedAt });
}

/** Stores a case under the server's next number, and queues its log entry. `tx` holds the server's lock. */
export async function recordCase(tx: Transaction, draft: CaseDraft, files?: Entry['files']): Promise<Case> {
  const { guildId, userId } = draft;
  const ended = ENDS[draft.action];
  if (ended && userId) await endCases(tx, guildId, userId, ended);
  const last = await tx.table(Cases).findOne({ where: { guildId }, order: { number: 'DESC' } });
  const recorded = { ...draft, number: (last?.number ?? 0) + 1, endedAt: null };
  await tx.insertAll(Cases, [recorded]);
  await queueEntry(tx, guildId, { ...entryOf('case', describeCase(recorded, draft.at), draft.at), files });
  return recorded;
}

export async function findCase(guildId: string, number: number, tx?: Transaction): Promise<Case> {
  const found = await (tx?.table(Cases) ?? database.read(Cases)).findOneBy({ guildId, number });
  if (!found) throw new UserError(`There is no case ${number}. \`cases\` lists them.`);
  return found;
}

export const openBanOf = (guildId: string, userId: string): Promise<Case | null> =>
  database.read(Cases).findOneBy({ guildId, userId, action: 'ban', endedAt: IsNull() });

export const standingMuteOf = (guildId: string, userId: string): Promise<Case | null> =>
  database.read(Cases).findOneBy({ guildId, userId, action: 'mute', endedAt: IsNull(), until: MoreThan(Date.now()) });

export async function standingWarnings(guildId: string, userId: string): Promise<number> {
  const warnings = await database.read(Cases).findBy({ guildId, userId, action: 'warn' });
  return warnings.filter((warning) => isActive(warning, Date.now())).length;
}
