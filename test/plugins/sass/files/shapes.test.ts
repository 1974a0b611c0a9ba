import { readEntries } from '../../../../src/plugins/sass/files/read';
import { linksTo, xlsxOf, type Cell } from '../../../lib/files/xlsx';
import { reply } from '../bank-of';

const reading = (data: string | Buffer, name = 'upload') => readEntries(Buffer.from(data), name);
const read = async (...file: Parameters<typeof reading>) => (await reading(...file)).entries;
const notes = async (...file: Parameters<typeof reading>) => (await reading(...file)).notes.join(' ');
const BOTH = [reply('hi', 'Hello'), reply('hi', 'Hey')];

test.each([
  'keyword,reply,reply\nhi,Hello,Hey',
  'Keyword;Reply 1;Reply 2;Reply 3\nhi;Hello;;Hey',
  'Trigger;Response A;Response (B)\nhi;Hello;Hey',
  'keyword,First reply,Alt. reply\nhi,Hello,Hey',
  'trigger,response,answer\nhi,Hello,Hey',
  'Club: Go\nkeyword,reply\nhi,Hello\nhi,Hey',
  '{"hi": "Hello", "hi": "Hey"}',
  '{"keyword": "hi", "reply": ["Hello", "Hey"]}',
  '[{"keyword": "hi", "reply": "Hello", "reply": "Hey"}]',
  '[{"triggers": ["hi"], "reply_1": "Hello", "reply_2": "Hey"}]',
  '{"keywords": [{"keyword": "hi", "replies": ["Hello", "Hey"]}]}',
  '{"responses": {"hi": ["Hello", "Hey"]}}',
  '{"1": {"trigger": "hi", "response": "Hello"}, "2": {"trigger": "hi", "response": "Hey"}}',
  '# Ours\nhi:\n  - Hello # the usual one\n  - Hey\n',
  '---\nhi: Hello\r\nhi: Hey',
  '- keyword: hi\n  replies: [Hello, Hey]',
])('%j holds two replies, and nothing is left out', async (text) => {
  expect(await reading(text)).toEqual({ entries: BOTH, notes: [] });
});

test('numbers, and what YAML has other types for, stay as they are written', async () => {
  expect(await read('{"id": 1234567890123456789, "price": [1.50, 1e3], "a\\":": "\\\\"}')).toEqual([
    reply('id', '1234567890123456789'),
    reply('price', '1.50'),
    reply('price', '1e3'),
    reply('a":', '\\'),
  ]);
  expect(await read('007: no\nnull: 1:30')).toEqual([reply('007', 'no'), reply('null', '1:30')]);
});

test('an export of the keywords "keyword" and "reply" is not taken for one entry', async () => {
  expect(await read('{"keyword": ["a"], "reply": ["b"]}')).toEqual([reply('keyword', 'a'), reply('reply', 'b')]);
});

test.each([
  ['keyword,reply,Second choice,Unused\nhi,Hello,Hey,', 'Left out the column `Second choice`.'],
  ['[{"keyword": "hi", "reply": "Hello", "regex": true, "id": 1}]', 'Left out the fields `regex` and `id`.'],
  ['{"version": 2, "items": [{"keyword": "hi", "reply": "Hello"}]}', 'Left out the field `version`.'],
  ['keyword,reply\nhi,Hello\nkeyword,reply', 'Left out a repeated header: row 3.'],
  ['keyword,reply\nid,1.23457E+18\nlol,#NAME?', 'A spreadsheet seems to have changed a cell: row 2 and row 3.'],
])('%j gets a note', async (text, note) => expect(await notes(text)).toBe(note));

test.each([
  ['{"trigger": "Warning!", "answer": "42", "hi": "Hello"}', /could be one entry/],
  ['hi: Hello\nrules: Read #rules', /YAML.*line 2.*quotes/],
  ['rules: !rules are pinned', /YAML.*line 1/],
  ['news: &more to come', /YAML.*line 1/],
  ['hi: *waves*', /YAML.*quotes/],
])('%j is refused', (text, cause) => expect(read(text)).rejects.toThrow(cause));

test.each([
  ['{"414589031223512": {"GUILD": {"1": {"commands": {}}}}}', 'settings.json', "Red-DiscordBot's CustomCommands"],
  ['{"964565433247": {"GUILD": {"1": {"trigger_list": {}}}}}', 'settings.json', "Red-DiscordBot's ReTrigger"],
  ['{"0": {"GLOBAL": {"prefix": ["!"]}}}', 'settings.json', 'Red-DiscordBot'],
  ['', 'redv3_club_2026-01-01T00-00-00.tar.gz', 'Red-DiscordBot'],
  ['# Keys are triggers\n\ntea:\n- res: Milk?\n  id: 2b', 'message.txt', 'NadekoBot'],
  ['prefix: "!"\nplugins:\n  tags:\n    config: {}', 'config.yml', 'Zeppelin'],
  ['{"cases": [{"case_number": 1}]}', 'export.json', 'Zeppelin'],
  ['SQLite format 3\0', 'bot.db', 'SQLite database'],
])("another bot's file is named: %j", (text, name, bot) => expect(read(text, name)).rejects.toThrow(bot));

describe('a workbook', () => {
  const bank = (...rows: Cell[][]) => [['Keyword', 'Reply'], ...rows];

  test('is read from every sheet with a header, and the rest is named', async () => {
    const sheets = { Help: [['Fill in the rest']], A: bank(['hi', 'Hello']), B: bank(['hi', 'Hey', 'by Sam']) };
    expect(await reading(xlsxOf(sheets, linksTo('https://club.example')))).toEqual({
      entries: BOTH,
      notes: [
        'Read 2 sheets.',
        expect.stringContaining('1 link'),
        'Left out the sheet `Help`.',
        'Left out the column `C`.',
      ],
    });
  });

  test('may hold numbers, whose format is lost', async () => {
    expect(await reading(xlsxOf({ A: bank([{ number: '404' }, 'Not found']) }))).toEqual({
      entries: [reply('404', 'Not found')],
      notes: [expect.stringMatching(/without its format.*row 2/)],
    });
  });

  test('is refused where the spreadsheet has changed what was typed', async () => {
    const file = xlsxOf({ A: bank([{ date: 46023 }, 'Half'], ['id', { number: '1.23456789012345E+18' }]) });
    await expect(read(file)).rejects.toThrow(/row 2: .*a date.*\n.*row 3: .*15 digits/);
  });

  test('needs a header', () => expect(read(xlsxOf({ A: [['hi', 'Hello']] }))).rejects.toThrow(/no header/));
});

test.each(['[{"name": "rules", "content": "Be kind"}]', '{"commands": [{"id": 1, "name": "hi", "response": "Hey"}]}'])(
  "%j is named as another bot's",
  (text) => expect(read(text)).rejects.toThrow("another bot's"),
);
