import type { ImportData } from '../../../src/lib/import/importer';
import { readSource } from '../../../src/lib/import/read';
import { runImport } from '../../../src/lib/import/run';
import { plugins } from '../../../src/lib/plugins/registry';

/** Imports a file or a folder under `useStorage`, as without Discord, and gives the plan. */
export const importFrom = async (path: string, guildId: string, { apply = false } = {}) =>
  runImport(await readSource(path, guildId), { guildId, apply, plugins: plugins.values() });

/** Like `importFrom`, for data that is already in the form that importers see. */
export function importTree(bot: ImportData['bot'], tree: any, guildId: string, { apply = false } = {}) {
  const source = { bot, tree, used: [], leftOut: [], notes: [], isSection: () => false };
  return runImport(source, { guildId, apply, plugins: plugins.values() });
}
