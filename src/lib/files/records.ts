import { CsvError, parse } from 'csv-parse';
import { expectAnyLength } from './csv-row-length';
import { pacer } from './pacer';
import type { FileRecord } from './sheet';

const CHUNK_BYTES = 8192;
const MAX_ROW_BYTES = 65_536;
/** A spreadsheet's row limit. A saved file may include all those rows, even if they are empty. */
const MAX_ROWS_WITH_EMPTY = 2 ** 20;
const OPEN_QUOTE = 'a quote opens and is not closed; write a quote inside a quoted cell as ""';
const TOO_FAR = 'it lies beyond the last row of a spreadsheet; remove the empty rows';

/** Splits text into rows, leaving out the empty ones. A row that cannot be split is the last one. */
export async function splitRecords(text: string, delimiter: string, limit: number): Promise<FileRecord[]> {
  const records: FileRecord[] = [];
  let row = 0;
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    raw: true,
  });
  expectAnyLength(parser);
  parser.on('data', ({ record, raw }: { record: string[]; raw: string }) => {
    row++;
    pending = 0;
    if (record.some((cell) => cell.trim())) records.push({ row, ...cleanCells(record, raw) });
  });
  const failure = new Promise<unknown>((resolve) => parser.on('end', resolve).on('error', resolve));

  const bytes = Buffer.from(text);
  const pace = pacer();
  let pending = 0;
  for (let at = 0; at < bytes.length && records.length <= limit && !parser.destroyed; at += CHUNK_BYTES) {
    pending += CHUNK_BYTES;
    await new Promise((resolve) => parser.write(bytes.subarray(at, at + CHUNK_BYTES), resolve));
    if (pending > MAX_ROW_BYTES || row > MAX_ROWS_WITH_EMPTY) {
      parser.destroy();
      const problem = pending > MAX_ROW_BYTES ? `it is over 64 KiB long, or ${OPEN_QUOTE}` : TOO_FAR;
      return [...records, { row: row + 1, cells: [], problem }];
    }
    if (pace.due()) await pace.rest();
  }
  parser.end();
  if ((await failure) instanceof CsvError) records.push({ row: row + 1, cells: [], problem: OPEN_QUOTE });
  return records;
}

/**
 * Trims cells and detects an unclosed quote. The lenient parser keeps `say "hi"`, but lets such a quote swallow later
 * rows.
 */
function cleanCells(record: string[], raw: string): Omit<FileRecord, 'row'> {
  const wasQuoted = (cell: string): boolean => raw.includes(`"${cell.replaceAll('"', '""')}"`);
  const cells = record.map((cell) => {
    if (!/\s$/.test(cell) || wasQuoted(cell)) return cell;
    // Space after a closing quote makes the parser hand the quotes back.
    const [trimmed, inner] = [cell.trimEnd(), cell.trimEnd().slice(1, -1)];
    return trimmed === `"${inner}"` && wasQuoted(inner) ? inner : trimmed;
  });
  return cells.some((cell) => /[\r\n]/.test(cell) && !wasQuoted(cell)) ? { cells, problem: OPEN_QUOTE } : { cells };
}
