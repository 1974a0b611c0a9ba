import { makeEntry } from '../../../../src/plugins/sass/entry';
import { readEntries } from '../../../../src/plugins/sass/files/read';
import { FORMATS, writeBank } from '../../../../src/plugins/sass/files/write';
import { compileExpression } from '../../../../src/plugins/sass/matching/expression';
import { EXPRESSION_BUDGET_MS, ModeMatcher } from '../../../../src/plugins/sass/matching/mode-matcher';
import { type Mode, MODES } from '../../../../src/plugins/sass/modes';
import { takeImage } from '../../../../src/plugins/sass/replies/image';
import { bankOf, PNG, reply } from '../bank-of';

const entry = (mode: Mode, keyword: string, text = 'Hi') => makeEntry(keyword, 'reply', text, { mode });

test.each<[Mode, string, string, boolean]>([
  ['whole', 'good morning', '  Good   MORNING ', true],
  ['whole', 'good morning', 'good morning all', false],
  ['whole', 'hi', '`hi`', false],
  ['start', 'thanks', 'Thanks, Sam', true],
  ['start', 'thanks', 'thanks', true],
  ['start', 'thanks', 'thanksgiving', false],
  ['start', 'thanks', 'no thanks', false],
  ['start', 'wiki:', 'wiki:vlan', true],
  ['start', '谢谢', '谢谢你', true],
  ['part', 'mac', 'my MACHINE', true],
  ['part', 'straße', 'HAUPTSTRASSE', true],
  ['part', 'mac', 'https://example.org/mac', false],
  ['part', 'mac', 'ma c', false],
  ['regex', 'colou?r', 'COLOR', true],
  ['regex', '(?-i)TODO', 'todo', false],
  ['regex', 'example\\.org/\\w+', 'see https://example.org/a', true],
  ['regex', '^\\w+$', 'привет', true],
  ['regex', '^[\\w-]+$', 'é-ü', true],
  ['regex', '^\\W+$', 'привет', false],
  ['regex', '^\\\\w$', '\\w', true],
  ['regex', '\\btea\\b', 'steam', false],
  ['regex', '\\bcafé\\b', 'to the café.', true],
  ['regex', '\\bcafé\\b', 'cafés', false],
  ['regex', '(?i)\\b(чай|кофе)\\b|\\bмате\\b', 'Чай', true],
  ['regex', '\\bчай\\b.*\\bкофе\\b', 'чай или кофе', true],
  ['regex', '\\bчай\\b', 'случай', false],
])('%s %j on %j: %j', async (mode, keyword, message, fires) => {
  const bank = await bankOf([entry(mode, keyword)]);
  expect(bank.others!.match(message)).toHaveLength(fires ? 1 : 0);
});

test('a bank has no second matcher while it holds only ordinary keywords and commands', async () => {
  const bank = await bankOf([reply('hi', 'Hi'), entry('command', 'hi'), entry('part', 'hi')]);
  expect(bank.size).toBe(3);
  const part = bank.get('PART:hi')!;
  bank.remove(part, part.responses);
  expect([bank.size, bank.others]).toEqual([2, undefined]);
});

test('thousands of parts are all found', async () => {
  const bank = await bankOf(Array.from({ length: 3000 }, (_, at) => entry('part', `q${at}z`)));
  expect(bank.others!.match('aq0zb q1500zq2999z q3000z').map(({ keyword }) => keyword)).toEqual([
    'q0z',
    'q1500z',
    'q2999z',
  ]);
});

test.each([
  ['(a)\\1', /refers back/],
  ['a(?=b)', /looks ahead/],
  ['(?<!a)b', /looks behind/],
  ['(a', /missing closing \)/],
  ['[ab]{1000}[cd]{1000}', /too large/],
  ['é\\bü', /only at the start or the end/],
])('the expression %j is refused with the reason', (pattern, reason) => {
  expect(() => compileExpression(pattern)).toThrow(reason);
});

test('an expression that makes other engines hang is harmless', () => {
  expect(compileExpression('^(a+)+$').test(`${'a'.repeat(4000)}!`)).toBe(false);
});

test('a match does not hold the characters that mark its boundaries', () => {
  expect(compileExpression('\\bкаф(е)\\b').groupsIn('«кафе»')).toEqual(['кафе', 'е']);
});

test('once a message has used up its time, the other expressions are skipped and the slowest is named', async () => {
  const times = [0, 1, EXPRESSION_BUDGET_MS + 2];
  const matcher = new ModeMatcher<{ key: string }>(() => times.shift()!);
  for (const pattern of ['a', 'b', 'c']) matcher.add({ key: `REGEX:${pattern}` });
  await matcher.compile();
  const onOverrun = jest.fn();
  expect(matcher.match('abc', onOverrun)).toEqual([{ key: 'REGEX:a' }, { key: 'REGEX:b' }]);
  expect(onOverrun.mock.calls).toEqual([[{ key: 'REGEX:b' }]]);
});

describe('files', () => {
  test.each(FORMATS)('a %s export carries the modes', async (format) => {
    const entries = [...MODES.map((mode) => entry(mode, 'mode', mode)), entry('regex', '=\\S+  "A",')];
    entries.push(makeEntry('tea', 'reaction', '🍵', { mode: 'whole' }));
    const read = await readEntries(await writeBank(await bankOf(entries), format), `keywords.${format}`);
    expect(read.notes).toEqual([]);
    expect(read.entries).toHaveLength(entries.length);
    expect(read.entries).toEqual(expect.arrayContaining(entries));
  });

  test('a JSON export carries the images', async () => {
    const image = takeImage(PNG, new Map());
    const entries = ['', 'Look'].map((text) => makeEntry('cat', 'reply', text, { image }));
    const read = await readEntries(await writeBank(await bankOf(entries), 'json', async () => PNG), 'keywords.json');
    expect(read).toEqual({ entries, notes: [], images: new Map([[image, PNG]]) });
  });

  test('a bad mode and a bad expression are named by row', async () => {
    const file = Buffer.from('Keyword;Reply;Mode\na;b;Whole message\nc;d;fuzzy\n(e;f;REGEX\ng;h;\n');
    await expect(readEntries(file, 'a.csv')).rejects.toThrow(
      /:\n- row 3: `fuzzy` is no mode.*\n- row 4: .*missing closing \).*$/,
    );
  });
});
