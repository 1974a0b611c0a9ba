import type { Message } from 'discord.js';
import { canSee, channelName, defineListener, fetchMember, isTemporaryRefusal, quote, sendDm } from 'porterbot';
import { AlertLimit } from '../alert-limit';
import { setSubscribed, subscribersOf } from '../subscribers';

const limit = new AlertLimit();

async function alert(message: Message<true>, userId: string): Promise<void> {
  const { guild, channel, author, url } = message;
  const key = `${guild.id}:${userId}`;
  if (!limit.allows(key, channel.id, performance.now())) return;
  const member = await fetchMember(guild, userId);
  if (!member || !(await canSee(member, channel)) || !limit.take(key, channel.id, performance.now())) return;
  // The text stays out: a DM would outlive its deletion, and reach someone who has blocked its author.
  const who = quote((message.member ?? author).displayName);
  await sendDm(
    userId,
    `**${who}** mentioned you in ${channelName(channel)} of **${quote(guild.name)}**: ${url}\n` +
      '-# `/mentions off` in that server stops these.',
  ).catch((error: unknown) => {
    // An alert that comes late is of no use, so it is not retried.
    if (!isTemporaryRefusal(error)) throw error;
  });
}

export const onMention = defineListener('chatMessage', (message) => {
  const subscribers = message.guildId === null ? undefined : subscribersOf(message.guildId);
  if (!subscribers || message.mentions.users.size === 0 || !message.inGuild()) return undefined;
  const ids = [...message.mentions.users.keys()].filter((id) => subscribers.has(id) && id !== message.author.id);
  return ids.length === 0 ? undefined : Promise.all(ids.map((id) => alert(message, id)));
});

export const onLeave = defineListener(
  'guildMemberRemove',
  ({ guild, id }) => subscribersOf(guild.id)?.has(id) && setSubscribed(guild.id, id, false),
);
