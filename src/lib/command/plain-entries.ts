/** What `help` and the access rules can learn of an ordinary Sapphire command from its options. */
import { container, type Args, type Command, type MessageCommand } from '@sapphire/framework';
import { Subcommand, type SubcommandMapping, type SubcommandMappingMethod } from '@sapphire/plugin-subcommands';
import { PermissionsBitField, type Message } from 'discord.js';
import { pluginOf, scopedName } from '../access/plugins';
import type { Audience } from '../access/target';
import type { Entry } from './entries';
import { registrationsOf } from './registry';

const AUDIENCE_OF: Record<string, Audience> = {
  OwnerOnly: 'owners',
  AdminOnly: 'admins',
  ControllerOnly: 'controllers',
};

type Guards = Pick<Command.Options, 'preconditions' | 'requiredUserPermissions' | 'runIn'>;

/** `above` with the guards of a command or a subcommand added. */
function guarded(above: Entry, { preconditions = [], requiredUserPermissions, runIn }: Guards): Entry {
  const store = container.stores.get('preconditions');
  // A plugin's own OwnerOnly need not mean the bot's owners.
  const isCores = (name: unknown): name is string =>
    typeof name === 'string' && !store.has(scopedName(above.plugin, name));
  const named = preconditions
    .filter(isCores)
    .map((name) => AUDIENCE_OF[name as string])
    .find(Boolean);
  const needs = [...new Set([...above.needs, ...new PermissionsBitField(requiredUserPermissions).toArray()])];
  const audience = named ?? (above.audience === 'everyone' ? needs[0] : undefined) ?? above.audience;
  // No server's access rules apply in a DM, so a piece works there only if it opts in.
  const asksForDms = (runIn !== undefined && runIn !== null) || preconditions.flat().includes('DMOnly');
  return { ...above, audience, needs, dm: above.dm || asksForDms };
}

const withoutDashes = (name: string): string => name.replaceAll('-', '');

/** The name that a subcommand is known by. `generateDashLessAliases` adds a copy of it without its dashes. */
const nameOf = ({ name }: SubcommandMapping, siblings: readonly SubcommandMapping[]): string =>
  siblings.find((other) => withoutDashes(other.name) === name)?.name ?? name;

function withChildren(parent: Entry, mappings: readonly SubcommandMapping[], descriptions: Map<string, string>): Entry {
  const children = mappings
    .filter((mapping) => nameOf(mapping, mappings) === mapping.name)
    .map((mapping) => {
      const path = `${parent.path} ${mapping.name}`;
      const child = { ...parent, path, usage: path, description: descriptions.get(path) ?? '', aliases: [], menus: [] };
      if (mapping.type === 'group') return [mapping.name, withChildren(child, mapping.entries, descriptions)] as const;
      const forms = { prefix: Boolean(mapping.messageRun), slash: parent.forms.slash && Boolean(mapping.chatInputRun) };
      return [mapping.name, guarded({ ...child, forms }, mapping)] as const;
    });
  return { ...parent, children: new Map(children), dm: parent.dm || children.some(([, { dm }]) => dm) };
}

export function plainEntry(command: Command): Entry {
  const registrations = registrationsOf(command);
  const slash = registrations.find(({ kind }) => kind === 'slash');
  const entry = guarded(
    {
      plugin: pluginOf(command),
      path: command.name,
      description: command.description || (slash?.descriptions.get('') ?? ''),
      details: typeof command.detailedDescription === 'string' ? command.detailedDescription : '',
      usage: command.name,
      aliases: command.aliases,
      fallbackAliases: [],
      audience: 'everyone',
      needs: [],
      botNeeds: [],
      dm: registrations.some(({ dm }) => dm),
      private: false,
      isDeclared: false,
      forms: { prefix: command.supportsMessageCommands(), slash: slash !== undefined },
      menus: [...new Set(registrations.filter(({ kind }) => kind === 'menu').map(({ name }) => name))],
      children: new Map(),
    },
    command.options,
  );
  if (!(command instanceof Subcommand)) return entry;
  const descriptions = new Map(
    [...(slash?.descriptions ?? [])].map(([words, text]) => [`${command.name} ${words}`, text]),
  );
  return withChildren(entry, command.parsedSubcommandMappings, descriptions);
}

const isCalled = (mapping: SubcommandMappingMethod, word?: string): boolean => mapping.name === word?.toLowerCase();

/** The name of the subcommand that plugin-subcommands will run for a message. This mirrors that plugin's matching. */
export async function subcommandWords(
  command: Command,
  message: Message,
  parameters: string,
  context: MessageCommand.RunContext,
): Promise<string[]> {
  if (!(command instanceof Subcommand)) return [];
  const args = (await command.messagePreParse(message, parameters, context)) as Args;
  const [first, second] = [args.nextMaybe().unwrapOr(undefined), args.nextMaybe().unwrapOr(undefined)];
  const mappings = command.parsedSubcommandMappings;
  let byDefault: string[] | undefined;
  for (const mapping of mappings) {
    const name = nameOf(mapping, mappings);
    if (mapping.type !== 'group') {
      if (isCalled(mapping, first)) return [name];
      if (mapping.default) byDefault ??= [name];
    } else if (mapping.name === first && second !== undefined) {
      const called = mapping.entries.find((entry) => isCalled(entry, second));
      if (called) return [name, nameOf(called, mapping.entries)];
      const usual = mapping.entries.findLast((entry) => entry.default);
      byDefault = usual && [name, nameOf(usual, mapping.entries)];
    }
  }
  return byDefault ?? [];
}
