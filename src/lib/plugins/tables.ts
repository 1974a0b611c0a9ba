import { connections } from '../database/database';
import { executedMigrations, migrate } from '../database/migrate';
import { UserError } from '../errors';
import { PluginError } from './discover';
import { warnIfSlow } from './load-limits';
import type { Plugin } from './plugin';

export async function migratePlugin(plugin: Plugin, executed: Set<string>): Promise<void> {
  // A migration can legitimately be slow, so it gets a warning but no timeout.
  const done = warnIfSlow(plugin, 'its migrations');
  try {
    await migrate(connections().writer, plugin, executed);
  } catch (error) {
    throw error instanceof UserError ? error : new PluginError(`${plugin.folder} (migrations)`, error);
  } finally {
    done();
  }
}

/** Makes the open database serve these plugins' tables, and migrates the one that has changed. */
export async function serveTables(all: readonly Plugin[], changed?: Plugin): Promise<void> {
  const { reader, writer } = connections();
  for (const source of new Set([reader, writer])) await source.serve(all);
  if (changed) await migratePlugin(changed, await executedMigrations(writer));
}
