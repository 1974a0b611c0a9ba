import { ChannelType, type Guild, type GuildBasedChannel } from 'discord.js';
import { canRead, fetchMember, findings, type Finding } from 'porterbot';
import { settings } from '../settings';

/** Whether edits and deletions in the channel are logged. A thread follows its channel, and that its category. */
export function isWatched({ id, guildId, parentId, parent }: GuildBasedChannel): boolean {
  const { logChannel, unlogged } = settings.get(guildId);
  return (
    logChannel !== null &&
    id !== logChannel &&
    !unlogged.some((other) => [id, parentId, parent?.parentId].includes(other))
  );
}

/** Whether `modlog watch` has named the channel, or a parent whose readers can read it too. */
function isAdded(channel: GuildBasedChannel, watched: readonly string[]): boolean {
  if (watched.includes(channel.id)) return true;
  const followsParent = channel.isThread() ? channel.type !== ChannelType.PrivateThread : channel.permissionsLocked;
  return Boolean(followsParent && channel.parent && isAdded(channel.parent, watched));
}

/** Whether the log may show what was said in the channel. It must not show whoever set it what Discord hides from them. */
export async function mayShowInLog(channel: GuildBasedChannel): Promise<boolean> {
  const { logSetBy, watched } = settings.get(channel.guildId);
  if (logSetBy === null || isAdded(channel, watched)) return true;
  const setter = await fetchMember(channel.guild, logSetBy);
  return !setter || canRead(setter, channel);
}

export function checkLogChannel(guild: Guild, channelId: string): Finding[] {
  const reach = findings.channel(guild, channelId, 'The moderation log', ['EmbedLinks', 'AttachFiles']);
  const isPublic = guild.channels.cache.get(channelId)?.permissionsFor(guild.roles.everyone).has('ViewChannel');
  const exposure = `Everyone can read the moderation log, <#${channelId}>, deleted messages included. Deny @everyone **View Channel** there.`;
  return isPublic ? [reach, findings.warning(exposure)] : [reach];
}
