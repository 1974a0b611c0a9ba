import type { GuildMember } from 'discord.js';
import { database, discordNow, giveRole, inTurn, UserError, type Row, type Transaction } from 'porterbot';
import { greet } from './announce';
import { AUTOROLE_SOURCE, welcomeSettings } from './settings';
import { Newcomers } from './tables';

export type Newcomer = Row<typeof Newcomers>;

export interface JoinOptions {
  /** What the member is owed if this join is not on record. Without it, only a join on record is dealt with. */
  ifUnknown?: { roles: boolean };
  /** A greeting that is due is dropped. */
  silently?: boolean;
  /** Roles that Discord has refused. They are not tried again, and new refusals are added. */
  refused?: Set<string>;
}

/** Keeps one member's joins, changes and leaves in order. */
export const withMemberLock = <T>(guildId: string, userId: string, work: () => Promise<T>): Promise<T> =>
  inTurn(`welcome:${guildId}:${userId}`, work);

export const isSettled = ({ owedRoleIds, owedGreeting }: Newcomer): boolean =>
  owedRoleIds.length === 0 && !owedGreeting;

export const isSameJoin = (known: Newcomer, { joinedTimestamp }: GuildMember): boolean =>
  joinedTimestamp === null || known.joinedAt === joinedTimestamp;

export function isReadyForGreeting(member: GuildMember): boolean {
  const { afterRoleId } = welcomeSettings.get(member.guild.id);
  return !member.pending && (afterRoleId === null || member.roles.cache.has(afterRoleId));
}

/** Records the join and queues a greeting that is due, in one step. Returns the roles that are still owed. */
async function record(tx: Transaction, member: GuildMember, { ifUnknown, silently }: JoinOptions): Promise<string[]> {
  const who = { guildId: member.guild.id, userId: member.id };
  const stored = await tx.table(Newcomers).findOneBy(who);
  const known = stored && isSameJoin(stored, member) ? stored : undefined;
  if (!known && !ifUnknown) return [];
  const newcomer = known ?? {
    ...who,
    joinedAt: member.joinedTimestamp ?? discordNow(),
    owedRoleIds: ifUnknown?.roles ? [...welcomeSettings.get(who.guildId).autoRoleIds] : [],
    owedGreeting: true,
  };
  const isDue = newcomer.owedGreeting && isReadyForGreeting(member);
  if (isDue && !silently) await greet(tx, who.guildId, member.user);
  if (isDue || !known) {
    await tx.table(Newcomers).delete(who);
    await tx.insertAll(Newcomers, [{ ...newcomer, owedGreeting: newcomer.owedGreeting && !isDue }]);
  }
  return newcomer.owedRoleIds;
}

async function givePendingRoles(member: GuildMember, owed: string[], refused: Set<string>): Promise<void> {
  const { guild, id: userId } = member;
  const { autoRoleIds } = welcomeSettings.get(guild.id);
  for (const roleId of owed) {
    if (!autoRoleIds.includes(roleId) || refused.has(roleId) || member.roles.cache.has(roleId)) continue;
    try {
      await giveRole(member, roleId, 'A role on joining', AUTOROLE_SOURCE);
    } catch (error) {
      // Admins have been told, and the other roles may still work.
      if (!(error instanceof UserError)) throw error;
      refused.add(roleId);
    }
  }
  const owedRoleIds = owed.filter((roleId) => refused.has(roleId) && !member.roles.cache.has(roleId));
  if (owedRoleIds.length === owed.length) return;
  await database.write(guild.id, (tx) => tx.table(Newcomers).update({ guildId: guild.id, userId }, { owedRoleIds }));
}

/** Gives a newcomer whatever has become due. Doing it twice is harmless. Returns whether a role was refused. */
export function processJoin(member: GuildMember, options: JoinOptions): Promise<boolean> {
  const { refused = new Set<string>() } = options;
  return withMemberLock(member.guild.id, member.id, async () => {
    const owed = await database.write(member.guild.id, (tx) => record(tx, member, options));
    // A role might end the screening without the rules having been accepted.
    if (!member.pending) await givePendingRoles(member, owed, refused);
    return refused.size > 0;
  });
}
