import { container, type Command, type MessageCommand } from '@sapphire/framework';
import { Message, type GuildBasedChannel, type GuildMember, type Interaction } from 'discord.js';
import { refusalFor } from '../access/checks';
import { pluginOf } from '../access/plugins';
import { setTargetSource } from '../access/target';
import type { CommandDefinition } from './definition';
import { declaredEntry, descend, leavesOf, withDescendants, type Call, type Entry } from './entries';
import { plainEntry, subcommandWords } from './plain-entries';

const entries = new WeakMap<Command, Entry>();
const fallbackNames = new WeakMap<Command, string[]>();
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

/** The top-level commands, sorted by name, since Sapphire loads them in file system order. */
export const rootEntries = (): Entry[] =>
  container.stores
    .get('commands')
    .map(entryOf)
    .sort((one, other) => (one.path < other.path ? -1 : 1));

/** Every runnable command and subcommand. */
export const allLeaves = (): Entry[] => rootEntries().flatMap(leavesOf);

setTargetSource(allLeaves);

const findByMenu = (name: string): Entry | undefined =>
  rootEntries()
    .flatMap(withDescendants)
    .find(({ menus }) => menus.some((menu) => menu.toLowerCase() === name));

/** The entry that these words name, such as `sass add`, its alias or its context menu. */
export function findEntry(words: string): Entry | undefined {
  const [name = '', ...others] = words.trim().toLowerCase().split(/\s+/);
  const command = commandCalled(name);
  const call = command && descend(entryOf(command), name, others.join(' '));
  return call?.rest === '' ? call.entry : findByMenu(words.trim().toLowerCase());
}

function declaredCall(root: Entry, name: string, parameters: string): Call {
  const { entry, rest } = descend(root, name, parameters);
  const usual = entry.children.get(entry.default ?? '');
  // If the default subcommand has no options, extra words are more likely a mistyped subcommand, so it does not run.
  return { entry: usual && (rest === '' || usual.runnable?.options) ? usual : entry, rest };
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
    ? declaredCall(root, context.commandName, parameters)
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
  return descend(root, command.name, words.filter(Boolean).join(' ')).entry;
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
  const target = findEntry(words);
  if (!target) throw new Error(`There is no command called "${words}".`);
  return refusalFor({ target, member, channel, userId: member.id, guildId: member.guild.id }, channel !== null)
    ?.message;
}
