import { columnLetter, type FileRecord, type RowProblem, type Sheet } from 'porterbot/logic';
import { readAddress, type Address } from '../address';
import { rulesFor, type DomainRule } from '../domains';
import { isMangled, isPlaceholder, strayTextTest, titleNamesAddresses } from './bare-names';
import { unwrap } from './recipients';

const HEADER_WITHIN_ROWS = 30;
/** Bounds the work on a table that is very wide. */
const MAX_COLUMNS = 500;

const MAIL_TITLE = /^(?!no\b|not\b|none\b)[^]{0,200}?(?:e-?\s?mail|(?<![a-z])mail|courriel|correo|e-?post|почт)/i;
/** Beside whole addresses, these may head postal addresses or Discord names. */
const VAGUE_TITLE = /^(?:[\w-]+ ){0,3}(?:address(?:es)?|user ?(?:names?|id)|login|net ?id)$/i;
const OTHER_SERVICE = /discord|postal|home|term/i;
const TOTAL = /^(?:grand |sub-?)?(?:totals?|count|sum)\b/i;

/** The label of a report's last lines, beside which its author's address may stand. */
const FOOTER =
  /^(?:(?:generated|printed|exported|created|prepared|run) (?:by|for|on)\b|(?:any )?(?:questions|queries)[?:\s]|contact(?: us)?:)/i;
const MALFORMED = 'it does not hold one e-mail address';
const NO_HEADER = 'it does not hold a whole address, and no header such as `email` says that bare names are addresses';
const SHIFTED = 'it has more cells than the header; put quotes round text that holds the separator';

/** One column of a table, read as if it held the list. */
export interface Column {
  sheet?: string;
  letter: string;
  title?: string;
  /** Whether the title says that it holds e-mail addresses. */
  isTitledMail: boolean;
  addresses: Address[];
  /** How many of them were bare names, which got the server's domain. */
  completed: number;
  /** The rows without an address, and those above the header that have one. */
  skipped: number[];
  problems: RowProblem[];
}

export const isAllowed = ({ domain }: Address, rules: readonly DomainRule[]): boolean =>
  rulesFor(domain, rules).length > 0;

/** The address of a cell that holds a whole one and nothing else. */
export function wholeAddress(cell: string | undefined, rules: readonly DomainRule[]): Address | undefined {
  const read = cell?.includes('@') ? readAddress(unwrap(cell), rules) : undefined;
  return typeof read === 'string' ? undefined : read;
}

const filledCells = ({ cells }: FileRecord): string[] => cells.filter((cell) => cell.trim());

const isVagueTitle = (title: string): boolean => VAGUE_TITLE.test(title.trim()) && !OTHER_SERVICE.test(title);

const isKnownTitle = (title = ''): boolean => !/\S@\S/.test(title) && (MAIL_TITLE.test(title) || isVagueTitle(title));

/** The row that heads a column. Titles above it may look like a header too, and may hold the club's own address. */
function headerOf(records: FileRecord[], index: number, rules: readonly DomainRule[]): FileRecord | undefined {
  const top = records.slice(0, HEADER_WITHIN_ROWS);
  const mayBeHeader = ({ cells }: FileRecord): boolean => !cells.some((cell) => wholeAddress(cell, rules));
  let header: FileRecord | undefined;
  for (const record of top) {
    const address = wholeAddress(record.cells[index], rules);
    const isLabelled = isKnownTitle(record.cells[index - 1]);
    if (header && address && isAllowed(address, rules) && !isLabelled) break;
    if (!isKnownTitle(record.cells[index]) || !mayBeHeader(record)) continue;
    // The same title again opens a further section of one table.
    if (header && header.cells[index] === record.cells[index]) break;
    if (!header || filledCells(record).length >= filledCells(header).length) header = record;
  }
  if (header) return header;

  const first = top.findIndex(({ cells }) => cells[index]?.includes('@'));
  const above = top.slice(0, Math.max(0, first)).filter((record) => record.cells[index]?.trim() && mayBeHeader(record));
  const width = Math.max(0, ...above.map((record) => filledCells(record).length));
  return width > 1 ? above.find((record) => filledCells(record).length === width) : above.at(-1);
}

/** Whether a row without a whole address is a total, a section's title or a repeated header, and so names nobody. */
function isFiller(record: FileRecord, above: FileRecord | undefined, header: FileRecord | undefined): boolean {
  const cells = filledCells(record);
  if (TOTAL.test(cells[0] ?? '') || (header && cells.join() === filledCells(header).join())) return true;
  const followsGap = above !== undefined && record.row > above.row + 1;
  return followsGap && cells.length === 1 && header !== undefined && filledCells(header).length > 1;
}

function readColumn({ name, separator, records }: Sheet, index: number, rules: readonly DomainRule[]): Column {
  const header = headerOf(records, index, rules);
  const title = header?.cells[index]?.trim();
  const takesBareNames =
    title !== undefined && isKnownTitle(title) && (isVagueTitle(title) || titleNamesAddresses(title));
  const texts = records.map(({ cells }) => unwrap(cells[index] ?? ''));
  const isStrayText = strayTextTest(header ? texts.slice(records.indexOf(header) + 1) : texts);
  const column: Column = {
    sheet: name,
    letter: columnLetter(index),
    title,
    isTitledMail: MAIL_TITLE.test(title ?? ''),
    addresses: [],
    completed: 0,
    skipped: [],
    problems: [],
  };
  const refuse = (row: number, problem: string): unknown => column.problems.push({ where: `row ${row}`, problem });

  for (const [at, record] of records.entries()) {
    const { row, cells, types, problem } = record;
    const text = texts[at] ?? '';
    const address = readAddress(text, rules);
    if (problem) refuse(row, problem);
    else if (header && row <= header.row) {
      if (text.includes('@')) column.skipped.push(row);
    } else if (FOOTER.test(filledCells(record)[0] ?? '')) column.skipped.push(row);
    else if (text.includes('@')) {
      if (typeof address === 'string') refuse(row, MALFORMED);
      else column.addresses.push(address);
    } else if (header && separator && cells.length > header.cells.length && cells.join().includes('@')) {
      refuse(row, SHIFTED);
    } else if (isPlaceholder(text) || isFiller(record, records[at - 1], header)) column.skipped.push(row);
    else if (header && isMangled(text, rules)) refuse(row, MALFORMED);
    else if (address === 'malformed' || (header && isStrayText(text))) column.skipped.push(row);
    else if (!takesBareNames) refuse(row, NO_HEADER);
    else if (typeof address === 'string') refuse(row, 'it has no @, and every domain of this server starts with `*.`');
    else if (types?.[index] === 'rounded') refuse(row, MALFORMED);
    else {
      column.addresses.push(address);
      column.completed++;
    }
  }
  return column;
}

/** Reads each column that has an `@` in it, or a title under which bare names are addresses. */
export function readColumns(sheet: Sheet, rules: readonly DomainRule[]): Column[] {
  const indexes = new Set<number>();
  for (const [at, { cells }] of sheet.records.entries()) {
    cells.slice(0, MAX_COLUMNS).forEach((cell, index) => {
      if (cell.includes('@') || (at < HEADER_WITHIN_ROWS && isKnownTitle(cell))) indexes.add(index);
    });
  }
  const columns = [...indexes].sort((a, b) => a - b).map((index) => readColumn(sheet, index, rules));
  // The addresses of shifted rows would pass for a column of their own.
  const hasShiftedRows = columns.some(({ problems }) => problems.some(({ problem }) => problem === SHIFTED));
  return hasShiftedRows ? columns.filter(({ title }) => title !== undefined) : columns;
}
