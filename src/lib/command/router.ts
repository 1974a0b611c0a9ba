import { Events, type MessageCommand } from '@sapphire/framework';
import { RESTJSONErrorCodes as Code, type Message } from 'discord.js';
import { isPluginOn, isServerAllowed } from '../access/standing';
import { isDiscordError, isForbidden, needsTwoFactor } from '../discord/errors';
import { keepMessage } from '../discord/message-cache';
import { botLacks } from '../discord/permissions';
import { reportTwoFactor } from '../discord/two-factor';
import { notifyAdmins } from '../notices';
import { DEFAULT_PREFIXES, serverSettings } from '../settings/server';
import { commandCalled, entryOf, findEntry, noteCall } from './catalog';
import { descend } from './entries';
import { noteReading, noteRemoval, prefixedReadings, spacedReading, wordAfter, type Prefixed } from './prefix';

/** What follows a mention of the bot, or of its role, which Discord's picker offers under the same name. */
function afterMention({ content, client, guild }: Message, prefix: string): Prefixed | undefined {
  const [mention, id] = (content.startsWith('<@') && /^<@[!&]?(\d+)>[\s,:]*/.exec(content)) || [];
  if (!mention || (id !== client.user.id && guild?.roles.cache.get(id ?? '')?.tags?.botId !== client.user.id))
    return undefined;
  const reading = wordAfter(content, mention.length, prefix);
  if (reading.name === '') return { ...reading, name: 'help' };
  return commandCalled(reading.name) && reading;
}

/**
 * A command whose prefix is followed by the space that a phone adds. Chat starts like that too (`? help me`), so it
 * counts only if no plain word follows the command's own words, other than a command for `help` to explain.
 */
function afterSpace(content: string, prefixes: readonly string[]): Prefixed | undefined {
  const reading = spacedReading(content, prefixes);
  const command = reading && commandCalled(reading.name);
  if (!command) return undefined;
  const { entry, rest } = descend(entryOf(command), reading.name, reading.parameters);
  const namesSubcommand = rest !== reading.parameters;
  const isProse = /^[\p{L}\p{M}'’]+\p{P}*(?:\s|$)/u.test(rest);
  return !isProse || namesSubcommand || (entry.path === 'help' && findEntry(rest)) ? reading : undefined;
}

function withoutPrefix(message: Message, bareChannels: readonly string[]): Prefixed | undefined {
  if (message.guildId !== null) {
    if (bareChannels.length === 0) return undefined;
    const { channel } = message;
    if (!bareChannels.includes(channel.id) && !(channel.isThread() && bareChannels.includes(channel.parentId ?? '')))
      return undefined;
  }
  const reading = wordAfter(message.content, 0, '');
  const command = commandCalled(reading.name);
  return command && descend(entryOf(command), reading.name, reading.parameters).entry.runnable?.bare
    ? reading
    : undefined;
}

/** A DM belongs to no server, so any run of signs may be the prefix that the member knows from theirs. */
const dmPrefixes = (content: string): string[] => [
  ...DEFAULT_PREFIXES,
  ...(/^[\p{P}\p{S}]{1,10}/u.exec(content) ?? []),
];

/** Returns whether the message is gone. */
async function tryToDelete(message: Message<true>): Promise<boolean> {
  if (botLacks(message.channel, ['ManageMessages']).length > 0) return false;
  try {
    await message.delete();
    return true;
  } catch (error) {
    // Its author, or another bot, was quicker.
    if (isDiscordError(error, Code.UnknownMessage)) return true;
    if (needsTwoFactor(error)) await reportTwoFactor(message.guildId);
    if (isForbidden(error) || needsTwoFactor(error)) return false;
    throw error;
  }
}

async function removeSecret(message: Message<true>): Promise<void> {
  if (await tryToDelete(message)) return noteRemoval(message);
  const problem = `I could not delete a message with private details in <#${message.channelId}>. Give me **Manage Messages** there.`;
  await notifyAdmins(message.guildId, `delete:${message.channelId}`, problem);
}

async function dispatch(
  message: Message,
  command: MessageCommand,
  { prefix, name, parameters }: Prefixed,
): Promise<void> {
  keepMessage(message);
  noteReading(message, { prefix, name, parameters });
  const { entry } = noteCall(message, command, name, parameters);
  // Before the preconditions, since a refused message gives away just as much.
  if (message.inGuild() && isPluginOn(message.guildId, entry.plugin) && holdsSecret(message))
    await removeSecret(message);
  const context = { commandName: name, commandPrefix: prefix, prefix };
  message.client.emit(Events.PreMessageCommandRun, { message, command, parameters, context });
}

/** "?!", or a word that merely starts like a prefix, is chat. */
const mayBeForAnotherBot = ({ prefix, name }: Prefixed): boolean =>
  /[^\p{L}\p{N}]$/u.test(prefix) && /^\p{L}/u.test(name);

/** The command that a message seems to call, which may be one that does not exist. Chat gives nothing. */
function readCommand(message: Message): Prefixed | undefined {
  const settings = message.guildId === null ? undefined : serverSettings.get(message.guildId);
  const prefixes = settings?.prefixes ?? dmPrefixes(message.content);
  const prefixed = prefixedReadings(message.content, prefixes);
  return (
    prefixed.find(({ name }) => commandCalled(name)) ??
    afterSpace(message.content, prefixes) ??
    afterMention(message, prefixes[0] ?? '/') ??
    withoutPrefix(message, settings?.bareChannels ?? []) ??
    prefixed.find(mayBeForAnotherBot)
  );
}

/**
 * Whether a message with this text is taken for a prefix command in the server, be it this bot's or another's. Such a
 * message is never announced as `chatMessage`.
 */
export function readsAsCommand(content: string, guildId: string): boolean {
  const { prefixes } = serverSettings.get(guildId);
  return (
    prefixedReadings(content, prefixes).some((reading) => commandCalled(reading.name) ?? mayBeForAnotherBot(reading)) ||
    afterSpace(content, prefixes) !== undefined
  );
}

/** Whether a message, as it stands, gives arguments to a `sensitive` command. Such a message is never copied anywhere. */
export function holdsSecret(message: Message): boolean {
  const reading = readCommand(message);
  const command = reading && commandCalled(reading.name);
  const call = command && descend(entryOf(command), reading.name, reading.parameters);
  return Boolean(call?.entry.runnable?.sensitive && call.rest !== '');
}

/**
 * Hands a command on to Sapphire, and announces anything else as `chatMessage`. Sapphire's own prefix test awaits
 * three times for every message; this one is synchronous, and touches memory only.
 */
export function route(message: Message): Promise<void> | undefined {
  if (message.guildId !== null && !isServerAllowed(message.guildId)) return undefined;
  const reading = readCommand(message);
  if (!reading) return void message.client.emit('chatMessage', message);
  const command = commandCalled(reading.name);
  return command?.supportsMessageCommands() ? dispatch(message, command, reading) : undefined;
}
