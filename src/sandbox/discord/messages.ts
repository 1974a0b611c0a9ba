import { ChannelType, GatewayIntentBits as Intent, MessageFlags } from 'discord-api-types/v10';
import { editThread } from './channels';
import { discordError, invalid, refuse } from './errors';
import { mentionsOf } from './mentions';
import { type Draft, embedTexts, type Parts, partsOf } from './message-form';
import { isEphemeral, messageEvent } from './message-json';
import type { Channel, Message, Poll, User } from './model';
import { can, canRead, assertCan, assertUnarchived } from './permissions';
import { compareIds, snowflake, timeOf } from './snowflake';
import type { World } from './world';

const INTENTS: [Intent, Intent] = [Intent.GuildMessages, Intent.DirectMessages];
const HOUR = 3_600_000;
// How long a nonce suppresses duplicates. Discord says only "a few minutes".
const NONCE_LIFETIME = 2 * 60_000;
const NOBODY = { users: [], roles: [], everyone: false };

const pollOf = (poll: NonNullable<Draft['poll']>): Poll => ({
  question: poll.question.text,
  answers: poll.answers.map(({ poll_media: { text, emoji } }) => ({
    text,
    emoji: emoji && { id: emoji.id ?? null, name: emoji.name ?? '_' },
    voters: new Set(),
  })),
  expiresAt: Date.now() + (poll.duration ?? 24) * HOUR,
  multiple: poll.allow_multiselect ?? false,
});

export function announce(world: World, name: string, message: Message): void {
  if (isEphemeral(message)) world.emit('change');
  else world.tellChannel(message.channel, INTENTS, { name, ...messageEvent(world, message) });
}

/** The spam filter applies only to the bot, so that members can post scam links which Discord does not know yet. */
function filtered(world: World, author: User, parts: Parts): Parts {
  if (author === world.bot) world.spamFilter.checkMessage([parts.content, ...parts.embeds.flatMap(embedTexts)]);
  return parts;
}

/** Puts a message in a channel without checking permissions, as for webhooks and interactions. */
export function post(world: World, author: User, channel: Channel, draft: Draft, extra?: Partial<Message>): Message {
  const flags = draft.flags ?? 0;
  const message: Message = {
    id: snowflake(),
    channel,
    author,
    flags,
    ...filtered(world, author, partsOf(draft, flags)),
    poll: draft.poll && pollOf(draft.poll),
    nonce: draft.nonce,
    editedAt: null,
    reactions: new Map(),
    mentions: NOBODY,
    pinged: NOBODY,
    ...extra,
  };
  message.mentions = message.pinged = mentionsOf(world, message, draft.allowed_mentions);
  channel.messages.set(message.id, message);
  world.record(author, { kind: 'sent', guild: channel.guild, message, interactionId: message.origin?.id });
  announce(world, 'MESSAGE_CREATE', message);
  return message;
}

function assertOpenDms(world: World, recipient: User): void {
  const shared = [...world.state.guilds.values()].some(
    ({ members }) => members.has(recipient.id) && members.has(world.bot.id),
  );
  const code = recipient.bot ? 50007 : shared ? recipient.refusesDms : 50278;
  if (code) throw discordError(code);
}

function repliedTo(author: User, channel: Channel, reference: Draft['message_reference']): Message | undefined {
  if (!reference) return undefined;
  if (!can(author, 'ReadMessageHistory', channel)) refuse(160002);
  const message = channel.messages.get(reference.message_id);
  if (!message && reference.fail_if_not_exists !== false) invalid(['message_reference'], 'Unknown message');
  return message;
}

