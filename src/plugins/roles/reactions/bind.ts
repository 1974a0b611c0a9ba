import { RESTJSONErrorCodes as Code, type Message, type MessageReaction } from 'discord.js';
import { botLacks, changeSettings, isDiscordError, UserError, type ServerContext } from 'porterbot';
import { emojiKey } from '../emoji';
import { reactionSource } from '../sources';
import type { Binding } from './binding';
import { catchUpJob } from './catch-up';
import { ReactionGrants } from './grants-table';
import { reactionSettings } from './settings';

/** Discord's limit of different reactions. */
const MAX_REACTIONS_PER_MESSAGE = 20;

/** Stores a binding, and returns the one that it replaces, with warnings. Reactions that are there already get their role. */
export async function bind(
  context: ServerContext,
  binding: Binding,
  force: boolean,
): Promise<{ old?: Binding; warnings: string[] }> {
  const { guildId } = context;
  const { messageId, key } = binding;
  const place = ({ bindings }: { bindings: Binding[] }): Binding | undefined => {
    const onMessage = bindings.filter((other) => other.messageId === messageId);
    const old = onMessage.find((other) => other.key === key);
    if (old) return bindings.splice(bindings.indexOf(old), 1, binding)[0];
    if (onMessage.length >= MAX_REACTIONS_PER_MESSAGE) {
      throw new UserError(
        `Discord allows a message ${MAX_REACTIONS_PER_MESSAGE} different reactions. Use another message.`,
      );
    }
    bindings.push(binding);
    return undefined;
  };
  const { result, warnings } = await changeSettings(context, reactionSettings, place, {
    force,
    reapprove: [{ roleId: binding.roleId, source: reactionSource(guildId, binding) }],
    async inWrite(tx, old) {
      if (old?.roleId !== binding.roleId) await tx.table(ReactionGrants).delete({ guildId, messageId, emojiKey: key });
      await catchUpJob.enqueue(tx, messageId, { guildId, key: messageId, ifWaiting: 'keep' });
    },
  });
  return { old: result, warnings };
}

export const reactionOn = (message: Message, key: string): MessageReaction | undefined =>
  message.reactions.cache.find((reaction) => emojiKey(reaction.emoji) === key);

const CANNOT_REACT =
  "I can't react there. Give me **Add Reactions**, or react once yourself, so that members can click it.";

/** Puts the emoji on the message for members to click, or returns why that could not be done. */
export async function addBotReaction(message: Message<true>, { key, emoji }: Binding): Promise<string | undefined> {
  const present = reactionOn(message, key);
  if (!present && botLacks(message.channel, ['AddReactions']).length > 0) return CANNOT_REACT;
  try {
    await message.react(present?.emoji.identifier ?? emoji);
    return undefined;
  } catch (error) {
    if (isDiscordError(error, Code.MaximumNumberOfReactionsReached)) {
      return 'The message has no room for another reaction. Clear one, and then react with this emoji.';
    }
    if (isDiscordError(error, Code.UnknownEmoji)) {
      return "I can't use that emoji myself. React with it once, so that members can click it.";
    }
    if (isDiscordError(error, Code.InvalidActionOnArchivedThread)) {
      return 'The thread has been archived, so nobody can react. Post there to reopen it.';
    }
    if (isDiscordError(error, Code.MissingPermissions, Code.MissingAccess)) return CANNOT_REACT;
    throw error;
  }
}
