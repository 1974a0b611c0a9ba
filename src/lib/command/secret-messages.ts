import { RESTJSONErrorCodes as Code, type Message } from 'discord.js';
import { isPluginOn } from '../access/plugin-switches';
import { isDiscordError, isForbidden, needsTwoFactor } from '../discord/errors';
import { botLacks } from '../discord/permissions';
import { notifyAdmins } from '../messages/notices';
import { reportTwoFactor } from '../messages/two-factor';
import { commandCalled, entryOf } from './catalog';
import { descend } from './entries';
import { noteRemoval } from './prefix';
import { readCommand } from './router';

/** Whether a message, as it stands, gives arguments to a `sensitive` command. Such a message is never copied anywhere. */
export function holdsSecret(message: Message): boolean {
  const reading = readCommand(message);
  const command = reading && commandCalled(reading.name);
  const call = command && descend(entryOf(command), reading.name, reading.parameters);
  return Boolean(call?.entry.runnable?.sensitive && call.rest !== '');
}

/** Returns whether the message is gone. */
async function tryToDelete(message: Message<true>): Promise<boolean> {
  if (botLacks(message.channel, ['ManageMessages']).length > 0) return false;
  try {
    await message.delete();
    return true;
  } catch (error) {
    // The author, or another bot, has deleted it already.
    if (isDiscordError(error, Code.UnknownMessage)) return true;
    if (needsTwoFactor(error)) await reportTwoFactor(message.guildId);
    if (isForbidden(error) || needsTwoFactor(error)) return false;
    throw error;
  }
}

/** Deletes a server's message that gives arguments to one of the plugin's `sensitive` commands. */
export async function removeIfSecret(message: Message, plugin: string): Promise<void> {
  if (!message.inGuild() || !isPluginOn(message.guildId, plugin) || !holdsSecret(message)) return;
  if (await tryToDelete(message)) return noteRemoval(message);
  const problem = `I could not delete a message with private details in <#${message.channelId}>. Give me **Manage Messages** there.`;
  await notifyAdmins(message.guildId, `delete:${message.channelId}`, problem);
}
