import { ApplicationCommandOptionType as Type } from 'discord.js';
import type { Target } from '../access/target';
import type { CommandDefinition, Inherited, RunnableDefinition } from './definition';
import { isRequired, typedName, type Option } from './options/option';

/** A command, a subcommand or a group of them, with all that it inherits. */
export interface Entry extends Target {
  description: string;
  details: string;
  /** Its words and its options, such as `sass remove <keyword> [reply]`. */
  usage: string;
  aliases: readonly string[];
  /** Aliases that yield to another command of that name. */
  fallbackAliases: readonly string[];
  private: boolean;
  /** Whether it was made with `defineCommand`, rather than being an ordinary Sapphire piece. */
  isDeclared: boolean;
  /** Whether it can be called after a prefix, and as a slash command. */
  forms: { prefix: boolean; slash: boolean };
  /** The names of the context menus that run it. */
  menus: readonly string[];
  children: ReadonlyMap<string, Entry>;
  /** The child that runs when none is named. */
  default?: string;
  /** Absent for a group, and for an ordinary Sapphire piece. */
  runnable?: RunnableDefinition;
  /** For a server's own command, the word that calls it. */
  customName?: string;
}

function usageOf(key: string, option: Option): string {
  const name = typedName(key);
  const value = option.label ?? name;
  let inner =
    option.takes === 'file' ? `attached ${name}` : `${value}${['each', 'mentions'].includes(option.takes) ? '…' : ''}`;
  if (option.flag) inner = option.slash.type === Type.Boolean ? `--${name}` : `--${name} ${option.label ?? '…'}`;
  return isRequired(option) ? `<${inner}>` : `[${inner}]`;
}

export function declaredEntry(
  plugin: string,
  path: string,
  definition: CommandDefinition,
  above: Inherited = {},
): Entry {
  const {
    audience = above.audience,
    needs = above.needs,
    botNeeds = above.botNeeds,
    private: isPrivate = above.private,
  } = definition;
  const inherited = { audience, needs, botNeeds, private: isPrivate };
  const { description, details = '', aliases = [], fallbackAliases = [] } = definition;
  const common = {
    plugin,
    path,
    description,
    details,
    aliases,
    fallbackAliases,
    private: isPrivate ?? false,
    isDeclared: true,
    forms: { prefix: true, slash: true },
  };

  if ('subcommands' in definition) {
    const children = new Map(
      Object.entries(definition.subcommands).map(([word, child]) => [
        word,
        declaredEntry(plugin, `${path} ${word}`, child, inherited),
      ]),
    );
    // A group is open to everyone, since on its own it only lists the subcommands that the user may run.
    const open = {
      audience: 'everyone',
      needs: [],
      botNeeds: [],
      dm: [...children.values()].some(({ dm }) => dm),
    } as const;
    return {
      ...common,
      ...open,
      children,
      menus: [],
      default: definition.default,
      usage: `${path} ${[...children.keys()].join('|')}`,
    };
  }
  const typed = Object.entries(definition.options ?? {}).filter(([, { slashOnly }]) => !slashOnly);
  return {
    ...common,
    audience: audience ?? needs?.[0] ?? 'everyone',
    needs: needs ?? [],
    botNeeds: botNeeds ?? [],
    dm: definition.dm ?? false,
    children: new Map(),
    menus: Object.values(definition.contextMenu ?? {}),
    runnable: definition,
    usage: [path, ...typed.map(([key, option]) => usageOf(key, option))].join(' '),
  };
}

/** The entry and all its descendants. */
export const withDescendants = (entry: Entry): Entry[] => [
  entry,
  ...[...entry.children.values()].flatMap(withDescendants),
];

/** The entries that can run, at or below this one. */
export const leavesOf = (entry: Entry): Entry[] =>
  withDescendants(entry).filter(({ children, menus }) => children.size === 0 || menus.length > 0);

export interface Call {
  entry: Entry;
  /** What follows the command's words. */
  rest: string;
}

/** Follows `name`, which may be an alias, and then the words of `parameters` down to the entry that they call. */
export function descend(root: Entry, name: string, parameters: string): Call {
  const isAlias = ({ aliases, fallbackAliases }: Entry): boolean =>
    [...aliases, ...fallbackAliases].some((alias) => alias.toLowerCase() === name.toLowerCase());
  let entry = withDescendants(root).find(isAlias) ?? root;
  let rest = parameters.trim();
  for (;;) {
    const word = /^\S*/.exec(rest)?.[0] ?? '';
    const child = entry.children.get(word.toLowerCase());
    if (!child) return { entry, rest };
    [entry, rest] = [child, rest.slice(word.length).trimStart()];
  }
}
