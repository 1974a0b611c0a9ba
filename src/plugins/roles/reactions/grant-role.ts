import { RESTJSONErrorCodes as Code, Routes, type Guild, type GuildMember } from 'discord.js';
import { botLacks, database, discordNow, fetchMember, giveRole, inTurn, isDiscordError, takeRole } from 'porterbot';
import { parseEmoji } from '../emoji';
import { reactionSource } from '../sources';
import { isArchived } from '../unarchive';
import { exclusiveWith, type Binding } from './binding';
import { ReactionGrants } from './grants-table';
import { bindingsOn, reactionSettings } from './settings';

/** Keeps one member's changes in the order in which they were asked for. */
export const withMemberLock = <T>(guildId: string, userId: string, work: () => Promise<T>): Promise<T> =>
  inTurn(`roles:${guildId}:${userId}`, work);

/** Takes someone's reaction off, where the bot may, and returns whether it is gone. The roles are right even if that fails. */
export async function removeReaction(guild: Guild, binding: Binding, userId: string): Promise<boolean> {
  const channel = guild.channels.cache.get(binding.channelId);
  const emoji = parseEmoji(binding.emoji);
  const isOwn = userId === guild.client.user.id;
  if (!channel || !emoji || isArchived(channel)) return false;
  if (botLacks(channel, isOwn ? ['ViewChannel'] : ['ViewChannel', 'ManageMessages']).length > 0) return false;
  const name = encodeURIComponent(emoji.id ? `${emoji.name}:${emoji.id}` : binding.emoji);
  try {
    await guild.client.rest.delete(
      Routes.channelMessageUserReaction(channel.id, binding.messageId, name, isOwn ? '@me' : userId),
    );
    return true;
  } catch (error) {
    if (isDiscordError(error, Code.UnknownMessage, Code.UnknownEmoji, Code.UnknownChannel)) return true;
    if (isDiscordError(error, Code.InvalidActionOnArchivedThread, Code.MissingPermissions, Code.MissingAccess))
      return false;
    throw error;
  }
}

export async function recordGrant(member: GuildMember, bindings: readonly Binding[]): Promise<void> {
  const who = { guildId: member.guild.id, userId: member.id };
  // A grant's time is compared with the member's join, so it uses Discord's clock and is never before that join.
  const at = Math.max(discordNow(), member.joinedTimestamp ?? 0);
  const rows = bindings.map(({ messageId, key }) => ({ ...who, messageId, emojiKey: key, at }));
  await database.write(who.guildId, (tx) =>
    tx.table(ReactionGrants).upsert(rows, ['guildId', 'messageId', 'userId', 'emojiKey']),
  );
}

/** Gives the reaction's role, and then takes the other roles of its group, so that a refusal leaves the member what they had. */
export async function grantRole(member: GuildMember, binding: Binding): Promise<void> {
  const { guild, id: userId } = member;
  const { messageId } = binding;
  if (!(await giveRole(member, binding.roleId, 'A reaction role', reactionSource(guild.id, binding)))) return;
  const exclusive = exclusiveWith(binding, bindingsOn(guild.id, messageId));
  // The member's cached roles lag behind a quick second reaction, and the stored grants do not.
  const noted =
    exclusive.length > 0 ? await database.read(ReactionGrants).findBy({ guildId: guild.id, messageId, userId }) : [];
  for (const excluded of exclusive) {
    const reacted = noted.some(({ emojiKey }) => emojiKey === excluded.key);
    if (reacted || member.roles.cache.has(excluded.roleId))
      await takeRole(member, excluded.roleId, 'Chose another reaction role');
    if (reacted) await removeReaction(guild, excluded, userId);
  }
  await recordGrant(member, [binding]);
}

/** Whether the member has another reaction that stands for the same role. */
async function hasOtherReactionFor(guildId: string, userId: string, removed: Binding): Promise<boolean> {
  const others = reactionSettings
    .get(guildId)
    .bindings.filter(({ roleId }) => roleId === removed.roleId)
    .filter(({ messageId, key }) => messageId !== removed.messageId || key !== removed.key)
    .map(({ messageId, key }) => ({ guildId, messageId, userId, emojiKey: key }));
  return others.length > 0 && database.read(ReactionGrants).existsBy(others);
}

export async function revokeRole(guild: Guild, userId: string, binding: Binding): Promise<void> {
  if (await hasOtherReactionFor(guild.id, userId, binding)) return;
  const member = await fetchMember(guild, userId);
  if (member && !member.user.bot) await takeRole(member, binding.roleId, 'Removed the reaction of a reaction role');
}
