import { parse } from 'csv-parse';
import { expectAnyLength } from '../../../src/lib/files/csv-row-length';

test('csv-parse still reads the field that is overridden: a strict parser takes rows of any length', async () => {
  const parser = parse();
  expectAnyLength(parser);
  expect(await parser.end('a,b\nc\nd,e,f\n').toArray()).toEqual([['a', 'b'], ['c'], ['d', 'e', 'f']]);
});
