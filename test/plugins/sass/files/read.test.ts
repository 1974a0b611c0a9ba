import fc from 'fast-check';
import { UserError } from 'porterbot/logic';
import { makeEntry } from '../../../../src/plugins/sass/entry';
import { readEntries } from '../../../../src/plugins/sass/files/read';
import { FORMATS, writeBank } from '../../../../src/plugins/sass/files/write';
import { bankOf, reaction, reply } from '../bank-of';

const read = async (data: string | Buffer, name = 'upload') => (await readEntries(Buffer.from(data), name)).entries;
const hex = (digits: string) => Buffer.from(digits, 'hex');

test.each([
  'keyword,reply\nhi,Hello\nhi,Hey\n',
  'Our keywords\n\nResponse;Trigger\r\nHello;hi\r\n;\r\nHey;hi',
  '{"hi": ["Hello", "Hey"]}',
  '\ufeff {"hi": {"Replies": ["Hello", "Hey"], "reactions": []}}',
  '[{"keyword": "hi", "reply": "Hello"}, {"keyword": "hi", "replies": ["Hey"], "reaction": null}]',
  '{"keyword": "hi", "reply": "Hello"}\n{"keyword": "hi", "reply": "Hey"}\n',
])('%j holds two replies', async (text) => {
  expect(await read(text)).toEqual([reply('hi', 'Hello'), reply('hi', 'Hey')]);
});

test('a row may hold a reply, a reaction or both', async () => {
  expect(await read('keyword,reply,reaction\na,,🔥\nb,B,🍕')).toEqual([
    reaction('a', '🔥'),
    reply('b', 'B'),
    reaction('b', '🍕'),
  ]);
});

test('a keyword without replies is left out, with a note', async () => {
  expect(await readEntries(Buffer.from('{"old": [], "__proto__": "Hi"}'), 'a.json')).toEqual({
    entries: [reply('__proto__', 'Hi')],
    notes: [expect.stringContaining('1 keyword')],
  });
});

test.each([
  ['keyword,reply\na,A\n,B\n\nc,\n', /row 3: The keyword is empty.\n- row 5: The reply is empty/],
  ['keyword,reply\na,Hello, world\n', /row 2: it has more cells/],
  ['a,A\n', /no header/],
  ['{"a": ["A", {"b": 1}], "c": null}', /keyword `a`: Each reply must be text.\n- keyword `c`: It has neither/],
  ['[{"reply": "A"}, 7]', /item 1: Its keyword is missing.*\n- item 2/],
  ['{\n"a": "A",\n}', /not valid JSON at line 3/],
  ['', /empty/],
])('%j is refused', (text, reason) => expect(read(text)).rejects.toThrow(reason));

