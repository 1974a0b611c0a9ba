import { container, type Command } from '@sapphire/framework';
import { Message, type GuildBasedChannel, type GuildMember, type Interaction } from 'discord.js';
import { refusalFor } from '../access/checks';
import { pluginOf } from '../plugins/registry';
import type { CommandDefinition } from './definition';
import { declaredEntry, descend, leavesOf, plainEntry, withDescendants, type Call, type Entry } from './entries';

const entries = new WeakMap<Command, Entry>();
const fallbackNames = new WeakMap<Command, string[]>();
const calls = new WeakMap<Message, Call>();

export function entryOf(command: Command): Entry {
  let entry = entries.get(command);
  if (entry) return entry;
  const { definition } = command as { definition?: CommandDefinition };
  entry = definition
    ? declaredEntry(pluginOf(command), command.name, definition)
    : plainEntry(pluginOf(command), command);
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

/** The outermost commands. */
export const rootEntries = (): Entry[] => container.stores.get('commands').map(entryOf);

/** Everything that can be run. */
export const allLeaves = (): Entry[] => rootEntries().flatMap(leavesOf);

/** The entry that these words name, such as `sass add` or its alias. */
export function findEntry(words: string): Entry | undefined {
  const [name = '', ...others] = words.trim().toLowerCase().split(/\s+/);
  const command = commandCalled(name);
  const call = command && descend(entryOf(command), name, others.join(' '));
  return call?.rest === '' ? call.entry : undefined;
}

/** Works out which subcommand a message calls, for the preconditions and then for the command itself. */
export function noteCall(message: Message, command: Command, name: string, parameters: string): Call {
  const { entry, rest } = descend(entryOf(command), name, parameters);
  const usual = entry.children.get(entry.default ?? '');
  // Words that a default without options cannot take are more likely a mistyped subcommand.
  const call = { entry: usual && (rest === '' || usual.runnable?.options) ? usual : entry, rest };
  calls.set(message, call);
  return call;
}

export const callOf = (message: Message, command: Command): Call =>
  calls.get(message) ?? { entry: entryOf(command), rest: '' };

export function entryCalledBy(source: Message | Interaction, command: Command): Entry {
  if (source instanceof Message) return callOf(source, command).entry;
  if (!source.isChatInputCommand() && !source.isAutocomplete()) return entryOf(command);
  const words = [source.options.getSubcommandGroup(false), source.options.getSubcommand(false)];
  return descend(entryOf(command), command.name, words.filter(Boolean).join(' ')).entry;
}

/**
 * Why the member may not use a command, such as `verify`, in their server. For a flow that goes on in DMs, where no
 * server's rules apply by themselves. Rules on channels count only if one is given.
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
