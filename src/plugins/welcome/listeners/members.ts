import type { GuildMember } from 'discord.js';
import { database, defineListener, departureOf, discordNow } from 'porterbot';
import { processJoin, withMemberLock, type JoinOptions } from '../process-join';
import { announce, dmJob } from '../announce';
import { catchUp, catchUpLater, orCatchUp } from '../catch-up';
import { expectsNewcomers, isUnsettledJoin, welcomeSettings } from '../settings';
import { Announcements, Newcomers } from '../tables';

async function processJoinNow(member: GuildMember, options: JoinOptions): Promise<void> {
  const wasRefused = await processJoin(member, options);
  if (wasRefused || options.ifUnknown) await catchUpLater(member.guild.id, wasRefused ? 'refusal' : 'tidy');
}

function handleMember(member: GuildMember, options: JoinOptions): Promise<void> | undefined {
  const { guild, user } = member;
  if (user.bot || !expectsNewcomers(welcomeSettings.get(guild.id))) return undefined;
  return orCatchUp(guild.id, processJoinNow(member, options));
}

export const joined = defineListener('memberJoin', (member) => {
  const isNew = isUnsettledJoin(welcomeSettings.get(member.guild.id), member.joinedTimestamp ?? discordNow());
  return isNew ? handleMember(member, { ifUnknown: { roles: true } }) : undefined;
});

export const changed = defineListener('guildMemberUpdate', (old, member) => {
  if (member.pending) return undefined;
  // Of a member who was not in memory, only the record can tell what has changed.
  if (old.partial) return handleMember(member, {});
  if (old.pending) return handleMember(member, { ifUnknown: { roles: true } });
  const { afterRoleId } = welcomeSettings.get(member.guild.id);
  const hasGained = afterRoleId !== null && member.roles.cache.has(afterRoleId) && !old.roles.cache.has(afterRoleId);
  return hasGained ? handleMember(member, { ifUnknown: { roles: false } }) : undefined;
});

/** Erases what a member who has gone was still owed. Returns whether they had got as far as a greeting. */
function forget(guildId: string, userId: string): Promise<boolean> {
  return database.write(guildId, async (tx) => {
    const who = { guildId, userId };
    const wasWaiting = (await tx.table(Newcomers).findOneBy(who))?.owedGreeting;
    await tx.table(Newcomers).delete(who);
    await dmJob.cancel(tx, { guildId, key: userId });
    const { affected } = await tx.table(Announcements).delete({ ...who, occasion: 'greeting' });
    return !wasWaiting && !affected;
  });
}

export const left = defineListener('guildMemberRemove', async (member) => {
  const { guild, user, pending } = member;
  const settings = welcomeSettings.get(guild.id);
  if (user.bot || !(settings.farewellChannelId || expectsNewcomers(settings))) return;
  const wasGreeted = await withMemberLock(guild.id, user.id, () => forget(guild.id, user.id));
  if (!settings.farewellChannelId || pending || !wasGreeted || (await departureOf(member)) !== 'left') return;
  await database.write(guild.id, (tx) => announce(tx, guild.id, 'farewell', user));
});

/** After a connection that could not be resumed, events are lost just as in a restart. */
export const reconnected = defineListener('guildAvailable', (guild) => guild.client.isReady() && catchUp(guild));

export const addedAgain = defineListener('guildCreate', catchUp);
