import { csvRow, pacer, writeCsv } from 'porterbot/logic';
import { textsOf, type Bank, type Keyword } from '../bank';
import { modeOf } from '../modes';
import { dataUrlOf } from '../replies/image';

export const FORMATS = ['csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

type LoadImage = (id: string) => Promise<Buffer | undefined>;

const CHARACTERS_PER_CHUNK = 65_536;

/** A bank as a file that imports back unchanged, except that a CSV file has no images. */
export async function writeBank(bank: Bank, format: Format, loadImage?: LoadImage): Promise<Buffer> {
  const keywords = [...bank.values()];
  const hasModes = bank.size > bank.keywords.size;
  const fitsMap = !hasModes && !keywords.some(({ responses }) => responses.some(({ image }) => image));
  const parts =
    format === 'csv' ? csvParts(keywords, hasModes) : fitsMap ? mapParts(keywords) : listParts(keywords, loadImage);
  const chunks: Buffer[] = [];
  let text = '';
  const pace = pacer();
  for (const part of parts) {
    if ((text += typeof part === 'string' ? part : await part).length < CHARACTERS_PER_CHUNK) continue;
    chunks.push(Buffer.from(text));
    text = '';
    if (pace.due()) await pace.rest();
  }
  return Buffer.concat([...chunks, Buffer.from(text)]);
}

function* csvParts(keywords: readonly Keyword[], hasModes: boolean): Iterable<string> {
  const reacts = keywords.some(({ responses }) => responses.some(({ kind }) => kind === 'reaction'));
  const used = (cells: string[]): string[] => cells.filter((_, at) => [true, true, reacts, hasModes][at]);
  yield writeCsv(used(['keyword', 'reply', 'reaction', 'mode']), []);
  for (const keyword of keywords) {
    for (const { kind, text } of keyword.responses) {
      if (text) yield csvRow(used([keyword.keyword, ...(kind === 'reply' ? [text, ''] : ['', text]), modeOf(keyword)]));
    }
  }
}

function* mapParts(keywords: readonly Keyword[]): Iterable<string> {
  yield '{';
  for (const [index, keyword] of keywords.entries()) {
    const [replies, reactions] = [textsOf(keyword, 'reply'), textsOf(keyword, 'reaction')];
    const value = JSON.stringify(reactions.length > 0 ? { replies, reactions } : replies);
    yield `${index > 0 ? ',' : ''}\n  ${JSON.stringify(keyword.keyword)}: ${value}`;
  }
  yield '\n}\n';
}

/** A map has room for neither two keywords that are spelt alike nor a reply's image, so this lists each response. */
function* listParts(keywords: readonly Keyword[], loadImage?: LoadImage): Iterable<string | Promise<string>> {
  let separator = '[\n  ';
  for (const keyword of keywords) {
    for (const { kind, text, image } of keyword.responses) {
      const item = { keyword: keyword.keyword, mode: modeOf(keyword), [kind]: text };
      yield separator;
      yield image && loadImage
        ? loadImage(image).then((bytes) => JSON.stringify({ ...item, image: bytes && dataUrlOf(image, bytes) }))
        : JSON.stringify(item);
      separator = ',\n  ';
    }
  }
  yield '\n]\n';
}
