import { container, type Command, type MessageCommand } from '@sapphire/framework';
import { Message, type GuildBasedChannel, type GuildMember, type Interaction } from 'discord.js';
import { refusalFor } from '../access/checks';
import { isPluginOn } from '../access/plugin-switches';
import { pluginOf } from '../access/plugins';
import { setTargetSource, type Audience } from '../access/target';
import { customEntry, customEntryBelow } from './custom-commands';
import type { CommandDefinition } from './definition';
import { declaredEntry, descend, leavesOf, withDescendants, type Call, type Entry } from './entries';
import { plainEntry, subcommandWords } from './plain-entries';
import { wordAfter } from './prefix';

const entries = new WeakMap<Command, Entry>();
const fallbackNames = new WeakMap<Command, string[]>();
const customHosts = new WeakMap<Command, Entry[]>();
const calls = new WeakMap<Message, Call & { command: Command }>();

export function entryOf(command: Command): Entry {
  const { definition } = command as { definition?: CommandDefinition };
  // An ordinary piece's entry is not cached, since it changes when the piece registers its application commands.
  if (!definition) return plainEntry(command);
  const entry = entries.get(command) ?? declaredEntry(pluginOf(command), command.name, definition);
  entries.set(command, entry);
  return entry;
}

function fallbackNamesOf(command: Command): string[] {
  const names =
    fallbackNames.get(command) ??
    withDescendants(entryOf(command)).flatMap(({ fallbackAliases }) =>
      fallbackAliases.map((name) => name.toLowerCase()),
    );
  fallbackNames.set(command, names);
  return names;
}

/** The command with this name or alias. Fallback aliases are in no store, so they clash with nothing in any load order. */
export function commandCalled(name: string): Command | undefined {
  const commands = container.stores.get('commands');
  return commands.get(name) ?? commands.find((command) => fallbackNamesOf(command).includes(name));
}

/** A command's subcommands that run this server's own commands. */
function customHostsOf(command: Command, guildId: string): Entry[] {
  const hosts =
    customHosts.get(command) ?? withDescendants(entryOf(command)).filter(({ runnable }) => runnable?.customCommands);
  customHosts.set(command, hosts);
  return hosts.length > 0 && isPluginOn(guildId, pluginOf(command)) ? hosts : [];
}

/** The server's own command of this name, with the command that runs it. Ask `commandCalled` first, which wins. */
export function customCalled(
  name: string,
  guildId: string | null | undefined,
  typed?: string,
): { command: Command; entry: Entry } | undefined {
  if (!guildId) return undefined;
  for (const command of container.stores.get('commands').values()) {
    for (const host of customHostsOf(command, guildId)) {
      const entry = customEntryBelow(host, guildId, name, typed);
      if (entry) return { command, entry };
    }
  }
  return undefined;
}

/** The server's own commands that a prefix and a name call, sorted by name. */
export function customEntries(guildId: string | null): Entry[] {
  if (guildId === null) return [];
  return [...container.stores.get('commands').values()]
    .flatMap((command) => customHostsOf(command, guildId))
    .flatMap((host) => host.runnable?.customCommands?.list(guildId).map((one) => customEntry(host, one)) ?? [])
    .filter(({ customName = '' }) => !commandCalled(customName))
    .sort((one, other) => (one.path < other.path ? -1 : 1));
}

/** The top-level commands, sorted by name, since Sapphire loads them in file system order. */
export const rootEntries = (): Entry[] =>
  container.stores
    .get('commands')
    .map(entryOf)
    .sort((one, other) => (one.path < other.path ? -1 : 1));

/** Every runnable command and subcommand. */
export const allLeaves = (): Entry[] => rootEntries().flatMap(leavesOf);

setTargetSource((guildId) => [...allLeaves(), ...customEntries(guildId)]);

const findByMenu = (name: string): Entry | undefined =>
  rootEntries()
    .flatMap(withDescendants)
    .find(({ menus }) => menus.some((menu) => menu.toLowerCase() === name));

/** The entry that these words name, such as `sass add`, its alias or its context menu. With a server, its own commands count too. */
export function findEntry(words: string, guildId?: string | null): Entry | undefined {
  const [name = '', ...others] = words.trim().toLowerCase().split(/\s+/);
  const command = commandCalled(name);
  const call = command && descend(entryOf(command), name, others.join(' '));
  if (call?.rest === '') return call.entry;
  const whole = words.trim().toLowerCase();
  return (
    (call ? customEntryBelow(call.entry, guildId, call.rest) : customCalled(whole, guildId)?.entry) ?? findByMenu(whole)
  );
}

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

/**
 * Why the member may not use a command, such as `verify`, in their server. Use it in a flow that continues in DMs,
 * where a server's rules are not applied automatically. Rules on channels count only if one is given.
 */
export function refusalToUse(
  member: GuildMember,
  words: string,
  channel: GuildBasedChannel | null = null,
): string | undefined {
  const target = findEntry(words, member.guild.id);
  if (!target) throw new Error(`There is no command called "${words}".`);
  return refusalFor({ target, member, channel, userId: member.id, guildId: member.guild.id }, channel !== null)
    ?.message;
}