describe('pickles that Python wrote', () => {
  const PROTOCOL_2 =
    '80027d7100285809000000776562206368616c6c71015d710228581c0000004861766520796f7520636865636b656420726f626f74732e7478743f7103581c0000005a6fc3ab20736179733a2022f09f94a5220a6261636b5c736c6173687104655803000000632b2b71055d710658080000005365676661756c74710761752e';
  const PYTHON_2 =
    "(dp1\nS'web chall'\np2\n(lp3\nS'Have you checked robots.txt?'\np4\naS'Zo\\xc3\\xab says: \"\\xf0\\x9f\\x94\\xa5\"\\nback\\\\slash'\np5\nasVc++\np6\n(lp7\nVSegfault\np8\nas.";
  const pickles = {
    '3, protocol 0': hex(
      '286470300a56776562206368616c6c0a70310a286c70320a564861766520796f7520636865636b656420726f626f74732e7478743f0a70330a61565a6feb20736179733a20225c553030303166353235225c75303030616261636b5c7530303563736c6173680a70340a617356632b2b0a70350a286c70360a565365676661756c740a70370a61732e',
    ),
    '3, protocol 1': hex(PROTOCOL_2.slice(4)),
    '3, protocol 2': hex(PROTOCOL_2),
    '3, protocol 5': hex(
      '80059567000000000000007d94288c09776562206368616c6c945d94288c1c4861766520796f7520636865636b656420726f626f74732e7478743f948c1c5a6fc3ab20736179733a2022f09f94a5220a6261636b5c736c61736894658c03632b2b945d948c085365676661756c749461752e',
    ),
    '2, protocol 0': Buffer.from(PYTHON_2),
    '2 on Windows, protocol 0': Buffer.from(PYTHON_2.replaceAll('\n', '\r\n')),
    '2, protocol 2': hex(
      '80027d7101285509776562206368616c6c71025d710328551c4861766520796f7520636865636b656420726f626f74732e7478743f7104551c5a6fc3ab20736179733a2022f09f94a5220a6261636b5c736c6173687105655803000000632b2b71065d710758080000005365676661756c74710861752e',
    ),
  };

  test.each(Object.entries(pickles))('Python %s', async (_, bytes) => {
    expect(await read(bytes)).toEqual([
      reply('web chall', 'Have you checked robots.txt?'),
      reply('web chall', 'Zoë says: "🔥"\nback\\slash'),
      reply('c++', 'Segfault'),
    ]);
  });

  test.each([
    'ccollections\ndefaultdict\np0\n(c__builtin__\nlist\np1\ntp2\nRp3\nVhi\np4\n(lp5\nVHello\np6\nas.',
    hex(
      '800263636f6c6c656374696f6e730a4f726465726564446963740a710029527101580200000068697102580500000048656c6c6f7103857104732e',
    ),
  ])('a defaultdict or an OrderedDict is a dict', async (pickle) => {
    expect(await read(pickle)).toEqual([reply('hi', 'Hello')]);
  });

  test('one that names a function is refused', async () => {
    await expect(read('cbuiltins\nprint\n(Vhi\ntR.', 'a.pickle')).rejects.toThrow(
      /`builtins.print`, which I never run/,
    );
  });

  test('a list that holds itself is refused', async () => {
    await expect(read('(dVa\n(lp1\ng1\nas.')).rejects.toThrow(/Each reply must be text/);
  });

  test('one list shared by many keywords is refused at the limit', async () => {
    const keywords = Array.from({ length: 5000 }, (_, number) => `Vk${number}\ng1\ns`).join('');
    await expect(read(`(dVa\n(lp1\n${'Vx\na'.repeat(5000)}s${keywords}.`)).rejects.toThrow(/more than 250,000/);
  });

  test('a damaged file of any format is read or refused, and nothing else', async () => {
    const samples = [...Object.values(pickles), Buffer.from('{"a":["b",1]}'), Buffer.from('keyword,reply\n"a",b\n')];
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
    const property = fc.asyncProperty(fc.constantFrom(...samples), damage, fc.nat(20), async (sample, hits, cut) => {
      const bytes = Buffer.from(sample.subarray(0, cut > 10 ? undefined : -cut - 1));
      for (const [at, byte] of hits) bytes[at % bytes.length] = byte;
      await read(bytes).catch((error) => expect(error).toBeInstanceOf(UserError));
    });
    await fc.assert(property, { seed: 7, numRuns: 3000 });
  });
});

test.each(FORMATS)('an export as %s imports back unchanged', async (format) => {
  const pieces = ['=', '+', '-', '@', "'", '"', ',', ';', '\t', '\n', ' ', '```', 'a', 'É', '🔥', '007', 'keyword'];
  const text = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
  const property = fc.asyncProperty(fc.array(fc.tuple(text, text, fc.boolean())), async (rows) => {
    const entries = rows.flatMap(([keyword, said, reacts]) => {
      try {
        return reacts ? reaction(keyword, '❤') : makeEntry(keyword, 'reply', said);
      } catch {
        return [];
      }
    });
    const bank = await bankOf(entries);
    const back = await read(await writeBank(bank, format));
    expect([back.length, await bank.missingEntries(back)]).toEqual([bank.responseCount, []]);
  });
  await fc.assert(property, { seed: 7, numRuns: 300 });
});

test('an export holds no formula', async () => {
  const csv = await writeBank(await bankOf([reply('+1', '=SUM(A1)')]), 'csv');
  expect(csv.toString()).toBe("\ufeffkeyword,reply\r\n'+1,'=SUM(A1)\r\n");
});
