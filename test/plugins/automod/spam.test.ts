import { readFileSync } from 'node:fs';
import { History, tracesWithin } from '../../../src/plugins/automod/history';
import { replay } from '../../../src/plugins/automod/replay';
import { schema } from '../../../src/plugins/automod/schema';
import { WordList } from '../../../src/plugins/automod/words/word-list';
import { describeShared } from '../../support/shared';
import { chat } from './chat';

const SCAM = 'Giving away my old laptop, first to write gets it';
const times = <T>(count: number, make: (at: number) => T) => Array.from({ length: count }, (_, at) => make(at));
const picture = (name: string, size: number) => ({ files: [{ name, size, width: 800, height: 600 }] });

describe('cross-posting', () => {
  test('fires at the third channel, and names every copy and nothing else', async () => {
    const { say } = await chat();
    const earlier = [
      say(SCAM, { channelId: 'a' }),
      say('hello', { channelId: 'a' }),
      say(`**${SCAM}** <@1>`, { channelId: 'b' }),
    ];
    expect(earlier.flat()).toEqual([]);
    const [hit] = say(SCAM.toUpperCase(), { channelId: 'c' });
    expect([hit?.rule, hit?.messages?.map(({ id }) => id)]).toEqual(['crossposting', ['4', '3', '1']]);
  });

  test.each([
    ['one image under different names', true, (at: number) => ['', picture(`${at}.png`, 5000)]],
    ['a short text with a link', true, () => ['http://a.ru', {}]],
    ['a scam that is edited in', true, () => [SCAM, { isEdit: true }]],
    ['different images', false, (at: number) => ['', picture('image.png', 5000 + at)]],
    ['different files of one size', false, (at: number) => ['', { files: [{ name: `${at}.bin`, size: 512 }] }]],
    ['thanks', false, () => ['thanks <@123456789012345678>', {}]],
    ['long thanks', false, () => ['Thank you very much, everyone!', {}]],
    ['one text from several people', false, (at: number) => [SCAM, { userId: `u${at}` }]],
    ['one text over minutes', false, (at: number) => [SCAM, { at: at * 60_000 }]],
    ['one text in an exempt category', false, () => [SCAM, { parentId: '7' }]],
  ])('%s in six channels: %s', async (_, fires, make) => {
    const { say } = await chat({ settings: { crossposting: { exemptChannels: ['7'] } } });
    const hits = times(6, (at) =>
      say(make(at)[0] as string, { channelId: `c${at}`, ...(make(at)[1] as object) }),
    ).flat();
    expect(hits.length > 0).toBe(fires);
  });
});

test("the trap takes the member's recent messages with it, also from a thread", async () => {
  const { say } = await chat({ settings: { trap: { channel: '9', purge: 5000 } }, gap: 2000 });
  for (const userId of ['sam', 'sam', 'kim']) say('hello', { userId });
  const [hit] = say('hi', { channelId: 'thread', parentId: '9' });
  expect([hit?.rule, hit?.messages?.map(({ id }) => id)]).toEqual(['trap', ['4', '2']]);
});

const CONFIG = ['interface Gi0/1', 'description uplink', 'switchport mode trunk', 'no shutdown', '!'];
const TRACE = [
  'Starting the server',
  'Reading package lists',
  'Building dependency tree',
  'Segmentation fault',
  'Loading the kernel',
];

test.each([
  ['short messages', times(12, (at) => `spam ${at}`), '10 messages'],
  ['numbered sentences', times(12, (at) => `this is flood message number ${at}`), '10 messages'],
  ['repeats', times(5, () => 'buy my stuff'), 'the same message 5 times'],
  ['repeated emoji', times(5, () => '🎉'), 'the same message 5 times'],
  ['mentions in one message', [times(10, (at) => `<@${at}>`).join(' ')], '10 mentions'],
  ['mentions in several', times(4, (at) => `hey ${at} <@1> <@!2> <@&3>`), '12 mentions'],
  ['a pasted log without end', times(70, (at) => `[${at}] eth0: link is up`), '60 messages'],
  ['a pasted log', times(40, (at) => `64 bytes from 10.0.0.1: icmp_seq=${at} ttl=64`), undefined],
  ['a log that repeats itself', times(8, () => 'kernel: usb 1-1: device not accepting address'), undefined],
  ['a pasted log in words', times(15, (at) => `${TRACE[at % 5]} ${['again', 'now', 'at last'][at % 3]}`), undefined],
  ['pasted code', times(30, (at) => (at % 3 ? `const a${at} = read(${at});` : '}')), undefined],
  ['a pasted configuration', times(30, (at) => CONFIG[at % 5]!.replace('1', String(at))), undefined],
  ['dice', times(8, () => '!roll d20'), undefined],
  ['different emoji', [...'🎉👍🔥😀🍕🎲'], undefined],
  ['one person mentioned often in one message', ['<@1> '.repeat(20)], undefined],
  ['mentions in code', [`\`${times(20, (at) => `<@${at}>`).join()}\``], undefined],
])('floods: %s', async (_, texts, why) => {
  const { say } = await chat();
  expect(texts.flatMap((text) => say(text))[0]?.why.replace(/ within.*/, '')).toBe(why);
});

test('different screenshots without text are no repeats, and edits are no flood', async () => {
  const { say } = await chat();
  expect(times(8, (at) => say('', picture('image.png', 900 + at))).flat()).toEqual([]);
  expect(times(20, () => say('typo', { isEdit: true })).flat()).toEqual([]);
});

test('the history stays within its size, and forgets what is old', () => {
  const history = new History(1000, 100);
  for (let at = 0; at < 9999; at++) history.add(at % 3 === 0 ? 'regular' : `u${at}`, at);
  expect([tracesWithin(history.add('regular', 9999), Infinity).length, history.size]).toEqual([34, 100]);
  expect(history.add('u1', 10_000).previous).toBeUndefined();
  history.expire(20_000);
  expect([history.size, history.add('regular', 20_000).previous]).toEqual([0, undefined]);
});

describe('replay', () => {
  const run = (log: string) => replay(log, schema.parse({}), WordList.EMPTY);
  const line = (second: number, channel: string, text = SCAM) =>
    JSON.stringify({ time: `2026-01-02T00:00:0${second}Z`, user: 'u', channel, text });

  test('names each copy by its line, in whatever order the log is', () => {
    const { messages, findings } = run([line(3, 'c'), '', line(2, 'b'), line(2, 'b', 'hi'), line(1, 'a')].join('\r\n'));
    expect([messages, findings.map(({ line, rule }) => `${line} ${rule}`)]).toEqual([
      4,
      ['1 crossposting', '3 crossposting', '5 crossposting'],
    ]);
  });

  test.each([
    ['{', 'Line 2 is not JSON'],
    ['{"time": "01/02/2026"}', 'Line 2 has no "time"'],
    ['{"time": "2026-01-02 10:00", "user": 1, "channel": 2}', 'Line 2 has no "text"'],
  ])('refuses %s', (bad, why) => expect(() => run(`${line(1, 'a')}\n${bad}`)).toThrow(why));

  describeShared('chat/ordinary.jsonl', 'on ordinary chat', (file) => {
    test('the defaults act on at most 1 message in 2,000', () => {
      const { messages, findings } = run(readFileSync(file, 'utf8'));
      expect(messages).toBeGreaterThan(30_000);
      expect(findings.length).toBeLessThanOrEqual(messages / 2000);
    });
  });
});
