import type { GuildMember, Message, MessageReaction } from 'discord.js';
import { assertMayPost, assertMayRead, missingPermissions, UserError, type SettingsChange } from 'porterbot';
import { emojiKey } from '../emoji';
import { fetchMessage, UNAVAILABLE_REASONS } from '../fetch-message';
import { isArchived } from '../unarchive';
import { counterpartOf, type Binding } from './binding';

export const reactionOn = (message: Message, key: string): MessageReaction | undefined =>
  message.reactions.cache.find((reaction) => emojiKey(reaction.emoji) === key);

/** The bot reacts on the member's behalf, and may have to reopen a thread for that. */
export async function assertMayReact(by: { member: GuildMember }, target: Message<true>, key: string): Promise<void> {
  const { channel } = target;
  if (isArchived(channel)) await assertMayPost(by, channel);
  if (reactionOn(target, key) || missingPermissions(by.member, ['AddReactions'], channel).length === 0) return;
  throw new UserError(
    `You can't add reactions in <#${channel.id}>, so you can't have me add one. Ask someone who can.`,
  );
}

/** A new binding's message has to be in the channel that it names, since that channel's permissions guard it. */
export async function assertMayBind({ by, before, after }: SettingsChange<{ bindings: Binding[] }>): Promise<void> {
  // `reactionrole add` has fetched the message and checked it, before it reopened its thread.
  if (!by.way) return;
  for (const binding of after.bindings) {
    if (counterpartOf(binding, before.bindings)?.channelId === binding.channelId) continue;
    await assertMayRead(by, binding.channelId);
    const message = await fetchMessage(by.member.guild, binding);
    if (typeof message === 'string') {
      throw new UserError(
        `The message ${binding.messageId} in <#${binding.channelId}> ${UNAVAILABLE_REASONS[message]}`,
      );
    }
    await assertMayReact(by, message, binding.key);
  }
}