/** Sends a message as a member or the bot would. `at` backdates it. */
export function sendMessage(world: World, author: User, channel: Channel, draft: Draft, at?: number): Message {
  assertCan(author, channel, channel.thread ? 'SendMessagesInThreads' : 'SendMessages');
  if (channel.type === ChannelType.GuildCategory) refuse(50008);
  if (channel.recipient && author === world.bot) assertOpenDms(world, channel.recipient);
  if (channel.thread?.locked && !can(author, 'ManageThreads', channel)) refuse(160005);
  if (draft.files?.length) assertCan(author, channel, 'AttachFiles');
  if (draft.embeds?.length) assertCan(author, channel, 'EmbedLinks');
  if (draft.poll) assertCan(author, channel, 'SendPolls');

  if (draft.enforce_nonce && draft.nonce !== undefined) {
    const earlier = [...channel.messages.values()].find(
      (one) => one.author === author && one.nonce === draft.nonce && Date.now() - timeOf(one.id) < NONCE_LIFETIME,
    );
    if (earlier) return earlier;
  }
  const replyTo = repliedTo(author, channel, draft.message_reference);
  if (channel.thread?.archived) editThread(world, channel, { archived: false });
  channel.thread?.members.add(author.id);
  const flags = (draft.flags ?? 0) & ~(MessageFlags.Ephemeral | MessageFlags.Loading);
  return post(world, author, channel, { ...draft, flags }, { replyTo, forward: draft.forward, id: snowflake(at) });
}

/** Forwards a message. A forward of a forward holds the first one's snapshot. */
export function forwardMessage(world: World, author: User, channel: Channel, original: Message): Message {
  if (!canRead(author, original.channel)) refuse(50001);
  if (original.poll) invalid(['message_reference'], 'A poll cannot be forwarded');
  const { content, embeds, components, attachments } = original.forward ?? original;
  const source = { messageId: original.id, channelId: original.channel.id, guildId: original.channel.guild?.id };
  const forward = { content, embeds, components, attachments, source };
  return sendMessage(world, author, channel, { flags: MessageFlags.HasSnapshot, forward });
}

/** Edits a message without checking permissions. */
export function rewrite(world: World, message: Message, draft: Draft, interactionId?: string): Message {
  if (message.poll) refuse(520003);
  const wasLoading = message.flags & MessageFlags.Loading;
  const settable = MessageFlags.SuppressEmbeds | MessageFlags.IsComponentsV2;
  const flags = (message.flags & ~MessageFlags.Loading) | ((draft.flags ?? 0) & settable);
  const parts = filtered(world, message.author, partsOf(draft, flags, message));
  Object.assign(message, parts, { flags, editedAt: wasLoading ? null : Date.now() });
  if (wasLoading && draft.poll) message.poll = pollOf(draft.poll);
  message.mentions = mentionsOf(world, message, draft.allowed_mentions);
  world.record(message.author, { kind: 'edited', guild: message.channel.guild, message, interactionId });
  announce(world, 'MESSAGE_UPDATE', message);
  return message;
}

export function editMessage(world: World, user: User, message: Message, draft: Draft): Message {
  assertCan(user, message.channel);
  if (message.author !== user) refuse(50005);
  assertUnarchived(message.channel);
  return rewrite(world, message, draft);
}

function forget(world: World, user: User, message: Message): void {
  message.deleted = true;
  message.channel.messages.delete(message.id);
  world.record(user, { kind: 'deleted', guild: message.channel.guild, message });
}

/** Deletes a message without checking permissions. */
export function erase(world: World, user: User, message: Message): void {
  forget(world, user, message);
  if (isEphemeral(message)) world.emit('change');
  else world.tellChannel(message.channel, INTENTS, { name: 'MESSAGE_DELETE', data: { id: message.id } });
}

export function deleteMessage(world: World, user: User, message: Message): void {
  assertCan(user, message.channel);
  if (message.author !== user) {
    if (!message.channel.guild) refuse(50003);
    assertCan(user, message.channel, 'ManageMessages');
  }
  erase(world, user, message);
}

export function bulkDelete(world: World, user: User, channel: Channel, ids: string[]): void {
  if (!channel.guild) refuse(50003);
  assertCan(user, channel, 'ManageMessages');
  if (ids.some((id) => Date.now() - timeOf(id) > 14 * 24 * HOUR)) refuse(50034);
  const messages = ids.flatMap((id) => channel.messages.get(id) ?? []);
  for (const message of messages) forget(world, user, message);
  world.tellChannel(channel, INTENTS, { name: 'MESSAGE_DELETE_BULK', data: { ids: messages.map(({ id }) => id) } });
}

/** A channel's messages, oldest first. Ephemeral ones show only to the `viewer` whom they are for. */
export const historyOf = (channel: Channel, viewer?: User): Message[] =>
  [...channel.messages.values()]
    .filter((message) => !isEphemeral(message) || message.origin?.user === viewer)
    .sort((a, b) => compareIds(a.id, b.id));
