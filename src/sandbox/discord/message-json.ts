import { type APIEmbed, InteractionType, MessageFlags, MessageReferenceType, MessageType } from 'discord-api-types/v10';
import { iso, membershipJson, userJson } from './json';
import type { Attachment, Channel, Forward, Message, Origin, Poll, User } from './model';
import { timeOf } from './snowflake';
import type { World } from './world';

export const attachmentPath = (channel: Channel, file: Attachment): string =>
  `/attachments/${channel.id}/${file.id}/${encodeURIComponent(file.name)}`;

export function attachmentJson(world: World, channel: Channel, file: Attachment): object {
  const url = world.origin + attachmentPath(channel, file);
  const { id, name: filename, contentType: content_type, description } = file;
  return { id, filename, content_type, description, size: file.data.length, url, proxy_url: url };
}

/** The embeds with `attachment://` resolved to URLs, and the files that no embed shows. */
export function placeFiles(message: Message, origin: string): { embeds: APIEmbed[]; files: Attachment[] } {
  const files = new Set(message.attachments);
  const place = (image: APIEmbed['image']): APIEmbed['image'] => {
    const file = message.attachments.find(({ name }) => image?.url === `attachment://${name}`);
    if (!file) return image;
    files.delete(file);
    return { url: origin + attachmentPath(message.channel, file) };
  };
  const embeds = message.embeds.map((embed) => ({
    ...embed,
    image: place(embed.image),
    thumbnail: place(embed.thumbnail),
  }));
  return { embeds, files: [...files] };
}

const pollJson = (poll: Poll): object => ({
  question: { text: poll.question },
  answers: poll.answers.map(({ text, emoji }, index) => ({ answer_id: index + 1, poll_media: { text, emoji } })),
  expiry: iso(poll.expiresAt),
  allow_multiselect: poll.multiple,
  layout_type: 1,
  results: {
    is_finalized: poll.expiresAt <= Date.now(),
    answer_counts: poll.answers
      .map(({ voters }, index) => ({ id: index + 1, count: voters.size, me_voted: false }))
      .filter(({ count }) => count > 0),
  },
});

const originJson = (origin: Origin, channel: Channel): object => ({
  id: origin.id,
  type: origin.type,
  user: userJson(origin.user),
  authorizing_integration_owners: { 0: channel.guild?.id ?? '0' },
  interacted_message_id: origin.type === Number(InteractionType.MessageComponent) ? origin.sourceId : undefined,
  triggering_interaction_metadata: origin.opener && originJson(origin.opener, channel),
});

const forwardJson = (world: World, channel: Channel, { source, attachments, ...parts }: Forward): object => ({
  message_reference: {
    type: MessageReferenceType.Forward,
    message_id: source.messageId,
    channel_id: source.channelId,
    guild_id: source.guildId,
  },
  message_snapshots: [
    {
      message: {
        ...parts,
        type: MessageType.Default,
        attachments: attachments.map((file) => attachmentJson(world, channel, file)),
        mentions: [],
        mention_roles: [],
        timestamp: iso(timeOf(source.messageId)),
        edited_timestamp: null,
        flags: 0,
      },
    },
  ],
});

function typeOf({ origin, replyTo }: Message): MessageType {
  if (origin?.command) return MessageType.ChatInputCommand;
  return replyTo ? MessageType.Reply : MessageType.Default;
}

export function messageJson(world: World, message: Message, withReply = true): object {
  const { channel, origin, replyTo } = message;
  const { embeds, files } = placeFiles(message, world.origin);
  const reactions = [...message.reactions.values()].map(({ emoji, users }) => ({
    emoji,
    count: users.size,
    count_details: { burst: 0, normal: users.size },
    me: users.has(world.bot.id),
    me_burst: false,
    burst_colors: [],
  }));
  return {
    id: message.id,
    type: typeOf(message),
    channel_id: channel.id,
    author: userJson(message.author),
    content: message.content,
    embeds,
    components: message.components,
    attachments: files.map((file) => attachmentJson(world, channel, file)),
    poll: message.poll && pollJson(message.poll),
    reactions: reactions.length > 0 ? reactions : undefined,
    mentions: message.mentions.users.map(userJson),
    mention_roles: message.mentions.roles,
    mention_everyone: message.mentions.everyone,
    timestamp: iso(timeOf(message.id)),
    edited_timestamp: iso(message.editedAt),
    flags: message.flags,
    pinned: message.pinned ?? false,
    tts: false,
    nonce: message.nonce,
    webhook_id: message.webhookId,
    ...(origin && { application_id: world.bot.id, interaction_metadata: originJson(origin, channel) }),
    ...(message.forward && forwardJson(world, channel, message.forward)),
    ...(replyTo && {
      message_reference: { type: 0, message_id: replyTo.id, channel_id: channel.id, guild_id: channel.guild?.id },
    }),
    ...(replyTo && withReply && { referenced_message: replyTo.deleted ? null : messageJson(world, replyTo, false) }),
  };
}

/** A message as the gateway sends it, with members, and what is left of it without the message content intent. */
export function messageEvent(world: World, message: Message): { data: object; redacted?: object } {
  const { guild, type } = message.channel;
  const membership = (user: User): object | undefined => {
    const member = guild?.members.get(user.id);
    return member && membershipJson(member);
  };
  const data = {
    ...messageJson(world, message),
    channel_type: type,
    member: membership(message.author),
    mentions: message.mentions.users.map((user) => ({ ...userJson(user), member: membership(user) })),
  };
  if (!guild || message.author === world.bot || message.mentions.users.includes(world.bot)) return { data };
  const blank = { content: '', embeds: [], attachments: [], components: [], poll: undefined };
  return { data, redacted: { ...data, ...blank, message_snapshots: undefined } };
}

export const isEphemeral = (message: Message): boolean => (message.flags & MessageFlags.Ephemeral) !== 0;

/** What "Copy Message Link" gives. */
export const linkTo = ({ id, channel }: Message): string =>
  `https://discord.com/channels/${channel.guild?.id ?? '@me'}/${channel.id}/${id}`;
