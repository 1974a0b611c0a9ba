import type { PorterDataSource } from '../database/data-source';
import { atomically, withLock } from '../database/locks';
import { RESTORE_LOCK } from '../database/restore-guard';
import { quoted, type TableLayout } from './format';
import { countersOf, createTable, TEMP_TABLE_PREFIX, tableNames, type Connection } from './layout';

export interface Replacement {
  tables: readonly TableLayout[];
  /** Runs first, under the restore lock. */
  begin(connection: Connection): Promise<void>;
  /** Throws if the old data has to stay. */
  check(connection: Connection): Promise<void>;
  /** Fills the new tables. `tables` is keyed by their final names. */
  fill(connection: Connection, tables: ReadonlyMap<string, TableLayout>): Promise<void>;
}

/** Keeps serial counters from going back, because posted buttons and nonces contain ids that were already issued. */
async function withCounters(connection: Connection, tables: readonly TableLayout[]): Promise<TableLayout[]> {
  const present = await countersOf(connection);
  const counts = ({ columns }: TableLayout): boolean => columns.some(({ kind }) => kind === 'serial');
  return tables.map((table) => ({
    ...table,
    counter: counts(table) ? Math.max(table.counter, present.get(table.name) ?? 0) : 0,
  }));
}

async function drop(connection: Connection, names: readonly string[]): Promise<void> {
  for (const name of names) await connection.runner.query(`DROP TABLE ${quoted(name)}`);
}

/** SQLite can roll back schema changes, so the whole replacement is one transaction. */
async function onSqlite(source: PorterDataSource, connection: Connection, replacement: Replacement): Promise<void> {
  await connection.runner.query('PRAGMA foreign_keys = OFF');
  await atomically(source, connection.runner, async () => {
    await replacement.begin(connection);
    await replacement.check(connection);
    const tables = await withCounters(connection, replacement.tables);
    await drop(connection, await tableNames(connection));
    for (const table of tables) await createTable(connection, table);
    await replacement.fill(connection, new Map(tables.map((table) => [table.name, table])));
  });
}

async function dropTempTables(connection: Connection): Promise<void> {
  const names = (await tableNames(connection)).filter((name) => name.startsWith(TEMP_TABLE_PREFIX));
  await drop(connection, names);
}

/**
 * MariaDB cannot roll back schema changes, so the new tables are built beside the old, and one RENAME swaps them all.
 */
async function onMariadb(source: PorterDataSource, connection: Connection, replacement: Replacement): Promise<void> {
  await connection.runner.query(
    "SET SESSION foreign_key_checks = 0, lock_wait_timeout = 60, sql_mode = CONCAT(@@sql_mode, ',NO_AUTO_VALUE_ON_ZERO')",
  );
  await replacement.begin(connection);
  await dropTempTables(connection);
  await replacement.check(connection);
  try {
    const tables = await withCounters(connection, replacement.tables);
    const staged = new Map(
      tables.map((table, at) => [table.name, { ...table, name: `${TEMP_TABLE_PREFIX}new_${at}` }]),
    );
    for (const table of staged.values()) await createTable(connection, table);
    await atomically(source, connection.runner, () => replacement.fill(connection, staged));
    await withLock(source, 'migrations', async () => {
      // Checked again, since a running bot may have stored something meanwhile.
      await replacement.check(connection);
      const old = (await tableNames(connection)).filter((name) => !name.startsWith(TEMP_TABLE_PREFIX));
      const moves = [
        ...old.map((name, at) => [name, `${TEMP_TABLE_PREFIX}old_${at}`]),
        ...[...staged].map(([name, table]) => [table.name, name]),
      ];
      await connection.runner.query(`RENAME TABLE ${moves.map((move) => move.map(quoted).join(' TO ')).join()}`);
    });
  } finally {
    // If the connection is gone, the next restore drops the temporary tables.
    await dropTempTables(connection).catch(() => null);
  }
}

/** Exchanges all tables for new ones. Whatever happens, the database has either all the old or all the new. */
export function replaceTables(source: PorterDataSource, replacement: Replacement): Promise<void> {
  const { engine } = source;
  return withLock(source, RESTORE_LOCK, (runner) =>
    (engine === 'sqlite' ? onSqlite : onMariadb)(source, { runner, engine }, replacement),
  );
}
