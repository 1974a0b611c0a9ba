import { crc32, deflateRawSync } from 'node:zlib';

/** A ZIP archive without its directory, which a reader of a stream does not need. */
export function zipOf(files: Record<string, string | Buffer>): Buffer {
  const entries = Object.entries(files).flatMap(([name, content]) => {
    const [bytes, header] = [Buffer.from(content), Buffer.alloc(30)];
    const packed = deflateRawSync(bytes, { level: 1 });
    header.write('504b0304140000000800', 'hex');
    [crc32(bytes), packed.length, bytes.length, name.length].forEach((value, at) =>
      header.writeUInt32LE(value, 14 + 4 * at),
    );
    return [header, Buffer.from(name), packed];
  });
  return Buffer.concat([...entries, Buffer.from('504b0506'.padEnd(44, '0'), 'hex')]);
}

/** Text, a number as the file spells it, or a date as its count of days. */
export type Cell = string | { number: string } | { date: number };

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function cellXml(cell: Cell, place: string) {
  if (typeof cell === 'string') return cell && `<c r="${place}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  return 'date' in cell ? `<c r="${place}" s="1"><v>${cell.date}</v></c>` : `<c r="${place}"><v>${cell.number}</v></c>`;
}

function sheetXml(rows: Cell[][]) {
  const rowXml = (cells: Cell[], row: number) =>
    `<row r="${row}">${cells.map((cell, at) => cellXml(cell, `${'ABCDEFGH'[at]}${row}`)).join('')}</row>`;
  return `<worksheet><sheetData>${rows.map((cells, at) => rowXml(cells, at + 1)).join('')}</sheetData></worksheet>`;
}

/** A workbook of sheets by name. `more` adds files to it, or replaces them. */
export function xlsxOf(sheets: Record<string, Cell[][]>, more: Record<string, string | Buffer> = {}): Buffer {
  const each = (xml: (name: string, at: number) => string) => Object.keys(sheets).map(xml).join('');
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zipOf({
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${each((name, at) => `<sheet name="${name}" r:id="s${at}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, at) => `<Relationship Id="s${at}" Type="${type}/worksheet" Target="worksheets/${at}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(Object.values(sheets).map((rows, at) => [`xl/worksheets/${at}.xml`, sheetXml(rows)])),
    ...more,
  });
}

/** For `more`: the first sheet's links. */
export const linksTo = (...targets: string[]) => ({
  'xl/worksheets/_rels/0.xml.rels': `<Relationships>${targets.map((target) => `<Relationship Target="${target}"/>`).join('')}</Relationships>`,
});
