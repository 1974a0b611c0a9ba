import { isWorkbook, readTable, readWorkbook } from 'porterbot/logic';
import { linksTo, xlsxOf, zipOf } from './xlsx';

test('each sheet that holds anything is read as text, with the row numbers of the spreadsheet', async () => {
  const file = xlsxOf({ Empty: [], People: [['Our club'], [], ['Name', 'Age'], ['Sam & Kim', { number: '20' }]] });
  const { sheets } = await readWorkbook(file);
  expect([isWorkbook(file), isWorkbook(Buffer.from('PK,Name'))]).toEqual([true, false]);
  expect(sheets.map(({ name }) => name)).toEqual(['People']);
  expect(await readTable(sheets[0], { columns: { name: [], age: [] } })).toEqual([
    { row: 4, cells: { name: 'Sam & Kim', age: '20' } },
  ]);
});

test.each([
  [{ number: '0.30000000000000004' }, '0.3', 'number'],
  [{ number: '1.2345678E7' }, '12345678', 'number'],
  [{ number: '1234567890123456789' }, '1234567890123456789', 'number'],
  [{ number: '1.2345678901234501E+18' }, '1234567890123450000', 'rounded'],
  [{ date: 46023 }, '2026-01-01T00:00:00.000Z', 'date'],
])('the cell %j is %s', async (cell, text, type) => {
  const { sheets } = await readWorkbook(xlsxOf({ A: [[cell]] }));
  expect(sheets[0].records).toEqual([{ row: 1, cells: [text], types: [type] }]);
});

test('links count as hidden unless a cell shows them', async () => {
  const links = linksTo('mailto:sam@uni.example', 'https://club.example/', 'https://club.example/rules');
  const { hiddenLinks } = await readWorkbook(xlsxOf({ A: [['Sam@uni.example', 'club.example', 'Rules']] }, links));
  expect(hiddenLinks).toEqual(['https://club.example/rules']);
});

const FAR_CELL = '<worksheet><sheetData><row r="99999"><c r="XFD99999"><v>1</v></c></row></sheetData></worksheet>';

test.each([
  [/old Excel workbook \(.xls\)/, () => Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  [/OpenDocument file, such as .ods/, () => zipOf({ mimetype: '', 'content.xml': '' })],
  [/Word document/, () => zipOf({ 'word/document.xml': '' })],
  [/ZIP archive. Unpack it/, () => zipOf({ 'members.csv': 'email' })],
  [/is empty/, () => xlsxOf({ A: [] })],
  [/damaged/, () => xlsxOf({ A: [['a']] }).subarray(0, 300)],
  [/unpacks to more than 64 MiB/, () => xlsxOf({ A: [['a']] }, { 'xl/big.xml': Buffer.alloc(64 * 2 ** 20) })],
  [/10,000,000 cells.*XFD99999/, () => xlsxOf({ A: [] }, { 'xl/worksheets/0.xml': FAR_CELL })],
])('a file is refused as %s', (cause, file) => expect(readWorkbook(file())).rejects.toThrow(cause));

test('a web page under the name of a workbook is named', async () => {
  await expect(readTable('<html><table><tr><td>name', { columns: { name: [] } })).rejects.toThrow(/web page/);
});
