import { createHmac } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { testBot } from 'porterbot/testing';
import { scratch } from './plugins/topology/networks';
import { sharedCommandLine } from './support/shared-command-line';

const MIB = 2 ** 20;
const SECRET = 'a secret for the limits';
const GUILD = '123456789012345678';

// The cap holds for worker threads too. A process that passes it aborts, and so fails whichever test it serves.
const MEMORY_CAP = '--max-old-space-size=256';
const porterbot = sharedCommandLine([MEMORY_CAP]);
const bot = testBot({
  sqlite: true,
  env: {
    NODE_OPTIONS: MEMORY_CAP,
    NETBOX_URL: 'http://127.0.0.1:1',
    NETBOX_TOKEN: 'unused',
    NETBOX_WEBHOOK_SECRET: SECRET,
  },
});

const filled = (unit: string, mib: number) => unit.repeat(Math.floor((mib * MIB) / unit.length));
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
/** Gzip members may follow one another, so this unpacks to 4 GiB. */
const bomb = (unit: string) => Buffer.concat(Array(1024).fill(gzipSync(filled(unit, 4))));
const aliasBomb = `a0: &a0 [x, x]\n${lines(60, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}`;
const selfNamingPickle = Buffer.from(`\x80\x02}U\x01k](U\x01rq\x00${filled('h\x00', 30)}es.`, 'latin1');

const dataDir = scratch();
const ENDLESS = '/dev/zero';
const IMPORT = `sass import FILE --guild ${GUILD}`;
const PARSE = 'topology parse --platform cisco_ios --command show_vlan FILE';
const SCAN = 'topology scan --inventory FILE --out OUT';

test.each<[string, string, () => string | Buffer, RegExp]>([
  ['an endless file', IMPORT, () => ENDLESS, /32 MiB/],
  ['an archive of 4 GiB', IMPORT, () => bomb('a,b\n'), /32 MiB/],
  ['8 million rows', IMPORT, () => `keyword,reply\n${filled('a,b\n', 31)}`, /250,000/],
  ['31 million empty rows', IMPORT, () => `keyword,reply\n${filled('\n', 31)}`, /empty rows/],
  ['one row of 31 MiB', IMPORT, () => `keyword,reply\na,${filled('b', 31)}`, /row/i],
  ['31 million columns', IMPORT, () => `keyword,reply\n${filled(',', 31)}`, /row/i],
  ['10 million JSON objects', IMPORT, () => `[${filled('{},', 31)}{}]`, /holds/],
  ['JSON nested 31 million deep', IMPORT, () => filled('[', 31), /holds|JSON/],
  ['10 million lines of JSON', IMPORT, () => filled('{}\n', 31), /holds/],
  ['31 MiB of YAML', IMPORT, () => `---\n${filled('a: b\n', 31)}`, /2 MiB/],
  ['a pickle of 15 million replies', IMPORT, () => selfNamingPickle, /far more/],
  ['endless output', PARSE, () => ENDLESS, /16 MiB/],
  ['one line of 15 MiB', PARSE, () => filled('x', 15), /line/],
  ['an endless inventory', SCAN, () => ENDLESS, /MiB/],
  ['10,001 devices', SCAN, () => lines(10_001, (n) => `sw${n}: { hostname: 127.0.0.1, port: 1 }`), /10,000/],
  ['400,000 devices', SCAN, () => lines(400_000, (n) => `sw${n}: { hostname: 127.0.0.1 }`), /10,000/],
  ['YAML that unfolds to 2^60 values', SCAN, () => aliasBomb, /hosts\.yaml|alias/],
  ['an endless backup', 'restore FILE', () => ENDLESS, /backup/],
  ['a backup that unpacks to one line of 4 GiB', 'restore FILE', () => bomb('x'), /backup/],
])('%s is refused by `porterbot %s`', async (_, command, make, refusal) => {
  const [folder, content] = [scratch(), make()];
  const file = content === ENDLESS ? ENDLESS : join(folder, command === SCAN ? 'hosts.yaml' : 'file');
  if (file !== ENDLESS) writeFileSync(file, content);
  const words: Record<string, string> = { FILE: file, OUT: join(folder, 'out'), show_vlan: 'show vlan' };
  const args = command.split(' ').map((word) => words[word] ?? word);
  const { status, stderr } = await porterbot(args, folder, { DATA_DIR: dataDir });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(refusal) });
  expect(stderr.length).toBeLessThan(4000);
});

