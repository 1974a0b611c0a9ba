/** Which entry a message, an interaction or a line of text calls. */
import { container, type Command, type MessageCommand } from '@sapphire/framework';
import { Message, type Interaction } from 'discord.js';
import type { Audience } from '../access/target';
import { commandCalled, customCalled, entryOf } from './catalog';
import { customEntryBelow } from './custom-commands';
import { descend, withDescendants, type Call, type Entry } from './entries';
import { subcommandWords } from './plain-entries';
import { wordAfter } from './prefix';

const calls = new WeakMap<Message, Call & { command: Command }>();

/** What a plugin can learn of any command. */
export interface CommandSummary {
  /** All its words, such as `sass add`. */
  path: string;
  audience: Audience;
  /** Whether its arguments are secret. */
  sensitive: boolean;
}

/** The command or subcommand that a line such as `sass list tea` calls, if any. A server's own do not count. */
export function commandFor(line: string): CommandSummary | undefined {
  const { name, parameters } = wordAfter(line.trim(), 0, '');
  // A command-line action may run without the pieces.
  const command = container.stores.has('commands') ? commandCalled(name) : undefined;
  if (!command) return undefined;
  const { path, audience, runnable } = declaredCall(entryOf(command), name, parameters).entry;
  return { path, audience, sensitive: runnable?.sensitive ?? false };
}

function declaredCall(root: Entry, name: string, parameters: string): Call {
  const { entry, rest } = descend(root, name, parameters);
  const usual = entry.children.get(entry.default ?? '');
  // If the default subcommand has no options, extra words are more likely a mistyped subcommand, so it does not run.
  return { entry: usual && (rest === '' || usual.runnable?.options) ? usual : entry, rest };
}

/** Like `declaredCall`, but it also finds a server's own command, called by its name or through its host. */
function callInServer(root: Entry, name: string, parameters: string, guildId: string | null): Call {
  const call = declaredCall(root, name, parameters);
  const named = wordAfter(call.rest, 0, '');
  const custom = commandCalled(name.toLowerCase())
    ? customEntryBelow(call.entry, guildId, named.name, named.parameters)
    : customCalled(name, guildId, parameters)?.entry;
  return custom ? { entry: custom, rest: '' } : call;
}

/** Works out which subcommand a message calls, for the preconditions and then for the command itself. */
export async function noteCall(
  message: Message,
  command: Command,
  parameters: string,
  context: MessageCommand.RunContext,
): Promise<Call> {
  const root = entryOf(command);
  const call = root.isDeclared
    ? callInServer(root, context.commandName, parameters, message.guildId)
    : descend(root, '', (await subcommandWords(command, message, parameters, context)).join(' '));
  calls.set(message, { ...call, command });
  return call;
}

export function callOf(message: Message, command: Command): Call {
  const call = calls.get(message);
  return call?.command === command ? call : { entry: entryOf(command), rest: '' };
}

export function entryCalledBy(source: Message | Interaction, command: Command): Entry {
  if (source instanceof Message) return callOf(source, command).entry;
  const root = entryOf(command);
  if (source.isContextMenuCommand())
    return withDescendants(root).find(({ menus }) => menus.includes(source.commandName)) ?? root;
  if (!source.isChatInputCommand() && !source.isAutocomplete()) return root;
  const words = [source.options.getSubcommandGroup(false), source.options.getSubcommand(false)];
  const { entry } = descend(root, command.name, words.filter(Boolean).join(' '));
  if (!entry.runnable?.customCommands || source.isAutocomplete()) return entry;
  const [name, typed] = [source.options.getString('name', true), source.options.getString('text') ?? ''];
  return customEntryBelow(entry, source.guildId, name, typed.trim()) ?? entry;
}
