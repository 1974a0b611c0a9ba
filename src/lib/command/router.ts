/** Porter's ways of calling a command in a message, on top of Sapphire's message listeners. */
import { Events, type Command } from '@sapphire/framework';
import type { Message } from 'discord.js';
import { isServerAllowed } from '../access/plugin-switches';
import { keepMessage } from '../discord/message-cache';
import { UserError } from '../errors';
import { DEFAULT_PREFIXES, serverSettings } from '../settings/server';
import { code } from '../text/escape';
import { commandCalled, customCalled, entryOf, findEntry } from './catalog';
import { descend } from './entries';
import { hasPrefix, prefixedReadings, spacedReading, startsWith, wordAfter, type Prefixed } from './prefix';

/** The precondition error identifier that stops an edited message from running a declared command. */
export const EDITED_MESSAGE = 'porterEditedMessage';

/** The precondition error identifier that stops a message which a plugin's `screenMessage` has blocked. */
export const WITHHELD_MESSAGE = 'porterWithheldMessage';

const isHeard = ({ guildId }: Message): boolean => guildId === null || isServerAllowed(guildId);

/** The command that runs for a name after a prefix: the one of that name, or the one that runs the server's own. */
const commandRunning = (name: string, guildId: string | null): Command | undefined =>
  commandCalled(name) ?? customCalled(name, guildId)?.command;

/** What follows a mention of the bot, or of its role, which Discord's picker offers under the same name. */
function afterMention({ content, client, guild, guildId }: Message, prefix: string): Prefixed | undefined {
  const [mention, id] = (content.startsWith('<@') && /^<@[!&]?(\d+)>[\s,:]*/.exec(content)) || [];
  if (!mention || (id !== client.user.id && guild?.roles.cache.get(id ?? '')?.tags?.botId !== client.user.id))
    return undefined;
  const reading = wordAfter(content, mention.length, prefix);
  if (reading.name === '') return { ...reading, name: 'help' };
  return commandRunning(reading.name, guildId) && reading;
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

function withoutPrefix(message: Message): Prefixed | undefined {
  if (message.guildId !== null) {
    const { bareChannels } = serverSettings.get(message.guildId);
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

/** A DM belongs to no server, so any leading punctuation or symbols may be the prefix of one of the user's servers. */
const dmPrefixes = (content: string): string[] => [
  ...DEFAULT_PREFIXES,
  ...(/^[\p{P}\p{S}]{1,10}/u.exec(content) ?? []),
];

const prefixesFor = ({ guildId, content }: Message): readonly string[] =>
  guildId === null ? dmPrefixes(content) : serverSettings.get(guildId).prefixes;

/** Whether it may be another bot's command. "?!", or a word that merely starts like a prefix, is ordinary chat. */
const mayBeForAnotherBot = ({ prefix, name }: Prefixed): boolean =>
  /[^\p{L}\p{N}]$/u.test(prefix) && /^\p{L}/u.test(name);

/** The command that a message seems to call, which may not exist. Undefined for ordinary chat. */
export function readCommand(message: Message): Prefixed | undefined {
  const prefixes = prefixesFor(message);
  if (!hasPrefix(message.content, prefixes) && !message.content.startsWith('<@')) return withoutPrefix(message);
  const prefixed = prefixedReadings(message.content, prefixes);
  return (
    prefixed.find(({ name }) => commandCalled(name)) ??
    prefixed.find(({ name }) => customCalled(name, message.guildId)) ??
    afterSpace(message.content, prefixes) ??
    afterMention(message, prefixes[0] ?? '/') ??
    withoutPrefix(message) ??
    prefixed.find(mayBeForAnotherBot)
  );
}

/**
 * Whether a message with this text is taken for a prefix command in the server, be it this bot's or another's. Such a
 * message is never emitted as `chatMessage`.
 */
export function readsAsCommand(content: string, guildId: string): boolean {
  const { prefixes } = serverSettings.get(guildId);
  return (
    prefixedReadings(content, prefixes).some(
      (reading) => commandRunning(reading.name, guildId) ?? mayBeForAnotherBot(reading),
    ) || afterSpace(content, prefixes) !== undefined
  );
}

/**
 * Sapphire's `fetchPrefix`. Sapphire takes the first prefix that fits and allows any space after it, so of those that
 * fit this gives only the one under which the message is a command.
 */
export function fetchPrefix(message: Message): readonly string[] | null {
  if (message.system || !isHeard(message)) return null;
  const { content } = message;
  const prefixes = prefixesFor(message);
  if (!hasPrefix(content, prefixes)) return prefixes;
  const used = readCommand(message)?.prefix.trimEnd();
  return prefixes.filter((prefix) => prefix.trimEnd() === used || !startsWith(content, prefix));
}

/** The prefix to name in an answer. In place of a mention of the bot it is the server's first. */
export const prefixToShow = (message: Message, used: string): string => readCommand(message)?.prefix ?? used;

function run(message: Message, reading: Prefixed | undefined): void {
  const command =
    reading && !message.system && isHeard(message) ? commandRunning(reading.name, message.guildId) : undefined;
  if (!command?.supportsMessageCommands() || !reading) return;
  const { prefix, name: commandName, parameters } = reading;
  const context = { commandName, commandPrefix: prefix, prefix };
  message.client.emit(Events.PreMessageCommandRun, { message, command, parameters, context });
}

const aliased = new WeakSet<Message>();

/**
 * Runs a command as if the message held `line`, such as `roll 2d6`, after its prefix. It is for aliases. The command
 * passes its own preconditions for the message's author, and gives its own answer. It works once for a message, so
 * aliases cannot form a loop.
 */
export function runCommandLine(message: Message, line: string): void {
  if (aliased.has(message)) throw new UserError('An alias cannot run another alias.');
  aliased.add(message);
  const reading = wordAfter(line.trim(), 0, readCommand(message)?.prefix ?? '');
  if (!commandCalled(reading.name)) throw new UserError(`There is no command called ${code(reading.name)}.`);
  run(message, reading);
}

/** Runs a command that needs no prefix, in a DM or a `config bare` channel. */
export const runUnprefixed = (message: Message): void => run(message, withoutPrefix(message));

/**
 * Runs a command that Sapphire does not find: one called by a fallback alias, with a line break after its name, or
 * with a comma after a mention of the bot.
 */
export const runUnrecognised = (message: Message): void => run(message, readCommand(message));

/** Sapphire reads nothing where the bot lacks these, though a thread or a command that only acts may not need them. */
function isReadBySapphire(message: Message): boolean {
  if (!message.inGuild()) return true;
  const { me } = message.guild.members;
  return !me || message.channel.permissionsFor(me).has(['ViewChannel', 'SendMessages']);
}

/**
 * Handles a person's new message. Anything but a command is emitted as `chatMessage`, also where the bot may only read.
 */
export function receive(message: Message): void {
  if (!isHeard(message)) return;
  const reading = readCommand(message);
  if (!reading) return void message.client.emit('chatMessage', message);
  if (!commandRunning(reading.name, message.guildId)) return;
  keepMessage(message);
  if (!isReadBySapphire(message)) run(message, reading);
}
