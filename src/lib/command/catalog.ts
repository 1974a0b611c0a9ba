import { container, type Command } from '@sapphire/framework';
import type { GuildBasedChannel, GuildMember } from 'discord.js';
import { refusalFor } from '../access/checks';
import { isPluginOn } from '../access/plugin-switches';
import { pluginOf } from '../access/plugins';
import { setTargetSource } from '../access/target';
import { customEntry, customEntryBelow } from './custom-commands';
import type { CommandDefinition } from './definition';
import { declaredEntry, descend, leavesOf, withDescendants, type Entry } from './entries';
import { plainEntry } from './plain-entries';

const entries = new WeakMap<Command, Entry>();
const fallbackNames = new WeakMap<Command, string[]>();
const customHosts = new WeakMap<Command, Entry[]>();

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
