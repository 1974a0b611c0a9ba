import { ChannelType, type Channel, type Client } from 'discord.js';

/** Each DM's last message at the previous sweep. */
const lastSeen = new WeakMap<Channel, string | null>();

/** Whether the channel is a DM in which nothing was said since the previous sweep. */
function isIdleDm(channel: Channel): boolean {
  if (channel.type !== ChannelType.DM) return false;
  const last = channel.lastMessageId ?? null;
  if (lastSeen.get(channel) === last) return true;
  lastSeen.set(channel, last);
  return false;
}

/** Forgets idle DM channels, and then the users who are neither a cached member nor in a DM. discord.js keeps both for ever. */
export function sweepUsersAndDms({ channels, guilds, sweepers, user }: Client): void {
  channels.cache.sweep(isIdleDm);
  const kept = new Set([user?.id]);
  for (const guild of guilds.cache.values()) for (const id of guild.members.cache.keys()) kept.add(id);
  for (const channel of channels.cache.values()) if (channel.type === ChannelType.DM) kept.add(channel.recipientId);
  sweepers.sweepUsers(({ id }) => !kept.has(id));
}
