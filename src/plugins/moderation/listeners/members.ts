import type { GuildMember, PartialGuildMember } from 'discord.js';
import { defineListener, departureOf, timestamp } from 'porterbot';
import { readsAuditLog } from '../audit/catch-up';
import { noteUnban } from '../cases/timed-ban';
import { entryOf } from '../log/entry';
import { logAboutUser } from '../log/queue';
import { hasFreshCase } from '../log/removals';
import { labelOfUser } from '../user-label';

export const onJoin = defineListener('memberJoin', ({ guild, user }) => {
  const line = `${labelOfUser(user)} joined. The account was made ${timestamp(user.createdTimestamp)}.`;
  return logAboutUser(guild.id, user.id, (at) => entryOf('join', line, at));
});

/** A kick or a ban has an entry of its own. */
async function hasLeft(member: GuildMember | PartialGuildMember): Promise<boolean> {
  if ((await departureOf(member)) !== 'left') return false;
  return readsAuditLog(member.guild) || !(await hasFreshCase(member.guild.id, member.id, 'kick'));
}

export const onLeave = defineListener('guildMemberRemove', (member) => {
  const { guild, user, joinedTimestamp, client } = member;
  if (user.id === client.user.id) return undefined;
  // Of a member who was not cached, Discord gives only the user.
  const since = joinedTimestamp ? ` They had joined ${timestamp(joinedTimestamp)}.` : '';
  const line = `${labelOfUser(user)} left.${since}`;
  return logAboutUser(guild.id, user.id, async (at) =>
    (await hasLeft(member)) ? entryOf('leave', line, at) : undefined,
  );
});

export const onUnban = defineListener('guildBanRemove', ({ guild, user }) => noteUnban(guild, user.id));
