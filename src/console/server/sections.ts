import type { GuildMember } from 'discord.js';
import { isPluginOn, whyPluginIsOff } from '../../lib/access/plugin-switches';
import type { ConsoleSection, ConsoleView } from '../../lib/console/section';
import { plugins } from '../../lib/plugins/registry';
import type { Rendered, SectionRequest } from '../protocol';
import { refusalInConsole } from './access';
import { Refusal } from './answers';
import { createContext } from './context';
import { prepare } from './prepare';

const DEFAULT_ORDER = 100;

export interface PlacedSection extends ConsoleSection {
  id: string;
  plugin: string;
}

/** The sections of all running plugins, in the order in which they are shown. */
export const allSections = (): PlacedSection[] =>
  [...plugins.values()]
    .flatMap(({ name, console = [] }) =>
      console.map((section, index) => ({ ...section, id: `${name}.${index}`, plugin: name })),
    )
    .sort((one, other) => (one.order ?? DEFAULT_ORDER) - (other.order ?? DEFAULT_ORDER));

export const refusalToSee = async (member: GuildMember, section: PlacedSection): Promise<string | undefined> =>
  isPluginOn(member.guild.id, section.plugin)
    ? refusalInConsole(member, section.command)
    : whyPluginIsOff(member.guild.id, section.plugin);

/** Loads a section's view, if the member may see it. */
export async function openSection(member: GuildMember, id: string): Promise<ConsoleView> {
  const section = allSections().find((one) => one.id === id);
  if (!section) throw new Refusal(404, 'That part of the console no longer exists. Reload the page.');
  const refusal = await refusalToSee(member, section);
  if (refusal) throw new Refusal(403, refusal);
  const { default: view } = await section.load();
  // Node's own import() of a compiled CommonJS file puts the whole of its exports under `default`.
  return 'default' in view ? (view.default as ConsoleView) : view;
}

export async function renderSection(member: GuildMember, { section, query }: SectionRequest): Promise<Rendered> {
  const [view, context] = [await openSection(member, section), createContext(member, query)];
  return prepare({ blocks: await view.render(context) }, view, context);
}
