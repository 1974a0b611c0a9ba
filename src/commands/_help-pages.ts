import { ComponentType, type APIActionRowComponent, type APIComponentInMessageActionRow } from 'discord.js';
import { customEntries, findEntry, rootEntries } from '../lib/command/catalog';
import type { Context } from '../lib/command/context';
import { withDescendants, type Entry } from '../lib/command/entries';
import { manualOf, summaryOf, usableLeaves, type Prefixes } from '../lib/command/help-text';
import { row } from '../lib/components/component';
import type { RichMessage } from '../lib/messages/outgoing';
import { plugins } from '../lib/plugins/registry';
import { prefixesOf } from '../lib/settings/server';
import { code } from '../lib/text/escape';
import { clip, listOf, plural } from '../lib/text/phrases';
import { nearest } from '../lib/text/spelling';

export const HELP_MENU = 'core.help';

/** The topic of the commands that a server has made. No plugin's or command's name has a space. */
export const OWN_COMMANDS = 'own commands';

const MAX_OPTIONS = 25;
const MAX_LINE_LENGTH = 70;

interface Section {
  name: string;
  description: string;
  /** The top-level commands of which the user may run at least a part. */
  roots: Entry[];
}

function sectionsFor(context: Context): Section[] {
  const usable = (roots: Entry[]): Entry[] => roots.filter((root) => usableLeaves(root, context).length > 0);
  const [all, own] = [usable(rootEntries()), usable(customEntries(context.guildId))];
  return [
    ...[...plugins.values()].map(({ name, description }) => ({
      name,
      description,
      roots: all.filter(({ plugin }) => plugin === name),
    })),
    { name: OWN_COMMANDS, description: `${plural(own.length, 'command')} that this server has made`, roots: own },
  ].filter(({ roots }) => roots.length > 0);
}

function menuOf(
  sections: readonly Section[],
  { asked }: Prefixes,
): APIActionRowComponent<APIComponentInMessageActionRow>[] {
  const options = sections.slice(0, MAX_OPTIONS).map(({ name, roots }) => ({
    label: name,
    value: name,
    description: clip(
      roots
        .slice(0, 50)
        .map(({ customName, path }) => customName ?? path)
        .join(', '),
      100,
    ),
  }));
  // The prefix goes with the menu, so that its pages show commands as the person types them.
  const custom_id = `${HELP_MENU}:${Buffer.from(asked).toString('base64url')}`;
  return options.length > 0
    ? [row({ type: ComponentType.StringSelect, custom_id, placeholder: 'See the commands of…', options })]
    : [];
}

export function overview(context: Context, prefixes: Prefixes): RichMessage {
  const sections = sectionsFor(context);
  const lines = sections.map(
    ({ name, description }) => `**${name}**${description && ` · ${clip(description, MAX_LINE_LENGTH)}`}`,
  );
  const starts = listOf([...prefixesOf(context.guildId), '/'].map(code), 'or');
  const hint = `Start a command with ${starts}. ${code(`${prefixes.asked}help <command>`)} explains one.`;
  return {
    embeds: [{ title: 'What you can use here', description: [...lines, '', hint].join('\n') }],
    components: menuOf(sections, prefixes),
  };
}

/** A command in a line or two: a group with just the words of its subcommands. */
function outlineOf(root: Entry, context: Context, prefixes: Prefixes): string {
  if (root.children.size === 0) return summaryOf(root, prefixes);
  const words = new Set(usableLeaves(root, context).flatMap(({ path }) => path.split(' ')[1] ?? []));
  return `${summaryOf({ ...root, usage: `${root.path} …` }, prefixes)}\n-# ${[...words].join(', ')}`;
}

/** What the menu shows for a plugin. */
export function sectionPage(name: string, context: Context, prefixes: Prefixes): RichMessage {
  const sections = sectionsFor(context);
  const section = sections.find((one) => one.name === name);
  if (!section) return overview(context, prefixes);
  const lines = section.roots.slice(0, MAX_OPTIONS).map((root) => clip(outlineOf(root, context, prefixes), 400));
  const topic =
    lines.length < section.roots.length ? `${name}\` lists all ${section.roots.length}` : '<command>` explains one';
  const description = [...lines, '', `\`${prefixes.asked}help ${topic}.`].join('\n');
  return { embeds: [{ title: name, description }], components: menuOf(sections, prefixes) };
}

export function topicHelp(topic: string, context: Context, prefixes: Prefixes): string | undefined {
  const section =
    topic === OWN_COMMANDS || plugins.has(topic) ? sectionsFor(context).find(({ name }) => name === topic) : undefined;
  const entry = findEntry(topic, context.guildId);
  const usable = (section?.roots ?? (entry ? [entry] : [])).flatMap((root) => usableLeaves(root, context));
  if (usable.length === 0) return undefined;
  if (entry && usable.length === 1 && usable[0]?.path === entry.path) return manualOf(entry, prefixes);
  const heading = `**${topic}** · ${(section ?? entry)?.description}`;
  return [heading, ...usable.map((leaf) => summaryOf(leaf, prefixes))].join('\n');
}

/** Of the topics that the user may use, the one that is most like what they typed. */
export function nearestTopic(typed: string, context: Context): string | undefined {
  const sections = sectionsFor(context);
  const entries = sections.flatMap(({ roots }) => roots.flatMap(withDescendants));
  const topics = [
    ...entries
      .filter((entry) => usableLeaves(entry, context).length > 0)
      .flatMap(({ customName, path, aliases }) => [customName ?? path, ...aliases]),
    ...sections.map(({ name }) => name),
  ];
  return topics.find((topic) => topic.endsWith(` ${typed}`)) ?? nearest(clip(typed, 40), topics);
}
