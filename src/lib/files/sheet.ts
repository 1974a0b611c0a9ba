import { UserError } from '../errors';

/** What a workbook's cell holds in place of text. A `rounded` number has lost its digits after the fifteenth. */
export type CellType = 'number' | 'rounded' | 'date';

/** A cell, and in a workbook its type if that is not text. */
export interface TableCell {
  text: string;
  type?: CellType;
}

/** A raw row of the file. */
export interface FileRecord {
  /** The row number as a spreadsheet shows it: empty rows count, and a multi-line cell counts once. */
  row: number;
  cells: string[];
  /** In a workbook, the type of each cell that is not text. */
  types?: (CellType | undefined)[];
  /** Why the row could not be split into cells. */
  problem?: string;
}

/** The rows of a text table or of one sheet of a workbook, without the empty ones. */
export interface Sheet {
  /** The sheet's name. Only set for a workbook. */
  name?: string;
  /** The cell separator. Only set for a text table. */
  separator?: string;
  records: FileRecord[];
}

export const MAX_ROWS = 250_000;
/** How far down a table's header may be. */
export const HEADER_WITHIN = { rows: 30, characters: 16_384 };

const SEPARATORS = [',', ';', '\t', '|'];
/** Matches HTML and XML, which web applications often export with the extension `.xls`. */
const MARKUP = /^\s*(?:<!doctype html|<html|<table|<meta|<\?xml)/i;

export const tooManyRows = (maxRows: number): UserError =>
  new UserError(`That file has more than ${maxRows.toLocaleString('en')} rows, the most that I read.`);

/** What a spreadsheet calls the column at an index: `A` for 0, `AA` for 26. */
export const columnLetter = (index: number): string =>
  (index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/**
 * Splits a text table at commas, semicolons, tabs, pipes or the separator in a `sep=` line. It picks the separator
 * whose first rows get the highest `score`.
 *
 * @example
 * const { records } = await splitTable(text, (top) => top[0]?.cells.length ?? 0);
 */
export async function splitTable(
  text: string,
  score: (top: FileRecord[]) => number,
  maxRows = MAX_ROWS,
): Promise<Sheet> {
  const { splitRecords } = await import('./records');
  const unfenced = withoutCodeFence(text.replace(/^\ufeff/, ''));
  const declared = /^"?sep=([^"\r\n])"?[,;\t ]*(?=[\r\n]|$)/i.exec(unfenced);
  const body = unfenced.slice(declared?.[0].length);
  if (!body.trim()) throw new UserError('That file is empty.');
  if (MARKUP.test(body)) {
    throw new UserError('That file is a web page or XML. Open it in a spreadsheet, and save it as .xlsx or CSV.');
  }

  let best = { separator: ',', score: -Infinity };
  for (const separator of declared ? [declared[1]!, ...SEPARATORS] : SEPARATORS) {
    const top = await splitRecords(body.slice(0, HEADER_WITHIN.characters), separator, HEADER_WITHIN.rows);
    const scored = { separator, score: score(top.slice(0, HEADER_WITHIN.rows)) };
    if (scored.score > best.score) best = scored;
  }
  const records = await splitRecords(body, best.separator, maxRows + HEADER_WITHIN.rows);
  if (records.length > maxRows + HEADER_WITHIN.rows) throw tooManyRows(maxRows);
  return { separator: best.separator, records };
}

/** Text that was copied from a chat together with its code fence, without the fence. Line numbers stay as they were. */
export function withoutCodeFence(text: string): string {
  const opening = /^```\w*(?=[\r\n])/.exec(text);
  return opening && text.trimEnd().endsWith('```') ? text.trimEnd().slice(opening[0].length, -3) : text;
}
