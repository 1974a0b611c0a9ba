import { ChannelFlags, type GuildBasedChannel } from 'discord.js';
import { quote } from '../text/escape';

/**
 * Whether Discord hides the channel from the bot. Only its id, type, position and parent are real then, so nobody's
 * permissions in it are known.
 */
export const isObfuscated = (channel: GuildBasedChannel): boolean =>
  ((channel.flags?.bitfield ?? 0) & ChannelFlags.ChannelObfuscated) !== 0;

/** `#general`, for where a mention would not show, as for a deleted channel. A hidden channel is named by its id. */
export const channelName = (channel: GuildBasedChannel): string =>
  isObfuscated(channel) ? `the channel with the id ${channel.id}` : `#${quote(channel.name)}`;
