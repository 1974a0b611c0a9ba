/**
 * Matches a cell that a spreadsheet would run as a formula. Leading apostrophes match too, so that escaping is
 * reversible.
 */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/**
 * CSV that is safe to open in a spreadsheet, and that `readTable` reads back unchanged. A cell that would be run as a
 * formula gets an apostrophe in front, and a byte-order mark tells Excel that the file is UTF-8.
 *
 * @example
 * const text = writeCsv(['keyword', 'reply'], [['+1', 'Agreed']]);
 */
export function writeCsv(header: readonly string[], rows: Iterable<readonly (string | number | null)[]>): string {
  let text = `\ufeff${csvRow(header)}`;
  for (const row of rows) text += csvRow(row);
  return text;
}

/** One more row for what `writeCsv` began, for a file too long to write in one go. */
export function csvRow(cells: readonly (string | number | null)[]): string {
  return `${cells.map(writeCell).join(',')}\r\n`;
}

function writeCell(value: string | number | null): string {
  if (typeof value !== 'string') return String(value ?? '');
  const safe = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n`]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Takes off the apostrophe that `writeCsv` puts before a formula. */
export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
