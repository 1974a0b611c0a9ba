import { RESTJSONErrorCodes as Code, type Message } from 'discord.js';
import { botLacks, changeSettings, isDiscordError, type ServerContext } from 'porterbot';
import { reactionSource } from '../sources';
import { counterpartOf, type Binding } from './binding';
import { catchUpJob } from './catch-up';
import { reactionOn } from './guards';
import { reactionSettings } from './settings';

/** Stores a binding, and returns the one that it replaces, with warnings. Reactions that are there already get their role. */
export async function bind(
  context: ServerContext,
  binding: Binding,
  force: boolean,
): Promise<{ old?: Binding; warnings: string[] }> {
  const { guildId } = context;
  const place = ({ bindings }: { bindings: Binding[] }): Binding | undefined => {
    const old = counterpartOf(binding, bindings);
    return bindings.splice(old ? bindings.indexOf(old) : bindings.length, 1, binding)[0];
  };
  const { result, warnings } = await changeSettings(context, reactionSettings, place, {
    force,
    reapprove: [{ roleId: binding.roleId, source: reactionSource(guildId, binding) }],
    // Repeating the command changes no setting, but still looks at the message again.
    inWrite: (tx) => catchUpJob.enqueue(tx, binding.messageId, { guildId, key: binding.messageId, ifWaiting: 'keep' }),
  });
  return { old: result, warnings };
}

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
