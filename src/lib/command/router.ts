import { container, Events, type Command, type MessageCommand } from '@sapphire/framework';
import { RESTJSONErrorCodes as Code, type Message } from 'discord.js';
import { isPluginOn, isServerAllowed } from '../access/standing';
import { isDiscordError, isForbidden } from '../discord/errors';
import { keepMessage } from '../discord/message-cache';
import { notifyAdmins } from '../notices';
import { DEFAULT_PREFIXES, serverSettings } from '../settings/server';
import { entryOf, noteCall } from './catalog';
import { descend } from './entries';
import { noteReading, noteRemoval, prefixedReadings, wordAfter, type Prefixed } from './prefix';

const commandCalled = (name: string): Command | undefined => container.stores.get('commands').get(name);

/** What follows a mention of the bot, or of its role, which Discord's picker offers under the same name. */
function afterMention({ content, client, guild }: Message, prefix: string): Prefixed | undefined {
  const [mention, id] = (content.startsWith('<@') && /^<@[!&]?(\d+)>[\s,:]*/.exec(content)) || [];
  if (!mention || (id !== client.user.id && guild?.roles.cache.get(id ?? '')?.tags?.botId !== client.user.id))
    return undefined;
  const reading = wordAfter(content, mention.length, prefix);
  if (reading.name === '') return { ...reading, name: 'help' };
  return commandCalled(reading.name) && reading;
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

async function removeSecret(message: Message<true>): Promise<void> {
  try {
    await message.delete();
    noteRemoval(message);
  } catch (error) {
    // Its author, or another bot, was quicker.
    if (isDiscordError(error, Code.UnknownMessage)) return noteRemoval(message);
    if (!isForbidden(error)) throw error;
    const problem = `I could not delete a message with private details in <#${message.channelId}>. Give me **Manage Messages** there.`;
    await notifyAdmins(message.guildId, `delete:${message.channelId}`, problem);
  }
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
  const prefixed = prefixedReadings(content, serverSettings.get(guildId).prefixes);
  return prefixed.some((reading) => commandCalled(reading.name) ?? mayBeForAnotherBot(reading));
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
