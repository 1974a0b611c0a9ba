import { ChannelFlags, type GuildBasedChannel } from 'discord.js';
import { quote } from '../text/escape';
import { botLacks } from './permissions';

/**
 * Whether Discord hides the channel from the bot. Only its id, type, position and parent are real then, so nobody's
 * permissions in it are known.
 */
export function isObfuscated(channel: GuildBasedChannel): boolean {
  if ((channel.flags?.bitfield ?? 0) & ChannelFlags.ChannelObfuscated) return true;
  if (channel.isThread()) return channel.parent !== null && isObfuscated(channel.parent);
  // An interaction that names the channel clears the flag in discord.js's cache, but brings no real overwrites.
  const overwrites = channel.permissionOverwrites.cache;
  return overwrites.size === 1 && overwrites.has(channel.guildId) && botLacks(channel, ['ViewChannel']).length > 0;
}

/** `#general`, for where a mention would not show, as for a deleted channel. A hidden channel is named by its id. */
export const channelName = (channel: GuildBasedChannel): string =>
  isObfuscated(channel) ? `the channel with the id ${channel.id}` : `#${quote(channel.name)}`;
