import { clip, code, hasHeader, plural, readTable, readWorkbook, splitTable } from 'porterbot/logic';
import type { CellType, FileRecord, Sheet, TableOptions } from 'porterbot/logic';
import { MAX_RESPONSES } from '../entry';
import type { Collector } from './collector';
import { columnNamed, COLUMNS, withoutNumbering, type ColumnName } from './columns';

const TABLE: TableOptions<ColumnName> = {
  columns: COLUMNS,
  isHeader: (found) => found.has('keyword') && (found.has('reply') || found.has('reaction')),
  repeats: true,
  baseTitle: withoutNumbering,
  maxRows: MAX_RESPONSES,
};

const AS_TEXT = 'Format the cell as Text, and type it again.';
const LOSSY_CELL_PROBLEMS: Partial<Record<CellType, string>> = {
  date: `The spreadsheet has turned a cell into a date or a time. ${AS_TEXT}`,
  rounded: `The spreadsheet has kept only 15 digits of a long number. ${AS_TEXT}`,
};
/** What a spreadsheet writes to a CSV file for a long number, and for text that it took for a formula. */
const MANGLED = /^(?:\d(?:[.,]\d+)?E\+\d\d|#(?:NAME\?|VALUE!|REF!|ERROR!))$/;

/** Whether text has a header that names the columns of a bank. */
export async function isTable(text: string): Promise<boolean> {
  const score = (records: FileRecord[]): number => Number(hasHeader({ records }, TABLE));
  return hasHeader(await splitTable(text.slice(0, 16_384), score), TABLE);
}

/** Collects a table in which each row gives all of its replies and reactions to each of its keywords. */
export async function collectTable(source: string | Sheet, collector: Collector): Promise<void> {
  const sheet = typeof source === 'string' ? '' : `sheet ${code(clip(source.name ?? '', 40))}, `;
  const onUnused = (titles: string[]): void => titles.forEach((title) => collector.leaveOut('column', title));
  for (const { row, cells, repeated = {}, problem } of await readTable(source, { ...TABLE, onUnused })) {
    const where = `${sheet}row ${row}`;
    const all = Object.values(repeated).flat();
    const fault = problem ?? all.map(({ type }) => type && LOSSY_CELL_PROBLEMS[type]).find(Boolean);
    if (fault) {
      collector.refuse(where, fault);
      continue;
    }
    if (columnNamed(cells.keyword) === 'keyword' && all.length > 1 && all.every(({ text }) => columnNamed(text))) {
      collector.remark(where, 'Left out a repeated header');
      continue;
    }
    if (all.some(({ type }) => type === 'number'))
      collector.remark(where, 'Read a number without its format, such as %');
    if (all.some(({ text }) => MANGLED.test(text)))
      collector.remark(where, 'A spreadsheet seems to have changed a cell');

    const filled = (column: ColumnName): string[] =>
      (repeated[column] ?? []).map(({ text }) => text).filter((text) => text.trim());
    const [keywords, replies, reactions] = [filled('keyword'), filled('reply'), filled('reaction')];
    // An empty text gets the refusal that names what is missing.
    if (keywords.length === 0) keywords.push('');
    if (replies.length + reactions.length === 0) replies.push('');
    for (const keyword of keywords) {
      for (const reply of replies) collector.add(where, keyword, 'reply', reply, { mode: cells.mode });
      for (const reaction of reactions) collector.add(where, keyword, 'reaction', reaction, { mode: cells.mode });
    }
  }
}

/** Collects every sheet that has a header. */
export async function collectWorkbook(bytes: Uint8Array, collector: Collector): Promise<void> {
  const { sheets, hiddenLinks } = await readWorkbook(bytes);
  const tables = sheets.filter((sheet) => hasHeader(sheet, TABLE));
  for (const sheet of sheets) {
    // If none has a header, reading the first gives the refusal that asks for one.
    if (tables.length === 0 || tables.includes(sheet)) await collectTable(sheet, collector);
    else collector.leaveOut('sheet', sheet.name ?? '');
  }
  if (tables.length > 1) collector.note(`Read ${plural(tables.length, 'sheet')}.`);
  if (hiddenLinks.length > 0) {
    collector.note(`Left out ${plural(hiddenLinks.length, 'link')} behind a cell's text. Write a link out to keep it.`);
  }
}
