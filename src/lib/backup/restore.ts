import { randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { NEW_DATABASE } from '../database/new-database';
import { RESTORE_ID, restoreIdIn } from '../database/restore-guard';
import { dataDir } from '../environment/variables';
import { messageOf, UserError } from '../errors';
import { discoverPlugins } from '../plugins/discover';
import { assertKeyIsStrong, KEY_CHECK } from '../secrets';
import { finishRestore } from './finish-restore';
import { withBareDatabase } from './connect';
import { quoted, type BackupRecord, type Header, type TableLayout } from './format';
import { tableNames, type Connection } from './layout';
import { discardStagedFiles, StagedFiles } from './plugin-files';
import { DamagedBackupError, type BackupFile } from './read-file';
import { replaceTables } from './replace';
import { assertEmpty, assertKeyFits, assertNotNewer } from './restore-checks';
import { insertRows } from './rows';
import { BackupTotals } from './totals';

export interface RestoreOptions {
  /** Replaces data that is there. */
  force?: boolean;
  /** Allows a different key from the one that the data was written with. */
  lostKey?: boolean;
}

export interface RestoreReport {
  totals: BackupTotals;
  /** The database had been opened before, so a bot may be running on it. */
  wasInUse: boolean;
}

type Tables = ReadonlyMap<string, TableLayout>;

async function store(
  connection: Connection,
  tables: Tables,
  files: StagedFiles,
  header: Header,
  record: BackupRecord,
): Promise<void> {
  if ('file' in record) {
    if (!header.folders.includes(record.file[0] ?? ''))
      throw new DamagedBackupError('The backup', 'a file in no listed folder');
    return files.append(record.file, Buffer.from(record.bytes, 'base64'));
  }
  const table = tables.get(record.table);
  if (!table || record.rows.some(({ length }) => length !== table.columns.length)) {
    throw new DamagedBackupError('The backup', 'rows that fit no table');
  }
  await insertRows(connection, table, record.rows);
}

async function writeRestoreId({ runner }: Connection, tables: Tables, id: string, lostKey = false): Promise<void> {
  const meta = tables.get('meta');
  if (!meta) throw new DamagedBackupError('The backup', 'the table meta is missing');
  await runner.query(`REPLACE INTO ${quoted(meta.name)} (name, value) VALUES (?, ?)`, [RESTORE_ID, id]);
  for (const name of lostKey ? [NEW_DATABASE, KEY_CHECK] : [NEW_DATABASE])
    await runner.query(`DELETE FROM ${quoted(meta.name)} WHERE name = ?`, [name]);
}

function makeDataDir(): void {
  try {
    mkdirSync(dataDir(), { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new UserError(`DATA_DIR should be a folder that I can write to: ${messageOf(error)}`);
  }
}

/**
 * Replaces the database and the plugins' files with the backup's, all or nothing. The tables get the backup's schema,
 * and are migrated when the database is next opened.
 */
export async function restore({ header, records }: BackupFile, options: RestoreOptions): Promise<RestoreReport> {
  discoverPlugins();
  assertNotNewer(header);
  makeDataDir();
  const id = randomBytes(8).toString('hex');
  const files = new StagedFiles(id);
  const report = { totals: new BackupTotals(header), wasInUse: false };

  await withBareDatabase(false, async (source) => {
    await replaceTables(source, {
      tables: header.tables,
      async begin(connection) {
        report.wasInUse = (await tableNames(connection)).includes('meta');
        if (report.wasInUse) new StagedFiles(await restoreIdIn(connection.runner)).place();
        discardStagedFiles();
      },
      async check(connection) {
        if (!options.force) await assertEmpty(connection, header);
        if (options.lostKey) assertKeyIsStrong();
        else assertKeyFits(header);
      },
      async fill(connection, tables) {
        try {
          files.prepare(header.folders);
          for await (const record of report.totals.count(records))
            await store(connection, tables, files, header, record);
          await writeRestoreId(connection, tables, id, options.lostKey);
        } catch (error) {
          files.discard();
          throw error;
        }
      },
    });
    await finishRestore(source);
  });
  return report;
}
