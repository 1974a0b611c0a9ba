export { csvRow, writeCsv } from './csv';
export { decodeText, type DecodeOptions } from './decode';
export { jsonFits, type JsonLimits } from './json';
export { pacer } from './pacer';
export { fileError, readFileUpTo } from './read';
export { columnLetter, splitTable, withoutCodeFence } from './sheet';
export type { CellType, FileRecord, Sheet, TableCell } from './sheet';
export { hasHeader, readTable, refuseRows, type RowProblem, type TableOptions, type TableRow } from './table';
export { isWorkbook, readWorkbook, type Workbook } from './workbook';
