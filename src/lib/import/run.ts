import type { SettingsChanger } from '../access/change-settings';
import { isPluginOn } from '../access/plugin-switches';
import { database } from '../database/database';
import { withoutMarkdown } from '../text/escape';
import { ImportedItems } from './imported-items';
import type { ImportData, ImportPlan } from './importer';
import { reportLeftovers } from './leftovers';
import { PendingSettings } from './pending-settings';
import { PluginPlan, type ImportRun } from './plan';
import { Report } from './report';
import { BOT_NAMES, type Source } from './sources/source';
import { TrackedData } from './tree';

export interface ImportRequest {
  guildId: string;
  apply: boolean;
  plugins: Iterable<{ name: string; importer?(data: ImportData, plan: ImportPlan): Promise<void> | void }>;
  /** Who the guards of settings check. Absent if Discord cannot be asked. */
  by?: SettingsChanger;
  notes?: readonly string[];
}

/** Ends the transaction of a run without `--apply`. */
class RollBack extends Error {}

async function store({ guildId, settings, steps, keys, earlierKeys }: ImportRun, apply: boolean): Promise<void> {
  try {
    await settings.store(async (tx) => {
      for (const step of steps) await step(tx);
      const fresh = [...keys].filter((key) => !earlierKeys.has(key)).sort();
      await tx.insertAll(
        ImportedItems,
        fresh.map((keyHash) => ({ guildId, keyHash })),
      );
      if (!apply) throw new RollBack();
    });
  } catch (error) {
    if (!(error instanceof RollBack)) throw error;
  }
}

/**
 * Runs every plugin's importer, and returns the text of the plan. A plan without `apply` takes the same steps and is
 * rolled back, so it shows exactly what would be done.
 */
export async function runImport(
  source: Source,
  { guildId, apply, plugins, by, notes = [] }: ImportRequest,
): Promise<string> {
  const [data, report, guild] = [new TrackedData(source), new Report(), by?.member.guild];
  const earlierKeys = new Set((await database.read(ImportedItems).findBy({ guildId })).map(({ keyHash }) => keyHash));
  const settings = new PendingSettings(guildId, by);
  const run: ImportRun = { guildId, guild, report, settings, steps: [], earlierKeys, keys: new Set() };
  for (const note of [...notes, ...source.notes]) report.notes.add(note);

  for (const plugin of plugins) {
    const stepsBefore = run.steps.length;
    await plugin.importer?.(data, new PluginPlan(plugin.name, run));
    if (run.steps.length > stepsBefore && !isPluginOn(guildId, plugin.name))
      report.notes.add(`${plugin.name} is off in this server. \`plugins enable ${plugin.name}\` switches it on.`);
  }
  await store(run, apply);

  for (const warning of settings.warnings) report.notes.add(withoutMarkdown(warning));
  for (const [item, reason] of source.leftOut) report.leftOut.add(reason, item);
  reportLeftovers(data, report);
  const title = `${BOT_NAMES[source.bot]}'s data for the server ${guild ? `${guild.name} (${guildId})` : guildId}`;
  return report.format(title, apply, (id) => (guild?.roles.cache.get(id) ?? guild?.channels.cache.get(id))?.name);
}
