import { quoted, type Cell, type ColumnLayout, type TableLayout } from './format';
import { select, type Connection } from './layout';

const MAX_ROWS_PER_PAGE = 1000;
const MAX_VALUES_PER_STATEMENT = 2000;
const MAX_CHARACTERS_PER_BATCH = 1_000_000;

const isIntegerColumn = ({ kind }: ColumnLayout): boolean =>
  kind === 'serial' || kind === 'integer' || kind === 'boolean';

const sizeOf = (row: readonly Cell[]): number =>
  row.reduce<number>((size, cell) => size + (typeof cell === 'string' ? cell.length : 8), 0);

/**
 * The SQL that reads a column losslessly. The drivers round integers past 2^53 and parse dates, and SQLite's cuts text
 * at a NUL.
 */
function selectorOf(column: ColumnLayout, { engine }: Connection): string {
  const name = `t.${quoted(column.name)}`;
  if (column.kind === 'real') return name;
  if (isIntegerColumn(column)) return `CAST(${name} AS CHAR)`;
  if (engine === 'sqlite') return `CAST(${name} AS BLOB)`;
  return column.kind === 'blob' ? name : `CONVERT(${name} USING utf8mb4)`;
}

function cellOf(column: ColumnLayout, value: unknown): Cell {
  if (value === null || typeof value === 'number') return value;
  if (typeof value !== 'string')
    return Buffer.from(value as Uint8Array).toString(column.kind === 'blob' ? 'base64' : 'utf8');
  return isIntegerColumn(column) && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

const valueOf = (column: ColumnLayout | undefined, cell: Cell | undefined): unknown =>
  column?.kind === 'blob' && typeof cell === 'string' ? Buffer.from(cell, 'base64') : cell;

/** Rows in groups that fit one statement. */
function* batchesOf(rows: readonly Cell[][]): Generator<Cell[][]> {
  let [batch, size] = [[] as Cell[][], 0];
  for (const row of rows) {
    const isFull =
      size + sizeOf(row) > MAX_CHARACTERS_PER_BATCH || (batch.length + 1) * row.length > MAX_VALUES_PER_STATEMENT;
    if (isFull && batch.length > 0) {
      yield batch;
      [batch, size] = [[], 0];
    }
    batch.push(row);
    size += sizeOf(row);
  }
  if (batch.length > 0) yield batch;
}

/** The end of the query for the rows that follow `last`, which is row number `count`. */
function pageAfter(
  { engine }: Connection,
  { columns }: TableLayout,
  last: Cell[] | undefined,
  count: number,
  limit: number,
): [string, unknown[]] {
  const key = columns.filter(({ primary }) => primary);
  if (key.length === 0) return [`LIMIT ${limit} OFFSET ${count}`, []];
  const names = key.map(({ name }) => `t.${quoted(name)}`);
  const order = `ORDER BY ${names.join()} LIMIT ${limit}`;
  const hint = engine === 'mariadb' ? 'FORCE INDEX (PRIMARY)' : '';
  if (!last) return [`${hint} ${order}`, []];
  const values = key.map((column) => valueOf(column, last[columns.indexOf(column)]));
  if (engine === 'sqlite') return [`WHERE (${names.join()}) > (${names.map(() => '?').join()}) ${order}`, values];
  // MariaDB would scan the table from its start for a row-value comparison, so it is expanded into ORs.
  const cases = names.map((name, at) => [...names.slice(0, at).map((same) => `${same} = ?`), `${name} > ?`]);
  const where = cases.map((terms) => `(${terms.join(' AND ')})`).join(' OR ');
  return [`${hint} WHERE ${where} ${order}`, cases.flatMap(({ length }) => values.slice(0, length))];
}

/** All rows of a table, a page in memory at a time. */
export async function* readRows(connection: Connection, table: TableLayout): AsyncGenerator<Cell[][]> {
  const selectors = table.columns.map((column, at) => `${selectorOf(column, connection)} AS c${at}`);
  let last: Cell[] | undefined;
  for (let count = 0, limit = 2; ;) {
    const [page, values] = pageAfter(connection, table, last, count, limit);
    const sql = `SELECT ${selectors.join()} FROM ${quoted(table.name)} t ${page}`;
    const found = await select<Record<string, unknown>>(connection, sql, values);
    const rows = found.map((row) => table.columns.map((column, at) => cellOf(column, row[`c${at}`])));
    yield* batchesOf(rows);
    if (rows.length < limit) return;
    [last, count] = [rows.at(-1), count + rows.length];
    // The page size shrinks for long rows, to bound memory.
    const fitting = Math.ceil((4 * MAX_CHARACTERS_PER_BATCH) / Math.max(...rows.map(sizeOf), 1));
    limit = Math.min(2 * limit, fitting, MAX_ROWS_PER_PAGE);
  }
}

export async function insertRows(
  { runner }: Connection,
  { name, columns }: TableLayout,
  rows: Cell[][],
): Promise<void> {
  const head = `INSERT INTO ${quoted(name)} (${columns.map((column) => quoted(column.name)).join()}) VALUES `;
  const tuple = `(${columns.map(() => '?').join()})`;
  for (const batch of batchesOf(rows)) {
    const values = batch.flatMap((row) => row.map((cell, at) => valueOf(columns[at], cell)));
    await runner.query(head + batch.map(() => tuple).join(), values);
  }
}
