import { RESTJSONErrorCodes as Code, type Message } from 'discord.js';
import {
  botLacks,
  defineListener,
  isBlockedMessage,
  isDiscordError,
  log,
  messageOf,
  notifyAdmins,
  quote,
  send,
} from 'porterbot';
import type { Keyword } from '../bank';
import { emojiIdentity, fillReply } from '../entry';
import { keywordsIn, locationOf, triggerPolicy } from '../lookup';
import { SendQueue } from '../send-queue';
import { hasOptedOut } from '../settings';

const sendQueue = new SendQueue(
  () => performance.now(),
  (error) => log.warn(`A keyword went unanswered: ${messageOf(error)}`),
);

async function react(message: Message<true>, emoji: string): Promise<void> {
  try {
    await message.react(emoji);
  } catch (error) {
    // The message was deleted or is full, or its author has blocked the bot.
    if (isDiscordError(error, Code.UnknownMessage, Code.MaximumNumberOfReactionsReached, Code.ReactionWasBlocked))
      return;
    if (!isDiscordError(error, Code.UnknownEmoji)) throw error;
    const problem = `A keyword reacts with ${quote(emoji)}, which is deleted or from a server that I am not in.`;
    const remedy = `\`sass list ${emojiIdentity(emoji)}\` finds it, and \`sass remove\` takes it out.`;
    await notifyAdmins(message.guildId, `sass:${emojiIdentity(emoji)}`, `${problem} ${remedy}`);
  }
}

async function sendReply({ channel, author, guildId, id }: Message<true>, reply: string): Promise<void> {
  const content = fillReply(reply, `<@${author.id}>`);
  try {
    // The nonce is there because Discord may deliver a message twice.
    await send(channel, { content, ping: reply.includes('{user}') ? [author.id] : [], nonce: id });
  } catch (error) {
    if (!isBlockedMessage(error)) throw error;
    // Quoting the reply would get the notice blocked as well.
    const problem = `Discord blocks a keyword's reply for its content, as it did for a message in <#${channel.id}>.`;
    await notifyAdmins(guildId, 'sass:blocked', `${problem} \`sass test\` with that message's text finds the keyword.`);
  }
}

function answer(message: Message<true>, matched: Keyword[] | undefined): Promise<unknown> | undefined {
  if (!matched || hasOptedOut(message.guildId, message.author.id)) return undefined;
  const { channel } = message;
  // Nothing is sent where the bot lacks the permission, since each 403 counts towards Discord's ban on bad requests.
  const lacking = botLacks(channel, ['SendMessages', 'AddReactions', 'ReadMessageHistory']);
  const mayReply = !lacking.some((name) => name.startsWith('Send'));
  const mayReact = lacking.every((name) => name.startsWith('Send'));
  const { reply, reactions } = triggerPolicy.answer(matched, locationOf(channel), {
    reply: mayReply,
    reaction: mayReact,
  });

  const reactAll = async (): Promise<void> => {
    for (const emoji of reactions) await react(message, emoji);
  };
  const posted = reactions.length > 0 ? [sendQueue.post(`reactions:${channel.id}`, reactAll)] : [];
  if (reply !== undefined) posted.push(sendQueue.post(channel.id, () => sendReply(message, reply)));
  return Promise.all(posted);
}

export default defineListener('chatMessage', (message) => {
  if (!message.inGuild()) return undefined;
  const matched = keywordsIn(message.guildId, message.content);
  return matched instanceof Promise ? matched.then((found) => answer(message, found)) : answer(message, matched);
});
