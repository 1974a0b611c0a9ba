import { GatewayIntentBits as Intent } from 'discord-api-types/v10';
import { emojiKey } from './emoji';
import { refuse } from './errors';
import { memberJson } from './json';
import type { Emoji, Message, User } from './model';
import { assertCan, assertUnarchived } from './permissions';
import type { World } from './world';

function dispatchReactionEvent(world: World, name: string, message: Message, data: object): void {
  const event = { name, data: { message_id: message.id, ...data } };
  world.tellChannel(message.channel, [Intent.GuildMessageReactions, Intent.DirectMessageReactions], event);
}

/** A bot can use only the custom emoji of servers that it is in. People may bring them from anywhere. */
function usable(world: World, user: User, emoji: Emoji): Emoji {
  const { id } = emoji;
  if (!id || user !== world.bot) return emoji;
  const emojiGuild = [...world.state.guilds.values()].find(
    (guild) => guild.members.has(user.id) && guild.emojis.has(id),
  );
  return emojiGuild?.emojis.get(id) ?? refuse(10014);
}

export function react(world: World, user: User, message: Message, emoji: Emoji): void {
  const { channel, reactions } = message;
  assertCan(user, channel, 'ReadMessageHistory');
  assertUnarchived(channel);
  if (channel.guild?.members.get(user.id)?.pending) refuse(50013);
  let reaction = reactions.get(emojiKey(emoji));
  if (!reaction) {
    assertCan(user, channel, 'AddReactions');
    if (reactions.size >= 20) refuse(30010);
    reaction = { emoji: usable(world, user, emoji), users: new Set() };
    reactions.set(emojiKey(emoji), reaction);
  }
  if (reaction.users.has(user.id)) return;
  reaction.users.add(user.id);

  const member = channel.guild?.members.get(user.id);
  world.record(user, { kind: 'reacted', guild: channel.guild, message, emoji: reaction.emoji });
  dispatchReactionEvent(world, 'MESSAGE_REACTION_ADD', message, {
    user_id: user.id,
    emoji: emoji.id ? reaction.emoji : emoji,
    member: member && memberJson(member),
    message_author_id: message.author.id,
    burst: false,
    type: 0,
  });
}

export function unreact(world: World, by: User, message: Message, emoji: Emoji, userId = by.id): void {
  assertCan(by, message.channel);
  assertUnarchived(message.channel);
  if (userId !== by.id) assertCan(by, message.channel, 'ManageMessages');
  const reaction = message.reactions.get(emojiKey(emoji));
  if (!reaction?.users.delete(userId)) return;
  if (reaction.users.size === 0) message.reactions.delete(emojiKey(emoji));
  // A removal names neither the member nor whether the emoji is animated.
  const removed = { id: emoji.id, name: emoji.id ? reaction.emoji.name : emoji.name };
  dispatchReactionEvent(world, 'MESSAGE_REACTION_REMOVE', message, {
    user_id: userId,
    emoji: removed,
    burst: false,
    type: 0,
  });
}

export function clearReactions(world: World, by: User, message: Message, emoji?: Emoji): void {
  assertCan(by, message.channel, 'ManageMessages');
  assertUnarchived(message.channel);
  if (emoji) message.reactions.delete(emojiKey(emoji));
  else message.reactions.clear();
  dispatchReactionEvent(world, emoji ? 'MESSAGE_REACTION_REMOVE_EMOJI' : 'MESSAGE_REACTION_REMOVE_ALL', message, {
    emoji,
  });
}

/** Votes for a poll's answer, counted from 1, or takes that vote back. */
export function vote(world: World, user: User, { poll, channel, id }: Message, answerId: number): void {
  assertCan(user, channel);
  const chosen = poll?.answers[answerId - 1];
  if (!poll || !chosen) refuse(10008);
  if (poll.expiresAt <= Date.now()) refuse(520001);
  poll.answers.forEach((answer, index) => {
    const had = answer.voters.has(user.id);
    const has = answer === chosen ? !had : had && poll.multiple;
    if (has === had) return;
    answer.voters[has ? 'add' : 'delete'](user.id);
    world.tellChannel(channel, [Intent.GuildMessagePolls, Intent.DirectMessagePolls], {
      name: has ? 'MESSAGE_POLL_VOTE_ADD' : 'MESSAGE_POLL_VOTE_REMOVE',
      data: { user_id: user.id, message_id: id, answer_id: index + 1 },
    });
  });
}
