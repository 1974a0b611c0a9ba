import { readWordFile } from '../../../src/plugins/automod/words/file';
import { planMirror } from '../../../src/plugins/automod/words/mirror-plan';
import { parsePattern } from '../../../src/plugins/automod/words/pattern';
import { chat } from './chat';

const WORDS = [
  'ass',
  'scam',
  'slut',
  'fail',
  'cop',
  'don',
  'coño',
  'scheiße',
  'сука',
  '笨蛋',
  'c++',
  '🖕',
  'free nitro',
  'spamm*',
  '*coin',
  '*xyzzy*',
  'f*ck off',
  'buy * now',
];
let rules: Awaited<ReturnType<typeof chat>>;
beforeAll(async () => (rules = await chat({ words: WORDS, settings: { words: { allowed: ['Bitcoin'] } } })));

// prettier-ignore
test.each([
  'SCAM!', 'a (scam).', "the scam's end", 'sc\u200bam', 's\u00adc\u2060a\ufe0fm', 's\u{e0020}cam', 'ｓｃａｍ', '𝐬𝐜𝐚𝐦', '𝓼𝓬𝓪𝓶', 'ⓢⓒⓐⓜ', '⒮⒞⒜⒨',
  '🆂🅲🅰️🅼', '🇸\u200b🇨\u200b🇦\u200b🇲', 'ꜱᴄᴀᴍ', 'sсаm', 'ЅСАМ', 'scαm', 'slυt', 'scám', 's̶c̶a̶m̶', 's̷̛̖c̸̨a̵͝m̴', 'sc4m', '5cam', 'sIut', 's1ut', 'a$$', 'sc@m',
  '**sc**am', 's*c*a__m__', '_scam_', '~~sc~~am', 's||c||am', '||scam||', 's`c`am', '```\nscam\n```', 'sc\\am', '# scam', '> scam', 'you|scam',
  'sc[a](https://example.com)m', '<@123>scam', 'anti-scam', 'COÑO', 'con\u0303o', 'SCHEISSE', 'СУКА', 'cyка', '你是笨蛋吗', 'c++!', 'ok🖕🏽',
  'FREE   nitro', 'free\nnitro', '**free** ||nitro||', 'free-nitro', 'spamm', 'spammers', 'dogecoin', 'axyzzyb', 'oh fuck off', 'buy it now',
])('%j is caught', (text) => expect(rules.alone(text)?.rule).toBe('words'));

// prettier-ignore
test.each([
  'class', 'assassin', 'cl**ass**ic', '**ass**ume', 'cl||ass||', 'cl\u200bass', 'ass_render()', 'scampi', 'scam2', 'as sure', 'a Galaxy A55', 'port 455',
  'fall', 'FALL', "don't", 'cono', 'вынести сор из избы', 'cyka', 'c+', 'free, nitro', 'carefree nitro', 'free nitrogen', 'spam', 'antispammer',
  'coins', 'BITCOIN', 'fuck offence', 'buy now', 'buy it right now', '<@455>', '',
])('%j is innocent', (text) => expect(rules.alone(text)).toBeUndefined());

test("a file's name is read as words, and the hit says which entry fits", () => {
  const [hit] = rules.say('', { files: [{ name: 'SPOILER_my_dogecoin.png', size: 1 }] });
  expect(hit).toMatchObject({ why: "`dogecoin` fits `*coin`, in a file's name", word: 'dogecoin' });
});

test('an allowed word does not hide a banned one after it', () => {
  expect(rules.alone('bitcoin or dogecoin')?.word).toBe('dogecoin');
});

test('of many entries with one start, each is found and no other word is', async () => {
  const name = (at: number) => `w${at.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[+digit]!)}x`;
  const { alone } = await chat({ words: Array.from({ length: 5000 }, (_, at) => `free ${name(at * 2)}`) });
  const found = Array.from({ length: 500 }, (_, at) => Boolean(alone(`so free ${name(at * 19)}!`)));
  expect(found).toEqual(found.map((_, at) => at % 2 === 0));
});

test.each([
  ['*', 'nothing to match'],
  ['||\u200b||', 'nothing to match'],
  ['*a*', 'too much'],
  ['**scam**', 'formatting'],
  ['x'.repeat(201), 'longer than 200'],
])('the entry %j is refused', (typed, why) => expect(() => parsePattern(typed)).toThrow(why));

describe('a file', () => {
  const read = (text: string, encoding: BufferEncoding = 'utf8') => readWordFile(Buffer.from(text, encoding));

  test.each([
    'Scam\r\n\r\n free nitro \r\nspam*',
    'scam, free nitro, spam*',
    '# our list\nscam\n"free nitro"\nspam*\n',
    'Our list\n\nWord\nscam\nfree nitro\nspam*',
    'added by;Banned words\nsam;scam\nkim;free nitro\nkim;spam*',
    '["scam", "free nitro", "spam*"]',
    '{"words": ["scam", "free nitro", "spam*"]}',
  ])('%j is read', async (text) => {
    expect((await read(text)).patterns).toEqual(['scam', 'free nitro', 'spam*']);
    expect((await read(`\ufeff${text}`, 'utf16le')).patterns).toHaveLength(3);
  });

  test('an entry that could be a header stays an entry further down', async () => {
    expect((await read('scam\nterm\nspam')).patterns).toEqual(['scam', 'term', 'spam']);
  });

  test.each([
    ['scam,3\nspam,1', 'row 1: has several cells'],
    ['scam\n*\n', 'row 2: `*` has nothing'],
    ['["scam", 4]', 'item 2: is not a text'],
    ['["scam",', 'not valid JSON'],
    ['# nothing', 'no words'],
    ['word,added by', 'no words'],
    ['// ours\n["scam", "spam"]', 'not valid JSON'],
  ])('%j is refused', (text, why) => expect(read(text)).rejects.toThrow(why));
});

test("the copy for Discord's AutoMod keeps to its limits", () => {
  const patterns = ['f*ck', 'x'.repeat(61), ...Array.from({ length: 2500 }, (_, at) => `*w${at}*`)];
  const source = { patterns, allowed: [], exemptRoles: [], exemptChannels: [], otherRules: 4 };
  const { rules, unfit, withoutRoom } = planMirror(source);
  expect([rules.map(({ length }) => length), unfit, withoutRoom]).toEqual([[1000, 1000], 2, 500]);
  expect(planMirror({ ...source, exemptRoles: Array(21).fill('1') })).toMatchObject({
    rules: [],
    obstacle: expect.stringContaining('20 roles'),
  });
});
