import type { Guild } from 'discord.js';
import { database, MINUTE, quote } from 'porterbot';
import { Between } from 'typeorm';
import { inTurnFor } from '../cases/actions';
import { Cases } from '../tables';
import { entryOf, type Entry } from './entry';

export type Removal = 'kick' | 'ban' | 'unban';

const DONE: Record<Removal, string> = { kick: 'kicked', ban: 'banned', unban: 'unbanned' };

export const readsAuditLog = (guild: Guild): boolean => guild.members.me?.permissions.has('ViewAuditLog') ?? false;

/** Whether an audit entry of the bot's comes from a case, whose reason starts with its moderator. */
export const isCaseReason = (reason: string | null): boolean => /^By .* \(\d+\)/.test(reason ?? '');

/** Whether a case has just done this to the user. It waits for a command that is still recording one. */
export function hasFreshCase(guildId: string, userId: string, action: Removal): Promise<boolean> {
  return inTurnFor(guildId, userId, () =>
    database.read(Cases).existsBy({ guildId, userId, action, at: Between(Date.now() - MINUTE, Date.now()) }),
  );
}

/** The entry for a kick, ban or unban that has no case. `user` and `by` are labels. */
export function removalEntry(
  removal: Removal,
  at: number,
  { user, by, reason }: { user: string; by?: string | null; reason?: string | null },
): Entry {
  const line = `${user} was ${DONE[removal]}${by ? ` by ${by}` : ''}.`;
  return entryOf('case', reason ? `${line}\nReason: ${quote(reason)}` : line, at);
}
