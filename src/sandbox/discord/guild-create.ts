import { channelJson, guildJson, iso, memberJson } from './json';
import type { Guild, Member } from './model';
import { activeThreads, gatewayChannelJson } from './obfuscation';

/** GUILD_CREATE. Without the presences intent, it lists no member but the bot. */
export const guildCreateJson = (guild: Guild, bot: Member): object => ({
  ...guildJson(guild),
  joined_at: iso(bot.joinedAt),
  unavailable: false,
  large: guild.members.size > 50,
  member_count: guild.members.size,
  members: [memberJson(bot)],
  channels: [...guild.channels.values()]
    .filter(({ thread }) => !thread)
    .map((channel) => gatewayChannelJson(channel, bot.user)),
  threads: activeThreads(guild, bot.user).map(channelJson),
  presences: [],
  voice_states: [],
  stage_instances: [],
  guild_scheduled_events: [],
  soundboard_sounds: [],
});