describe('in chat', () => {
  let club: Awaited<ReturnType<typeof bot.club>>;
  beforeAll(async () => {
    club = await bot.club({ network: true });
    await club.admin.says(`!verification setup ${await club.server.createRole('Verified')} uni.example`);
  });

  const words = (count: number, word: (index: number) => string) => lines(count, word).replaceAll('\n', ' ');

  test.each<[string, string | RegExp]>([
    [`config prefix ${words(11, (n) => `p${n}`)}`, '10'],
    [`config prefix ${'p'.repeat(17)}`, '16'],
    [`sass add ${'k'.repeat(101)} reply`, '100'],
    ['roll 101d6', '100'],
    ['roll 1000001', '1,000,000'],
    [`poll ${'q'.repeat(301)}`, '300'],
    [`poll Which? ${words(11, (n) => `option${n}`)}`, '10'],
    [`pressf ${'s'.repeat(201)}`, '200'],
    ['purge 1001', /1,?000/],
    ['mute Member 29 days', /28 days|4 weeks/],
    ['ban Member 11 years', '3,650 days'],
    [`warn Member ${'r'.repeat(1001)}`, /1,?000/],
    [`search ${'s'.repeat(501)}`, '500'],
    [`verification setup Verified ${words(51, (n) => `d${n}.example`)}`, '50'],
  ])('too much for command %# is refused', async (command, limit) => {
    const outcome = await club.admin.says(`!${command}`);
    await expect(outcome).toBeAnswered(limit);
    expect([outcome.heard.length, outcome.actions, outcome.reply.poll]).toEqual([1, [], undefined]);
  });

  test.each<[string, string, () => string | Buffer, RegExp]>([
    ['sass import', 'an archive of 4 GiB', () => bomb('a,b\n'), /32 MiB/],
    ['sass import', '3 million JSON objects', () => `[${filled('{},', 9)}{}]`, /holds/],
    ['verification addresses allow', '5 million rows', () => `email\n${filled('a\n', 9.9)}`, /\d{3},000/],
  ])('%s refuses %s', async (command, _, make, refusal) => {
    await expect(club.admin.uploads({ name: 'file', data: make() }, `!${command}`)).toBeAnswered(refusal);
  });

  test('a server stops at 25 feeds', async () => {
    await Promise.all(Array.from({ length: 25 }, (_, site) => club.admin.says(`!feed add general site:s${site}`)));
    await expect(club.admin.says('!feed add general site:last')).toBeAnswered('25');
    await expect(club.admin.says('!feed list')).not.toBeAnswered('last');
  });

  test('a webhook is refused once it passes 1 MB, however long it goes on', async () => {
    const chunk = Buffer.alloc(MIB, ' ');
    const endless = new Readable({ read: () => void setImmediate(() => endless.push(chunk)) });
    const status = await new Promise((resolve, reject) => {
      const sending = request(`${bot.url}/webhook/`, { method: 'POST' }, ({ statusCode }) => {
        resolve(statusCode);
        sending.destroy();
      });
      endless.pipe(sending.on('error', reject));
    });
    endless.destroy();
    expect(status).toBe(413);
  });

  test('a signed webhook that nests 400,000 deep is refused', async () => {
    const nested = '['.repeat(400_000) + ']'.repeat(400_000);
    const body = `{"event":"created","model":"site","data":{"id":1,"name":"Deep","x":${nested}}}`;
    const headers = { 'x-hook-signature': createHmac('sha512', SECRET).update(body).digest('hex') };
    expect((await fetch(`${bot.url}/webhook/`, { method: 'POST', headers, body })).status).toBe(400);
  });

  test('the bot has lived through it all', async () => {
    await expect(club.member.says('!hello')).toBeAnswered();
    expect(bot.log).not.toContain('ERROR');
  });
});
