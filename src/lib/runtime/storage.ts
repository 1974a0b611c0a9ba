import { mkdirSync } from 'node:fs';
import { finishRestore } from '../backup/finish-restore';
import { PorterDataSource } from '../database/data-source';
import { connections, isDatabaseOpen, useConnections } from '../database/database';
import { damageRemedy, isDamageError } from '../database/integrity';
import { mariadbRemedy } from '../database/mariadb-driver';
import { executedMigrations } from '../database/migrate';
import { skipPastSignals } from '../database/signals';
import { variables } from '../environment/variables';
import { messageOf, UserError } from '../errors';
import { discoverPlugins, markBroken } from '../plugins/discover';
import { plugins } from '../plugins/registry';
import { migratePlugin } from '../plugins/tables';
import { loadSecretKey } from '../secrets';
import { loadSettings } from '../settings/store';

async function connect(): Promise<void> {
  const onServer = variables.databaseUrl.isSet();
  try {
    if (!onServer || !variables.secretKey.isSet()) mkdirSync(variables.dataDir.get(), { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new UserError(`DATA_DIR should be a folder that I can write to: ${messageOf(error)}`);
  }
  try {
    const writer = await new PorterDataSource([...plugins.values()]).initialize();
    const reader = onServer
      ? writer
      : await new PorterDataSource([...plugins.values()], { readonly: true }).initialize();
    useConnections({ writer, reader });
  } catch (error) {
    if (isDamageError(error)) throw error;
    const remedy = onServer ? mariadbRemedy(error) : 'Check porter.sqlite in DATA_DIR.';
    throw new UserError(`I cannot open the database: ${messageOf(error)}\n${remedy}`, { cause: error });
  }
}

/** Opens the database and migrates it. A plugin whose migration fails is marked as broken. */
export async function openDatabase(): Promise<void> {
  discoverPlugins();
  await connect();
  const executed = await executedMigrations(connections().writer);
  for (const plugin of [...plugins.values()]) {
    await migratePlugin(plugin, executed).catch((error: unknown) => markBroken(plugin.name, error));
  }
}

/** Opens the database, and reads the key and the settings. */
export async function openStorage(): Promise<void> {
  try {
    await openDatabase();
    await finishRestore(connections().writer);
    await loadSecretKey();
    await skipPastSignals();
    await loadSettings();
  } catch (error) {
    if (!isDamageError(error)) throw error;
    throw new UserError(`The database is damaged: ${messageOf(error)}\n${damageRemedy()}`, { cause: error });
  }
}

export async function closeStorage(): Promise<void> {
  if (!isDatabaseOpen()) return;
  const { reader, writer } = connections();
  useConnections(undefined);
  for (const source of new Set([reader, writer])) await source.destroy();
}

/**
 * For a command-line action: opens and migrates the database, runs `work`, and closes it. The bot may be running.
 *
 * @example
 * program.command('count').action(() => withStorage(async () => console.log(await database.read(Quotes).count())));
 */
export async function withStorage<T>(work: () => Promise<T>): Promise<T> {
  try {
    await openStorage();
    return await work();
  } finally {
    await closeStorage();
  }
}
