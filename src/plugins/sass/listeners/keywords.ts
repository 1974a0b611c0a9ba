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
  UserError,
} from 'porterbot';
import type { Keyword } from '../bank';
import { emojiIdentity } from '../entry';
import { argumentsOf, keywordsIn, locationOf, triggerPolicy } from '../lookup';
import { composeReply } from '../replies/compose';
import { SendQueue } from '../send-queue';
import { hasOptedOut } from '../settings';
import type { Answer } from '../trigger-policy';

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

async function sendReply(
  message: Message<true>,
  { reply = '', image, isLiteral, argumentsFrom }: Answer,
): Promise<void> {
  const { channel, member, guildId, id, content } = message;
  // The author has left while the reply was waiting.
  if (!member) return;
  try {
    const given = argumentsFrom && argumentsOf(argumentsFrom, guildId, content);
    const outgoing = await composeReply({ text: reply, image, isLiteral }, { member, channel }, given);
    // The nonce is there because Discord may deliver a message twice.
    if (outgoing) await send(channel, { ...outgoing, nonce: id });
  } catch (error) {
    // Nobody asked for this reply, so a refusal to repeat the member's text needs no answer.
    if (error instanceof UserError) return;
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
  const drawn = triggerPolicy.answer(matched, locationOf(channel), {
    reply: mayReply,
    reaction: mayReact,
  });
  const { reply, reactions } = drawn;

  const reactAll = async (): Promise<void> => {
    for (const emoji of reactions) await react(message, emoji);
  };
  const posted = reactions.length > 0 ? [sendQueue.post(`reactions:${channel.id}`, reactAll)] : [];
  if (reply !== undefined) posted.push(sendQueue.post(channel.id, () => sendReply(message, drawn)));
  return Promise.all(posted);
}

export default defineListener('chatMessage', (message) => {
  if (!message.inGuild()) return undefined;
  const matched = keywordsIn(message.guildId, message.content);
  return matched instanceof Promise ? matched.then((found) => answer(message, found)) : answer(message, matched);
});
