import { container, type ApplicationCommandRegistry, type Command } from '@sapphire/framework';
import { ContextMenuCommandBuilder, InteractionContextType, SlashCommandBuilder } from 'discord.js';
import { log } from '../log/log';

type RegisterOptions = ApplicationCommandRegistry.RegisterOptions;

export interface Registration {
  kind: 'slash' | 'menu';
  name: string;
  /** Empty for a command that every server gets. */
  guildIds: readonly string[];
  /** Whether its `contexts` explicitly include DMs. */
  dm: boolean;
  /** Descriptions by subcommand path. The command's own is under the empty string. */
  descriptions: ReadonlyMap<string, string>;
}

interface Described {
  name: string;
  description?: string;
  options?: readonly object[];
}

interface CommandData extends Described {
  type?: number;
  contexts?: readonly InteractionContextType[] | null;
}

function descriptionsIn({ description = '', options = [] }: Described, words: string[] = []): [string, string][] {
  const below = (options as Described[]).flatMap((option) => descriptionsIn(option, [...words, option.name]));
  return [[words.join(' '), description], ...below];
}

function built<Builder>(builder: Builder, build: (builder: Builder) => unknown): Builder {
  build(builder);
  return builder;
}

/** What each command has registered, by type, server and name. */
const registered = new WeakMap<ApplicationCommandRegistry, Map<string, Registration>>();
const defaultGuilds = new WeakMap<ApplicationCommandRegistry, readonly string[]>();

/** A command's slash commands and context menus. They are known once the bot is ready. */
export const registrationsOf = ({ applicationCommandRegistry }: Command): Registration[] => [
  ...(registered.get(applicationCommandRegistry)?.values() ?? []),
];

/** The other command that has this application command, or that Sapphire would run for it by its name. */
const holderOf = (command: Command, { kind, name }: Registration, keys: readonly string[]): Command | undefined =>
  container.stores
    .get('commands')
    .find(
      (other) =>
        other.applicationCommandRegistry !== command.applicationCommandRegistry &&
        ((kind === 'slash' && other.name === name && other.supportsChatInputCommands()) ||
          keys.some((key) => registered.get(other.applicationCommandRegistry)?.has(key))),
    );

/** Whether Discord's limit on commands of the key's type is reached in its scope: 100 slash commands, or 15 menus. */
function isFull(key: string): boolean {
  const [type, scope] = key.split(' ');
  const keys = container.stores
    .get('commands')
    .map((one) => [...(registered.get(one.applicationCommandRegistry)?.keys() ?? [])]);
  return keys.flat().filter((other) => other.startsWith(`${type} ${scope} `)).length >= (type === '1' ? 100 : 15);
}

/**
 * Wraps a command's registry. Discord refuses the whole list if a name is in it twice or it is too long, so this leaves
 * out what does not fit, and lets the registry be filled again without doubling its entries. `defaultGuildIds` are the plugin's own.
 */
export function trackRegistrations(command: Command, defaultGuildIds: readonly string[] = []): void {
  const registry = command.applicationCommandRegistry;
  // A command that replaces another of its name inherits that one's registry.
  defaultGuilds.set(registry, defaultGuildIds);
  if (registered.has(registry)) return;
  const own = new Map<string, Registration>();
  registered.set(registry, own);

  /** The options to register with, unless the command is registered already or does not fit. */
  function claim(
    kind: Registration['kind'],
    data: CommandData,
    options?: RegisterOptions,
  ): RegisterOptions | undefined {
    const { name, type = 1, contexts } = data;
    const guildIds = options?.guildIds?.length ? options.guildIds : [...(defaultGuilds.get(registry) ?? [])];
    const keys = (guildIds.length > 0 ? guildIds : ['global']).map((scope) => `${type} ${scope} ${name}`);
    if (keys.some((key) => own.has(key))) return undefined;
    const dm = contexts?.some((context) => context !== InteractionContextType.Guild) ?? false;
    const registration = { kind, name, guildIds, dm, descriptions: new Map(descriptionsIn(data)) };
    const holder = holderOf(command, registration, keys);
    const obstacle = holder
      ? `${holder.name} has that name`
      : keys.some(isFull) && 'Discord allows no more of its kind';
    if (obstacle) return void log.warn(`The command ${command.name} goes without "${name}" in Discord: ${obstacle}.`);
    for (const key of keys) own.set(key, registration);
    return { ...options, guildIds };
  }

  const registerSlash = registry.registerChatInputCommand.bind(registry);
  registry.registerChatInputCommand = (given, options) => {
    const data = typeof given === 'function' ? built(new SlashCommandBuilder(), given) : given;
    const claimed = claim('slash', data, options);
    return claimed ? registerSlash(data, claimed) : registry;
  };
  const registerMenu = registry.registerContextMenuCommand.bind(registry);
  registry.registerContextMenuCommand = (given, options) => {
    const data = typeof given === 'function' ? built(new ContextMenuCommandBuilder(), given) : given;
    const claimed = claim('menu', data, options);
    return claimed ? registerMenu(data, claimed) : registry;
  };
}
