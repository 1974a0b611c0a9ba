/** What the bot is told of channels that it cannot view. */
import { ChannelType, GatewayIntentBits as Intent, PermissionFlagsBits as Can } from 'discord-api-types/v10';
import { channelJson } from './json';
import type { Channel, Guild, User } from './model';
import { can } from './permissions';
import type { World } from './world';

const OBFUSCATED = 1 << 17;

/** A category is visible if any channel in it is. A thread is visible with its parent. */
export function isVisible(channel: Channel, user: User): boolean {
  if (channel.thread) return isVisible(channel.parent!, user);
  if (can(user, 'ViewChannel', channel)) return true;
  if (channel.type !== ChannelType.GuildCategory) return false;
  return [...channel.guild!.channels.values()].some((child) => child.parent === channel && isVisible(child, user));
}

/** A channel as the gateway sends it. Of a hidden one, only the id, type, position and parent are real. */
export function gatewayChannelJson(channel: Channel, bot: User): object {
  if (isVisible(channel, bot)) return channelJson(channel);
  const overwrites = new Map([[channel.guild!.id, { type: 0, allow: 0n, deny: Can.ViewChannel } as const]]);
  return { ...channelJson({ ...channel, name: '___hidden___', topic: null, overwrites }), flags: OBFUSCATED };
}

/** The threads that are not archived and whose channel the bot can view. */
export const activeThreads = (guild: Guild, bot: User): Channel[] =>
  [...guild.channels.values()].filter((one) => one.thread && !one.thread.archived && isVisible(one, bot));

/** Makes a change, and then sends CHANNEL_UPDATE for each channel that became visible to the bot or hidden from it. */
export function withVisibilityUpdates<T>(world: World, guild: Guild, change: () => T): T {
  const channels = [...guild.channels.values()].filter(({ thread }) => !thread);
  const before = new Set(channels.filter((channel) => isVisible(channel, world.bot)));
  const result = change();
  for (const channel of channels) {
    if (!guild.channels.has(channel.id) || isVisible(channel, world.bot) === before.has(channel)) continue;
    world.tellGuild(guild, Intent.Guilds, 'CHANNEL_UPDATE', gatewayChannelJson(channel, world.bot));
    const threads = activeThreads(guild, world.bot).filter(({ parent }) => parent === channel);
    if (threads.length === 0) continue;
    const sync = { channel_ids: [channel.id], threads: threads.map(channelJson), members: [] };
    world.tellGuild(guild, Intent.Guilds, 'THREAD_LIST_SYNC', sync);
  }
  return result;
}
