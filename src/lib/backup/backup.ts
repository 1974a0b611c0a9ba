import { existsSync } from 'node:fs';
import type { Table } from 'typeorm';
import { sqliteFile, type PorterDataSource } from '../database/data-source';
import { withLock } from '../database/locks';
import { restoreIdIn } from '../database/restore-guard';
import { dataDir, variables } from '../environment/variables';
import { version } from '../environment/version';
import { UserError } from '../errors';
import { discoverPlugins } from '../plugins/discover';
import { KEY_CHECK } from '../secrets';
import { withBareDatabase } from './connect';
import { quoted, VERSION, type BackupRecord, type Header, type TableLayout } from './format';
import { countersOf, layoutOf, TEMP_TABLE_PREFIX, select, tableNames, type Connection } from './layout';
import { pluginFolders, readFiles, StagedFiles } from './plugin-files';
import { readRows } from './rows';
import { BackupTotals } from './totals';
import { writeBackupFile } from './write-file';

export interface BackupReport {
  totals: BackupTotals;
  /** Tables made by a plugin's own SQL whose defaults, checks or foreign keys the backup omits. */
  simplified: string[];
}

const noDatabaseError = (): UserError =>
  new UserError(
    `There is no Porter database ${variables.databaseUrl.isSet() ? 'at DATABASE_URL' : `in ${dataDir()}`}. ` +
      'Run this in the folder that has your `.env`, or set DATA_DIR or DATABASE_URL as the bot has them.',
  );

/** Starts a consistent snapshot without blocking the bot's writes, and returns its table names. */
async function beginSnapshot(source: PorterDataSource, connection: Connection): Promise<string[]> {
  if (connection.engine === 'sqlite') return connection.runner.query('BEGIN').then(() => tableNames(connection));
  // MariaDB's snapshots do not cover the schema, so the lock keeps migrations from running meanwhile.
  return withLock(source, 'migrations', async () => {
    await connection.runner.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await connection.runner.query('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
    const names = (await tableNames(connection)).filter((name) => !name.startsWith(TEMP_TABLE_PREFIX));
    // A table that the transaction has read cannot be altered until it ends.
    for (const name of names) await connection.runner.query(`SELECT 1 FROM ${quoted(name)} LIMIT 1`);
    return names;
  });
}

async function headerOf(connection: Connection, found: readonly Table[]): Promise<Header> {
  const counters = await countersOf(connection);
  const tables: TableLayout[] = [];
  for (const table of found) tables.push(await layoutOf(connection, table, counters.get(table.name)));
  const executed = await select<{ name: string }>(connection, 'SELECT name FROM migrations ORDER BY id');
  const migrations = executed.map(({ name }) => name);
  const [key] = await select<{ value: string }>(connection, 'SELECT value FROM meta WHERE name = ?', [KEY_CHECK]);
  return {
    format: 'porter-backup',
    version: VERSION,
    porter: version(),
    createdAt: new Date().toISOString(),
    keyCheck: key?.value ?? null,
    migrations,
    tables,
    folders: pluginFolders(migrations),
  };
}

async function* recordsOf(connection: Connection, { tables, folders }: Header): AsyncGenerator<BackupRecord> {
  for (const table of tables) for await (const rows of readRows(connection, table)) yield { table: table.name, rows };
  yield* readFiles(folders);
}

const hasExtras = ({ columns, foreignKeys, checks }: Table): boolean =>
  foreignKeys.length + checks.length > 0 || columns.some((column) => (column.default ?? undefined) !== undefined);

async function writeSnapshot(source: PorterDataSource, connection: Connection, path: string): Promise<BackupReport> {
  const names = await beginSnapshot(source, connection);
  if (!names.includes('meta') || !names.includes('migrations')) throw noDatabaseError();
  if (new StagedFiles(await restoreIdIn(connection.runner)).isWaiting) {
    throw new UserError('A restore has not put its files in place yet. Start the bot, which does that, and try again.');
  }
  const found = (await connection.runner.getTables(names)).sort((one, other) => (one.name < other.name ? -1 : 1));
  const header = await headerOf(connection, found);
  const totals = new BackupTotals(header);
  await writeBackupFile(path, header, totals.count(recordsOf(connection, header)));
  return { totals, simplified: found.filter(hasExtras).map(({ name }) => name) };
}

/** Writes every table, as of one moment, and the plugins' files. It changes nothing, and the bot may be running. */
export async function backUp(path: string): Promise<BackupReport> {
  if (!variables.databaseUrl.isSet() && !existsSync(sqliteFile())) throw noDatabaseError();
  discoverPlugins();
  return withBareDatabase(true, async (source) => {
    const connection = { runner: source.createQueryRunner(), engine: source.engine };
    try {
      return await writeSnapshot(source, connection, path);
    } finally {
      // ROLLBACK fails only if the transaction has already ended.
      await connection.runner.query('ROLLBACK').catch(() => null);
      await connection.runner.release();
    }
  });
}
