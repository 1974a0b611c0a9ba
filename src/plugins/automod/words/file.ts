import {
  clip,
  code,
  decodeText,
  isWorkbook,
  jsonFits,
  listOf,
  pacer,
  plural,
  readWorkbook,
  refuseRows,
  splitTable,
  UserError,
  withoutCodeFence,
  type FileRecord,
  type RowProblem,
} from 'porterbot/logic';
import { MOST_WORDS } from '../limits';
import { normalForm, patternProblem } from './pattern';

const HEADER = /^(?:(?:banned|blocked|bad|filtered)[ _-]?)?(?:word|keyword|phrase|pattern|term|entry)s?$/i;
const HEADER_WITHIN = 30;

interface Cell {
  where: string;
  text: string;
  problem?: string;
}

const filled = ({ cells }: FileRecord): string[] => cells.filter((cell) => cell.trim() !== '');
const columnIn = ({ cells }: FileRecord): number => cells.findIndex((cell) => HEADER.test(normalForm(cell)));
const isComment = (record: FileRecord): boolean => /^\s*(?:#|\/\/)(?:\s|$)/.test(filled(record)[0] ?? '');

/** In a plain list, `word` or `term` may be an entry. It is a header only at the top, or below an empty row. */
function headerOf(records: readonly FileRecord[]): FileRecord | undefined {
  return records.slice(0, HEADER_WITHIN).find((record, at) => {
    const isSetApart = at === 0 || filled(record).length > 1 || (at < 5 && records[at - 1]!.row < record.row - 1);
    return isSetApart && columnIn(record) >= 0;
  });
}

function cellsOfTable(all: readonly FileRecord[], notes: string[]): Cell[] {
  const records = all.filter((record) => !isComment(record) && (record.problem || filled(record).length > 0));
  const comments = all.filter(isComment).length;
  if (comments > 0) notes.push(`I passed over ${plural(comments, 'comment')}.`);
  const header = headerOf(records);
  if (header) {
    const [column, above] = [columnIn(header), records.indexOf(header)];
    const others = header.cells
      .filter((title, at) => at !== column && title.trim())
      .map((title) => code(clip(title, 30)));
    notes.push(
      `I took row ${header.row} for the header${above > 0 ? `, and passed over ${plural(above, 'row')} above it` : ''}.`,
    );
    if (others.length > 0) notes.push(`I did not read ${listOf(others, 'and', 5)}.`);
    const titles = header.cells.length;
    return records.slice(above + 1).flatMap(({ row, cells, problem }) => {
      const spills = cells.slice(titles).some((cell) => cell.trim());
      const found =
        problem ?? (spills ? 'has more cells than the header. Put a phrase with a comma in quotes' : undefined);
      const text = cells[column] ?? '';
      const isHeaderAgain = cells.join() === header.cells.join();
      return isHeaderAgain
        ? []
        : { where: `row ${row}`, text, problem: found ?? (text.trim() ? undefined : 'has no word') };
    });
  }
  // One line is a list, as Discord's own AutoMod shows it. Several cells in several rows could be a table.
  const several =
    'has several cells. Put each entry on its own line, a phrase with a comma in quotes, or `word` above its column';
  return records.flatMap((record) => {
    const [where, cells] = [`row ${record.row}`, filled(record)];
    const problem = record.problem ?? (cells.length > 1 && records.length > 1 ? several : undefined);
    return problem ? { where, text: '', problem } : cells.map((text) => ({ where, text }));
  });
}

function cellsOfJson(text: string): Cell[] {
  if (!jsonFits(text, { values: 2 * MOST_WORDS, depth: 5 }))
    throw new UserError('That JSON holds more than a list of words.');
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (cause) {
    throw new UserError('That file starts like JSON, but is not valid JSON.', { cause });
  }
  const values = Object.values(parsed as object) as unknown[];
  const list = Array.isArray(parsed) ? values : values.length === 1 && values[0];
  if (!Array.isArray(list)) throw new UserError('JSON should be one list of texts, such as `["word", "two words"]`.');
  return list.map((item: unknown, at) => ({
    where: `item ${at + 1}`,
    ...(typeof item === 'string' ? { text: item } : { text: '', problem: 'is not a text' }),
  }));
}

async function cellsOf(bytes: Uint8Array, notes: string[]): Promise<Cell[]> {
  if (isWorkbook(bytes)) {
    const [sheet, ...others] = (await readWorkbook(bytes)).sheets.filter(({ records }) => records.length > 0);
    if (others.length > 0) notes.push(`I read only the sheet ${code(sheet?.name ?? '')}.`);
    return cellsOfTable(sheet?.records ?? [], notes);
  }
  const text = await decodeText(bytes, {
    onGuess: (encoding) => notes.push(`It is not UTF-8, so I read it as ${encoding}.`),
  });
  const body = withoutCodeFence(text).trim();
  if (/^(?:\[\s*["[\]{]|\{\s*")/.test(body.replace(/^(?:(?:#|\/\/).*\s+)+/, ''))) return cellsOfJson(body);
  const cellsPerRow = (top: FileRecord[]): number => top.reduce((sum, { cells }) => sum + cells.length, 0);
  const score = (top: FileRecord[]): number =>
    (top.some((record) => columnIn(record) >= 0) ? 1e6 : 0) + cellsPerRow(top);
  return cellsOfTable((await splitTable(text, score)).records, notes);
}

/**
 * The entries of a list with one on each line, of one line with commas, of a table with a column `word`, or of a JSON
 * list. One bad entry refuses the file. `notes` say what was not read.
 */
export async function readWordFile(bytes: Uint8Array): Promise<{ patterns: string[]; notes: string[] }> {
  const notes: string[] = [];
  const patterns: string[] = [];
  const problems: RowProblem[] = [];
  const pace = pacer();
  for (const { where, text, problem: unreadable } of await cellsOf(bytes, notes)) {
    const pattern = normalForm(text);
    const unfit = unreadable ? undefined : patternProblem(pattern);
    const problem = unreadable ?? (unfit && `${code(clip(text, 40))} ${unfit}`);
    if (problem) problems.push({ where, problem });
    else patterns.push(pattern);
    if (pace.due()) await pace.rest();
  }
  refuseRows(problems);
  if (patterns.length === 0) throw new UserError(['That file holds no words.', ...notes].join(' '));
  return { patterns, notes };
}
