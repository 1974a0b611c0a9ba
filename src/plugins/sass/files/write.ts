import { csvRow, pacer, writeCsv } from 'porterbot/logic';
import { textsOf, type Bank, type Keyword } from '../bank';

export const FORMATS = ['csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

const CHARACTERS_PER_CHUNK = 65_536;

/** A bank as a file that imports back unchanged. */
export async function writeBank(bank: Bank, format: Format): Promise<Buffer> {
  const keywords = [...bank.keywords.values()];
  const chunks: Buffer[] = [];
  let text = '';
  const pace = pacer();
  for (const part of format === 'csv' ? csvParts(keywords) : jsonParts(keywords)) {
    if ((text += part).length < CHARACTERS_PER_CHUNK) continue;
    chunks.push(Buffer.from(text));
    text = '';
    if (pace.due()) await pace.rest();
  }
  return Buffer.concat([...chunks, Buffer.from(text)]);
}

function* csvParts(keywords: readonly Keyword[]): Iterable<string> {
  const reacts = keywords.some(({ responses }) => responses.some(({ kind }) => kind === 'reaction'));
  const width = reacts ? 3 : 2;
  yield writeCsv(['keyword', 'reply', 'reaction'].slice(0, width), []);
  for (const { keyword, responses } of keywords) {
    for (const { kind, text } of responses) {
      yield csvRow(kind === 'reply' ? [keyword, text, ''].slice(0, width) : [keyword, '', text]);
    }
  }
}

function* jsonParts(keywords: readonly Keyword[]): Iterable<string> {
  yield '{';
  for (const [index, keyword] of keywords.entries()) {
    const [replies, reactions] = [textsOf(keyword, 'reply'), textsOf(keyword, 'reaction')];
    const value = JSON.stringify(reactions.length > 0 ? { replies, reactions } : replies);
    yield `${index > 0 ? ',' : ''}\n  ${JSON.stringify(keyword.keyword)}: ${value}`;
  }
  yield '\n}\n';
}
