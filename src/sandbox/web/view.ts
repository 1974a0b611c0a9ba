import { ChannelType, MessageFlags } from 'discord-api-types/v10';
import { TOUR } from '../demo/tour';
import type { Deployment } from '../deployment';
import { dmWith } from '../discord/channels';
import { emojiMarkup } from '../discord/emoji';
import { attachmentPath, isEphemeral, linkTo, placeFiles } from '../discord/message-json';
import { historyOf } from '../discord/messages';
import type { Channel, Guild, Message, User } from '../discord/model';
import { byRank, can, rolesOf } from '../discord/permissions';
import { slashEntries } from '../discord/slash';
import { timeOf } from '../discord/snowflake';
import type { ChannelView, MessageView, PersonView, View } from './protocol';

const SHOWN_MESSAGES = 200;

/** Only these are shown in the page. An SVG can hold a script, so it is a download like any other file. */
export const isImage = (contentType: string): boolean => /^image\/(png|jpeg|gif|webp)$/.test(contentType);

function personView(guild: Guild, user: User): PersonView {
  const member = guild.members.get(user.id);
  const roles = rolesOf(guild, user).slice(0, -1);
  const absence = guild.bans.has(user.id) ? 'banned' : 'left';
  return {
    id: user.id,
    name: member?.nick ?? user.globalName ?? user.username,
    bot: user.bot,
    color: roles.find(({ color }) => color)?.color ?? 0,
    roles: roles.map(({ id }) => id),
    membership: member ? ((member.timeoutUntil ?? 0) > Date.now() ? 'timed out' : 'member') : absence,
  };
}

const channelView = (channel: Channel, viewer: User, bot: User): ChannelView => ({
  id: channel.id,
  name: channel.guild ? channel.name : bot.username,
  topic: channel.topic,
  group: channel.guild ? ((channel.thread ? channel.parent : channel)?.parent?.name ?? '') : 'Direct messages',
  kind: channel.guild ? (channel.thread ? 'thread' : 'text') : 'dm',
  isVisible: can(viewer, 'ViewChannel', channel),
  canSend: can(viewer, channel.thread ? 'SendMessagesInThreads' : 'SendMessages', channel),
  latest: historyOf(channel, viewer).at(-1)?.id,
});

function messageView(message: Message, viewer: User): MessageView {
  const { id, channel, poll, replyTo, origin, mentions } = message;
  const { embeds, files } = placeFiles(message, '');
  const held = channel.guild?.members.get(viewer.id)?.roles;
  return {
    id,
    link: linkTo(message),
    author: message.author.id,
    at: timeOf(id),
    content: message.content,
    embeds,
    components: message.components,
    files: files.map((file) => ({
      name: file.name,
      url: attachmentPath(channel, file),
      size: file.data.length,
      isImage: isImage(file.contentType),
    })),
    reactions: [...message.reactions.values()].map(({ emoji, users }) => ({
      emoji: emojiMarkup(emoji),
      count: users.size,
      mine: users.has(viewer.id),
    })),
    poll: poll && {
      question: poll.question,
      expiresAt: poll.expiresAt,
      answers: poll.answers.map(({ text, emoji, voters }) => ({
        text: emoji?.name && !emoji.id ? `${emoji.name} ${text}` : text,
        votes: voters.size,
        mine: voters.has(viewer.id),
      })),
    },
    replyTo: replyTo && { author: replyTo.author.id, content: replyTo.deleted ? '*Deleted*' : replyTo.content },
    command: origin?.command ? { user: origin.user.id, name: origin.command } : undefined,
    isEphemeral: isEphemeral(message),
    isLoading: (message.flags & MessageFlags.Loading) !== 0,
    isEdited: message.editedAt !== null,
    pingsMe: mentions.everyone || mentions.users.includes(viewer) || mentions.roles.some((role) => held?.has(role)),
  };
}

/** What a person sees. The user defaults to the admin, and the channel to one that the user can view. */
export function viewOf(deployment: Deployment, log: string, wanted: { user?: string; channel?: string }): View {
  const { world } = deployment.discord;
  const { guild, people, channels: named } = deployment.demo;
  const viewer = world.state.users.get(wanted.user ?? '') ?? people.admin;
  const channels = [...guild.channels.values(), dmWith(world, viewer)].filter(
    ({ type }) => type !== ChannelType.GuildCategory,
  );
  const visibleChannels = channels.filter((one) => can(viewer, 'ViewChannel', one));
  const channel =
    visibleChannels.find(({ id }) => id === wanted.channel) ??
    visibleChannels.find((one) => one === named.general) ??
    visibleChannels[0]!;
  return {
    server: { id: guild.id, name: guild.name },
    user: viewer.id,
    channel: channel.id,
    people: [...world.state.users.values()].map((user) => personView(guild, user)),
    roles: [...guild.roles.values()]
      .sort(byRank)
      .slice(0, -1)
      .map(({ id, name, color, hoist }) => ({ id, name, color, hoist })),
    channels: channels.map((one) => channelView(one, viewer, world.bot)),
    messages: historyOf(channel, viewer)
      .slice(-SHOWN_MESSAGES)
      .map((message) => messageView(message, viewer)),
    commands: slashEntries(world, viewer, channel)
      .map(({ name, description, options }) => ({ name, description, options }))
      .sort((a, b) => a.name.localeCompare(b.name)),
    tour: Object.entries(TOUR).map(([title, steps]) => ({
      title,
      steps: steps.map(({ label, as, says, note }) => ({ label, as, says, note })),
    })),
    mails: deployment.inbox.mails.map(({ to, from, subject, text, receivedAt: at }) => ({
      to: to.join(),
      from,
      subject,
      text,
      at,
    })),
    log,
    isBotUp: deployment.bot?.isReady ?? false,
  };
}
