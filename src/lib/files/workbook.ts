import { isDate } from 'node:util/types';
import { UserError } from '../errors';
import type { FileRecord, Sheet, TableCell } from './sheet';
import { isZip, unzipEntry, zipEntries } from './zip';

const MAX_UNPACKED_BYTES = 64 * 2 ** 20;
/** Bounds memory, because the library allocates every cell up to the last used row and column. */
const MAX_CELLS = 10_000_000;
/** How many digits of a number a spreadsheet keeps. */
const PRECISION = 15;

const SAVE_AS = 'Save it as .xlsx or CSV, and try again.';
const OLD_OFFICE_FILE = 'd0cf11e0';
/** Other ZIP-based formats, recognised by a file that they contain. */
const OTHER_FORMATS: [file: RegExp, format: string][] = [
  [/^content\.xml$/, 'an OpenDocument file, such as .ods'],
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook (.xlsb)'],
  [/^Index\/.*\.iwa$/, 'a Numbers or Pages file'],
  [/^word\//, 'a Word document'],
];

const FILLED_CELL = /<(?:\w+:)?c [^<>]{0,80}?\br="([A-Z]+)(\d+)"[^<>]{0,200}(?<!\/)>/g;
const LINK_TARGET = /\bTarget="((?:https?|mailto):[^"]*)"/g;

/** The result of `readWorkbook`. */
export interface Workbook {
  /** The sheets that are not empty. */
  sheets: Sheet[];
  /** Link targets that no cell's text shows. Only the text is read, so the user should be told of these. */
  hiddenLinks: string[];
}

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Whether a file is for `readWorkbook`, which reads it or names its format, and not for `decodeText`. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bufferOf(bytes)) || bufferOf(bytes).toString('hex', 0, 4) === OLD_OFFICE_FILE;
}

/**
 * The sheets of an `.xlsx` file that unpacks to at most 64 MiB, with every cell as text. Throws a `UserError` that names
 * any other format, such as `.xls` or `.ods`. It blocks while it reads, so call it through `offload`.
 *
 * @example
 * const [sheet] = (await readWorkbook(bytes)).sheets;
 * const rows = await readTable(sheet, { columns: { name: [], address: ['e-mail'] } });
 */
export async function readWorkbook(bytes: Uint8Array): Promise<Workbook> {
  const zip = bufferOf(bytes);
  if (!isZip(zip)) {
    throw new UserError(`That file is an old Excel workbook (.xls), or is protected by a password. ${SAVE_AS}`);
  }
  const { default: readXlsx } = await import('read-excel-file/node');
  try {
    const links = inspect(zip);
    const sheets = (await readXlsx(zip, { parseNumber: numberCell }))
      .map(({ sheet, data }) => ({ name: sheet, records: data.flatMap(recordOf) }))
      .filter(({ records }) => records.length > 0);
    if (sheets.length === 0) throw new UserError('That workbook is empty.');
    return { sheets, hiddenLinks: notShown(links, sheets) };
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`That workbook is damaged. Open it in a spreadsheet. ${SAVE_AS}`);
  }
}

/** Checks the format and the size limits, which the library does not, and returns the targets of the sheets' links. */
function inspect(zip: Buffer): string[] {
  const entries = zipEntries(zip);
  const holds = (file: RegExp): boolean => entries.some(({ name }) => file.test(name));
  const format = OTHER_FORMATS.find(([file]) => holds(file))?.[1];
  if (format) throw new UserError(`That file is ${format}. ${SAVE_AS}`);
  if (!holds(/^xl\//)) throw new UserError('That file is a ZIP archive. Unpack it, and use the file that is in it.');

  const links: string[] = [];
  let room = MAX_UNPACKED_BYTES;
  for (const entry of entries.filter(({ name }) => /\.(?:xml|rels)$/.test(name))) {
    const content = unzipEntry(zip, entry, room);
    if (!content) {
      throw new UserError(`That workbook unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MiB. Save it as CSV.`);
    }
    room -= content.length;
    if (!entry.name.includes('worksheets/')) continue;
    const xml = content.toString();
    checkExtent(xml);
    for (const [, target = ''] of xml.matchAll(LINK_TARGET)) links.push(target.replaceAll('&amp;', '&'));
  }
  return links;
}

function checkExtent(xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters = '', row] of xml.matchAll(FILLED_CELL)) {
    const column = [...letters].reduce((number, letter) => number * 26 + parseInt(letter, 36) - 9, 0);
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
    if (rows * columns > MAX_CELLS) {
      const limit = MAX_CELLS.toLocaleString('en');
      throw new UserError(`A sheet spans more than ${limit} cells. Clear stray ones, such as ${letters}${row}.`);
    }
  }
}

function numberCell(stored: string): TableCell {
  // A program other than a spreadsheet may have written every digit of a long number.
  const isExact = /^-?\d+$/.test(stored) && /[1-9]/.test(stored.replace('-', '').slice(PRECISION));
  if (isExact) return { text: stored, type: 'number' };
  const number = Number(Number(stored).toPrecision(PRECISION));
  return { text: String(number), type: Math.abs(number) < 10 ** PRECISION ? 'number' : 'rounded' };
}

function cellOf(value: unknown): TableCell {
  if (isDate(value)) return { text: value.toJSON() ?? '', type: 'date' };
  if (typeof value === 'boolean') return { text: value ? 'TRUE' : 'FALSE' };
  return typeof value === 'string' ? { text: value } : ((value as TableCell | null) ?? { text: '' });
}

function recordOf(values: unknown[], index: number): FileRecord[] {
  const cells = values.slice(0, values.findLastIndex((value) => value !== null) + 1).map(cellOf);
  if (cells.length === 0) return [];
  return [{ row: index + 1, cells: cells.map(({ text }) => text), types: cells.map(({ type }) => type) }];
}

function notShown(links: string[], sheets: Sheet[]): string[] {
  if (links.length === 0) return [];
  const bare = (link: string): string => link.toLowerCase().replace(/^(?:https?:\/\/|mailto:)|\/$/g, '');
  const words = sheets.flatMap(({ records }) => records.flatMap(({ cells }) => cells.join(' ').split(/[\s<>]+/)));
  const shown = new Set(words.map(bare));
  return links.filter((link) => !shown.has(bare(link)));
}
