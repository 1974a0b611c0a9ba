import { Table, type QueryRunner, type TableColumn } from 'typeorm';
import { nativeType, type Engine } from '../database/dialect';
import { Column } from '../database/table';
import { declared } from '../plugins/registry';
import { quoted, type ColumnLayout, type TableLayout } from './format';

/** An open connection and its database engine. */
export interface Connection {
  runner: QueryRunner;
  engine: Engine;
}

/** The name prefix of the temporary tables that a restore uses on MariaDB. */
export const TEMP_TABLE_PREFIX = '_restore_';

const MAX_VARCHAR_LENGTH = 16_000;

export async function select<R>({ runner }: Connection, sql: string, values: unknown[] = []): Promise<R[]> {
  return (await runner.query(sql, values)) as R[];
}

/** Every table that is there, whether or not a plugin declares it. */
export async function tableNames(connection: Connection): Promise<string[]> {
  const rows = await select<{ name: string }>(
    connection,
    connection.engine === 'sqlite'
      ? "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"
      : "SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type = 'BASE TABLE'",
  );
  return rows.map(({ name }) => name).sort();
}

/** The highest serial number that each table has given out, which may be that of a row since deleted. */
export async function countersOf(connection: Connection): Promise<Map<string, number>> {
  const isSqlite = connection.engine === 'sqlite';
  if (isSqlite && !(await connection.runner.hasTable('sqlite_sequence'))) return new Map();
  const rows = await select<{ name: string; seq: number | null }>(
    connection,
    isSqlite
      ? 'SELECT name, seq FROM sqlite_sequence'
      : 'SELECT table_name AS name, auto_increment - 1 AS seq FROM information_schema.tables WHERE table_schema = DATABASE()',
  );
  return new Map(rows.map(({ name, seq }) => [name, Number(seq)]));
}

function kindOf(table: string, { name, type, generationStrategy }: TableColumn): ColumnLayout['kind'] {
  if (generationStrategy === 'increment') return 'serial';
  // SQLite's schema does not tell a boolean from an integer, so the declaration decides. Without one, an integer works
  // too.
  const known = declared('tables').find((one) => one.name === table)?.columns[name];
  if (type === 'tinyint' || (type === 'integer' && known?.kind === 'boolean')) return 'boolean';
  if (/int(?:eger)?$|^bool/.test(type)) return 'integer';
  if (/real|float|double/.test(type)) return 'real';
  if (/blob|binary/.test(type)) return 'blob';
  return type.includes('char') ? 'string' : 'text';
}

/**
 * Widens a column to fit its data. SQLite enforces neither length nor type, and MariaDB would refuse or round such
 * values.
 */
async function widen(connection: Connection, table: string, column: ColumnLayout): Promise<ColumnLayout> {
  const most = async (measure: string): Promise<number> =>
    (await select<{ most: number | null }>(connection, `SELECT max(${measure}) AS most FROM ${quoted(table)}`))[0]
      ?.most ?? 0;
  const name = quoted(column.name);
  if (column.kind === 'integer' && (await most(`typeof(${name}) = 'real'`))) return { ...column, kind: 'real' };
  if (column.length === undefined) return column;
  // SQLite's length() stops at a NUL in text, so such text is measured in bytes.
  const bytes = `CAST(${name} AS BLOB)`;
  const length = Math.max(column.length, await most(`iif(instr(${bytes}, x'00'), length(${bytes}), length(${name}))`));
  return length > MAX_VARCHAR_LENGTH ? { ...column, kind: 'text', length: undefined } : { ...column, length };
}

/** A table as the database has it, in terms that serve both engines. */
export async function layoutOf(connection: Connection, table: Table, counter = 0): Promise<TableLayout> {
  const columns: ColumnLayout[] = [];
  for (const found of table.columns) {
    const kind = kindOf(table.name, found);
    // TypeORM leaves out a length of 255.
    const length = kind === 'string' ? Number(found.length || 255) : undefined;
    const column = { name: found.name, kind, length, nullable: found.isNullable, primary: found.isPrimary };
    columns.push(connection.engine === 'sqlite' ? await widen(connection, table.name, column) : column);
  }
  const indices = [...table.indices, ...table.uniques.map((unique) => ({ ...unique, isUnique: true }))]
    .map(({ name = '', columnNames, isUnique }) => ({ name, columns: columnNames, unique: isUnique }))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
  return { name: table.name, columns, indices, counter };
}

function typeOf({ kind, length }: ColumnLayout, engine: Engine): { type: string } {
  if (kind === 'real') return { type: engine === 'sqlite' ? 'real' : 'double' };
  if (kind === 'blob') return { type: engine === 'sqlite' ? 'blob' : 'longblob' };
  return nativeType(new Column(kind, length), engine);
}

/** Creates the table as a migration would have, with its counter set. */
export async function createTable({ runner, engine }: Connection, layout: TableLayout): Promise<void> {
  const { name, counter } = layout;
  const columns = layout.columns.map((column) => ({
    name: column.name,
    ...typeOf(column, engine),
    isNullable: column.nullable && !column.primary,
    isPrimary: column.primary,
    ...(column.kind === 'serial' && { isGenerated: true, generationStrategy: 'increment' as const }),
  }));
  const indices = layout.indices.map((index) => ({
    name: index.name,
    columnNames: index.columns,
    isUnique: index.unique,
  }));
  await runner.createTable(new Table({ name, engine: 'InnoDB', columns, indices }));
  if (counter === 0) return;
  if (engine === 'mariadb') await runner.query(`ALTER TABLE ${quoted(name)} AUTO_INCREMENT = ${counter + 1}`);
  else await runner.query(`INSERT INTO sqlite_sequence (name, seq) VALUES (?, ${counter})`, [name]);
}
