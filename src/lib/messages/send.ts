import { container } from '@sapphire/framework';
import type { Channel, DMChannel, Message, PermissionsString } from 'discord.js';
import { DmsPausedError, isClosedDm, isTemporaryRefusal } from '../discord/errors';
import { UserError } from '../errors';
import { isStopping } from '../jobs/pending-work';
import { DmQueue } from './dm-queue';
import { nonceOf, payloadOf, type Outgoing } from './outgoing';
import { assertBotMay, botMay } from './preflight';

export { botMay };

/**
 * Sends a message to a channel, or to the channel with that id in any server of the bot. Discord's errors are thrown.
 * Where the cache shows that the bot lacks a permission, that error is thrown without a request.
 *
 * @example
 * await send(channel, { content: `Hello, ${member}`, ping: [member.id] });
 */
export async function send(to: Channel | string, outgoing: Outgoing): Promise<Message> {
  const channel = typeof to === 'string' ? await container.client.channels.fetch(to, { allowUnknownGuild: true }) : to;
  if (!channel?.isSendable()) throw new UserError('That channel takes no messages. Choose a text channel.');
  const { nonce, replyTo } = typeof outgoing === 'string' ? {} : outgoing;
  const payload = await payloadOf(outgoing, botMay(channel, 'EmbedLinks'));
  const needed: PermissionsString[] = ['SendMessages'];
  if (payload.files?.length) needed.push('AttachFiles');
  if (payload.poll) needed.push('SendPolls');
  assertBotMay(channel, 'POST', needed);
  return channel.send({
    ...payload,
    ...(nonce !== undefined && { nonce: nonceOf(`${channel.id}:${nonce}`), enforceNonce: true }),
    ...(replyTo &&
      botMay(channel, 'ReadMessageHistory') && { reply: { messageReference: replyTo, failIfNotExists: false } }),
  });
}

const dmQueue = new DmQueue(isStopping);

/**
 * Whether Discord has told the bot to open no new DMs for now. An urgent DM then fails as if the user's DMs were
 * closed.
 */
export const areDmsPaused = (): boolean => dmQueue.isPaused;

async function dmWith(userId: string, urgent: boolean): Promise<DMChannel> {
  const { users } = container.client;
  const open = users.cache.get(userId)?.dmChannel;
  return open && !open.partial ? open : dmQueue.add(() => users.createDM(userId), urgent);
}

/**
 * Sends a DM. Returns undefined if the user's DMs are closed to the bot. New DMs are opened in one rate-limited queue,
 * and while Discord refuses them for long, this throws an error after which a job tries again.
 *
 * Set `urgent` where somebody is waiting for the DM. It goes first, and if it cannot go within seconds, undefined is
 * returned.
 */
export async function sendDm(
  userId: string,
  outgoing: Outgoing,
  { urgent = false } = {},
): Promise<Message | undefined> {
  try {
    return await send(await dmWith(userId, urgent), outgoing);
  } catch (error) {
    if (isClosedDm(error)) return undefined;
    if (!isTemporaryRefusal(error)) throw error;
    // Discord may also refuse the first message in a DM that it has let the bot open.
    if (!(error instanceof DmsPausedError)) dmQueue.pause();
    if (urgent) return undefined;
    throw error;
  }
}

/** Replaces the whole content of one of the bot's own messages. */
export async function edit(message: Message, outgoing: Outgoing): Promise<Message> {
  assertBotMay(message.channel, 'PATCH', []);
  return message.edit(await replacementOf(outgoing, botMay(message.channel, 'EmbedLinks')));
}

/** An edit payload that sets every field, since Discord keeps any field that an edit omits. */
export async function replacementOf(outgoing: Outgoing, canEmbed = true): ReturnType<typeof payloadOf> {
  const { content = '', embeds = [], components = [], files, allowedMentions } = await payloadOf(outgoing, canEmbed);
  return Object.assign({ content, embeds, components, files, allowedMentions }, { attachments: [] });
}
