import {
  ChannelType,
  DiscordjsError,
  DiscordjsErrorCodes,
  RESTJSONErrorCodes as Code,
  type Guild,
  type GuildBasedChannel,
  type GuildMember,
  type PermissionsString,
} from 'discord.js';
import { UserError } from '../errors';
import { isDiscordError } from './errors';
import { isObfuscated } from './obfuscation';
import { isAdmin, botLacks, isVoice, missingPermissions } from './permissions';

/** A channel, or a stored channel id, which may be that of an archived thread or a deleted channel. */
export type ChannelOrId = GuildBasedChannel | string;

/** Who ran a command, and where. A command's context is one. */
export interface Invoker {
  member: GuildMember;
  channel?: { id: string };
}

/** Whether the channel shows in the member's channel list. A private thread also needs membership or Manage Threads. */
export async function isListedFor(member: GuildMember, channel: GuildBasedChannel): Promise<boolean> {
  if (!channel.permissionsFor(member)?.has('ViewChannel')) return false;
  if (channel.type !== ChannelType.PrivateThread) return true;
  if (missingPermissions(member, ['ManageThreads'], channel).length === 0) return true;
  if (botLacks(channel, ['ViewChannel']).length > 0) return false;
  try {
    return Boolean(await channel.members.fetch({ member: member.id, force: true, cache: false }));
  } catch (error) {
    if (isDiscordError(error, Code.UnknownMember, Code.MissingAccess)) return false;
    throw error;
  }
}

/** A server's channel, from the cache or else from Discord, since archived threads are not cached. */
export async function fetchChannel(guild: Guild, id: string): Promise<GuildBasedChannel | 'deleted' | 'hidden'> {
  try {
    const channel = await guild.channels.fetch(id);
    return channel && !isObfuscated(channel) ? channel : 'hidden';
  } catch (error) {
    if (isDiscordError(error, Code.UnknownChannel)) return 'deleted';
    if (isDiscordError(error, Code.MissingAccess)) return 'hidden';
    if (error instanceof DiscordjsError && error.code === DiscordjsErrorCodes.GuildChannelUnowned) return 'hidden';
    throw error;
  }
}

/** Whether the member can open the channel's chat, and has the permissions that `wanted` names for it. */
async function hasAccess(
  member: GuildMember,
  target: ChannelOrId,
  wanted: (channel: GuildBasedChannel) => PermissionsString[],
  currentId?: string,
): Promise<boolean> {
  const channel = typeof target === 'string' ? await fetchChannel(member.guild, target) : target;
  if (channel === 'deleted') return true;
  // The bot cannot use a hidden channel, so admins pass: somebody has to be able to remove what was set up there.
  if (channel === 'hidden') return isAdmin(member);
  const needed: PermissionsString[] = isVoice(channel) ? ['Connect', ...wanted(channel)] : wanted(channel);
  if (missingPermissions(member, needed, channel).length > 0) return false;
  return channel.id === currentId || isListedFor(member, channel);
}

const toRead = (): PermissionsString[] => ['ReadMessageHistory'];

const toPost = (channel: GuildBasedChannel): PermissionsString[] =>
  channel.isThread() && channel.locked ? ['SendMessages', 'ManageThreads'] : ['SendMessages'];

/**
 * Whether the member can open the channel's chat. A private thread requires membership, and a voice channel Connect.
 * Given an id, a deleted channel counts as open to all, and one that is hidden from the bot as open to admins.
 */
export const canSee = (member: GuildMember, channel: ChannelOrId): Promise<boolean> =>
  hasAccess(member, channel, () => []);

/** Like {@link canSee}, but the member must also be able to read earlier messages. */
export const canRead = (member: GuildMember, channel: ChannelOrId): Promise<boolean> =>
  hasAccess(member, channel, toRead);

/** Like {@link canSee}, but the member must also be able to post. */
export const canPost = (member: GuildMember, channel: ChannelOrId): Promise<boolean> =>
  hasAccess(member, channel, toPost);

/** The items whose channel the member can see, for a list or for suggestions. One with no channel is kept. */
export async function visibleTo<T>(
  member: GuildMember,
  items: readonly T[],
  channelIdOf: (item: T) => string | null | undefined,
  can = canSee,
): Promise<T[]> {
  const closed = new Set<unknown>();
  for (const id of new Set(items.map(channelIdOf))) if (id && !(await can(member, id))) closed.add(id);
  return items.filter((item) => !closed.has(channelIdOf(item)));
}

/** The refusal for a channel that is hidden from the bot, where nobody's permissions are known. */
export const hiddenFromBot = (id: string): string =>
  `<#${id}> is hidden from me, so I can't tell what you may do there. An admin can give me **View Channel** in it.`;

function refusal({ guild }: GuildMember, target: ChannelOrId, verb: string, consequence: string): UserError {
  const id = typeof target === 'string' ? target : target.id;
  const cached = guild.channels.cache.get(id);
  if (cached && isObfuscated(cached)) return new UserError(hiddenFromBot(id));
  return new UserError(`You can't ${verb} <#${id}>, so you can't ${consequence}. Ask someone who can.`);
}

/** Refuses unless whoever ran a command could read `target` by hand. Call it before showing them what is there. */
export async function assertMayRead({ member, channel }: Invoker, target: ChannelOrId): Promise<void> {
  if (await hasAccess(member, target, toRead, channel?.id)) return;
  throw refusal(member, target, 'read', 'have me do that');
}

/**
 * Refuses unless whoever ran a command could post in `target` by hand. Call it before the bot posts there for them,
 * and before they change or end what it posts there.
 *
 * @example
 * await assertMayPost(context, channel);
 */
export async function assertMayPost({ member, channel }: Invoker, target: ChannelOrId): Promise<void> {
  if (await hasAccess(member, target, toPost, channel?.id)) return;
  throw refusal(member, target, 'post in', 'have me post there, or change what I post');
}
