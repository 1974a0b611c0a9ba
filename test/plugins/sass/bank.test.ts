import { responsesNamed } from '../../../src/plugins/sass/bank';
import { bankOf, reaction, reply } from './bank-of';

test('a bank lacks only what is new, and gives it the spelling that it knows', async () => {
  const bank = await bankOf([reply('macOS', 'No'), reaction('macos', '<:old:1>')]);
  const offered = [reply('MACOS', 'No'), reply('MACOS', 'no'), reply('macos', 'no'), reaction('macos', '<:renamed:1>')];
  expect(await bank.missingEntries(offered)).toEqual([
    { key: 'macos', keyword: 'macOS', kind: 'reply', text: 'no', place: 3 },
  ]);
});

test('a keyword goes with its last response', async () => {
  const bank = await bankOf([reply('a', 'One'), reply('a', 'Two')]);
  const keyword = bank.keywords.get('a')!;
  bank.remove(keyword, responsesNamed(keyword, 'One'));
  expect([bank.keywords.size, bank.responseCount]).toEqual([1, 1]);
  bank.remove(keyword, keyword.responses);
  expect([bank.keywords.size, bank.responseCount]).toEqual([0, 0]);
});

test.each([
  ['Yes', ['Yes']],
  ['YES', []],
  ['it’s  FINE', ["It's fine"]],
  ['#2', ['yes']],
  ['#1', ['#1']],
  ['#9', []],
  ['❤', ['❤️']],
])('%j names the responses %j', async (name, texts) => {
  const replies = ['Yes', 'yes', "It's fine", '#1'].map((text) => reply('a', text));
  const bank = await bankOf([...replies, reaction('a', '❤️')]);
  expect(responsesNamed(bank.keywords.get('a')!, name).map(({ text }) => text)).toEqual(texts);
});
