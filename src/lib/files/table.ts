import { UserError } from '../errors';
import { unescapeFormula } from './csv';
import { pacer } from './pacer';
import { columnLetter, HEADER_WITHIN, MAX_ROWS, splitTable, tooManyRows } from './sheet';
import type { FileRecord, Sheet, TableCell } from './sheet';

const PROBLEMS_SHOWN = 10;

/** Which columns `readTable` looks for, and how. */
export interface TableOptions<Column extends string> {
  /** Each column, with any other names that it goes by. Letter case, spaces and punctuation are ignored. */
  columns: Record<Column, readonly string[]>;
  /** Whether a row that names these columns is the header. By default it must name them all. */
  isHeader?: (found: ReadonlySet<Column>) => boolean;
  /** Read a file without a header as holding `columns` in their order. */
  headerOptional?: boolean;
  /**
   * For a file without a header, picks the cells of `columns` from a row by their content rather than their position.
   */
  pick?: (cells: readonly string[]) => readonly string[];
  /** Let a column come several times, as in `Reply 1` and `Reply 2`. Each row then has `repeated`. */
  repeats?: boolean;
  /** Strips from a title what is not part of its column's name, such as the `Second` of `Second reply`. */
  baseTitle?: (title: string) => string;
  /** Called with the titles of the columns that hold something and are not read, so that the user can be told. */
  onUnused?: (titles: string[]) => void;
  /** The most rows to read. The default is 250,000. */
  maxRows?: number;
}

/** One row from `readTable`, with its cells by column. */
export interface TableRow<Column extends string> {
  /** The row number as a spreadsheet shows it. */
  row: number;
  /** Empty where the cell or the column is missing. Space round a cell is kept only inside quotes. */
  cells: Record<Column, string>;
  /** With `repeats`, every cell of each column. */
  repeated?: Partial<Record<Column, TableCell[]>>;
  /** Why the cells cannot be trusted, if they cannot. */
  problem?: string;
}

/** An error in a file and its location, for `refuseRows`. */
export interface RowProblem {
  /** The location, such as `row 7`. */
  where: string;
  problem: string;
}

/**
 * The rows of a workbook's sheet, or of text with commas, semicolons, tabs or pipes between its cells. It skips a
 * `sep=` line, titles above the header, empty rows and unknown columns, and lets other work run while it reads.
 *
 * @example
 * const rows = await readTable(await decodeText(bytes), { columns: { name: [], address: ['e-mail'] } });
 */
export async function readTable<Column extends string>(
  source: string | Sheet,
  options: TableOptions<Column>,
): Promise<TableRow<Column>[]> {
  const { maxRows = MAX_ROWS } = options;
  const names = Object.keys(options.columns) as Column[];
  const { records, separator } =
    typeof source === 'string' ? await splitTable(source, (top) => fitOf(top, options), maxRows) : source;
  const header = findHeader(records, options);
  if (!header && !options.headerOptional) {
    const example = names.slice(0, 2).join(',');
    throw new UserError(`I found no header in that file. Put a row such as \`${example}\` above the data.`);
  }

  const places = header?.places ?? new Map(names.map((name, place) => [name, [place]]));
  const body = records.filter(({ row }) => row > (header?.row ?? 0));
  if (body.length > maxRows) throw tooManyRows(maxRows);
  const rows: TableRow<Column>[] = [];
  const pace = pacer();
  for (const record of body) {
    const found = header ? record.cells : (options.pick?.(record.cells) ?? record.cells);
    const row: TableRow<Column> = { row: record.row, cells: {} as Record<Column, string> };
    const repeated: Partial<Record<Column, TableCell[]>> = {};
    for (const name of names) {
      const cells = (places.get(name) ?? []).map((at) => ({
        text: unescapeFormula(found[at] ?? ''),
        type: record.types?.[at],
      }));
      row.cells[name] = cells[0]?.text ?? '';
      repeated[name] = cells;
    }
    if (options.repeats) row.repeated = repeated;
    const spills = header && separator && record.cells.slice(header.titles.length).some((cell) => cell.trim());
    const problem = record.problem ?? (spills ? tooManyCells(separator) : undefined);
    rows.push(problem ? { ...row, problem } : row);
    if (pace.due()) await pace.rest();
  }
  if (header) options.onUnused?.(unusedColumns(header, body));
  return rows;
}

/** Whether `readTable` would find a header in a sheet. */
export function hasHeader<Column extends string>(sheet: Sheet, options: TableOptions<Column>): boolean {
  return findHeader(sheet.records, options) !== undefined;
}

interface Header<Column extends string> {
  row: number;
  titles: string[];
  places: Map<Column, number[]>;
}

/** Scores a candidate split of the first rows: by the columns that it finds, and then by its number of cells. */
function fitOf<Column extends string>(top: FileRecord[], options: TableOptions<Column>): number {
  // With `pick`, the first row may be a title.
  const widths = top.slice(0, options.pick ? undefined : 1).map(({ cells }) => cells.length);
  return 1000 * (findHeader(top, options)?.places.size ?? 0) + Math.max(0, ...widths);
}

const tooManyCells = (separator: string): string =>
  `it has more cells than the header; put quotes round text that holds ${separator === '\t' ? 'a tab' : `"${separator}"`}`;

const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function findHeader<Column extends string>(
  records: FileRecord[],
  { columns, isHeader, repeats, baseTitle = (title) => title }: TableOptions<Column>,
): Header<Column> | undefined {
  const names = Object.keys(columns) as Column[];
  for (const { row, cells } of records.slice(0, HEADER_WITHIN.rows)) {
    const titles = cells.map(baseTitle).map((cell) => (repeats ? plain(cell).replace(/\d{1,3}$/, '') : plain(cell)));
    const places = new Map<Column, number[]>();
    for (const name of names) {
      const present = [name, ...columns[name]].map(plain).filter((title) => titles.includes(title));
      const used = repeats ? present : present.slice(0, 1);
      const found = [...titles.keys()].filter((place) => used.includes(titles[place]!));
      if (found.length > 0) places.set(name, found);
    }
    if (!(isHeader?.(new Set(places.keys())) ?? places.size === names.length)) continue;
    const twice = repeats ? undefined : [...places].find(([, found]) => found.length > 1);
    if (twice) throw new UserError(`Row ${row} names the column \`${twice[0]}\` twice. Keep one of the two.`);
    return { row, places, titles: cells.slice(0, cells.findLastIndex((cell) => cell.trim()) + 1) };
  }
  return undefined;
}

function unusedColumns({ titles, places }: Header<string>, body: FileRecord[]): string[] {
  const used = new Set([...places.values()].flat());
  const unused = new Set<number>();
  for (const { cells } of body) cells.forEach((cell, place) => !used.has(place) && cell.trim() && unused.add(place));
  return [...unused].sort((a, b) => a - b).map((place) => titles[place]?.trim() || columnLetter(place));
}

/** Refuses a whole file if any of its rows is bad, naming the first few. */
export function refuseRows(problems: readonly RowProblem[]): void {
  if (problems.length === 0) return;
  const lines = problems.slice(0, PROBLEMS_SHOWN).map(({ where, problem }) => `- ${where}: ${problem}`);
  if (problems.length > PROBLEMS_SHOWN) lines.push(`- and ${problems.length - PROBLEMS_SHOWN} more`);
  throw new UserError(
    `Nothing was imported. Mend ${problems.length > 1 ? 'these' : 'this'} and try again:\n${lines.join('\n')}`,
  );
}
