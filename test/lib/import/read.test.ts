import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { create, Header } from 'tar';
import { parseJson, parseYaml } from '../../../src/lib/import/parse';
import { readSource } from '../../../src/lib/import/read';
import { expectLinear } from '../../support/growth';
import { describeShared } from '../../support/shared';
import { emailVerifyDatabase, folderOf, newId, redFiles } from './files';

const [GUILD, OTHER] = [newId(), newId()];
const RED = redFiles({
  core: {
    GLOBAL: { token: 'the-old-token', prefix: ['!'] },
    SHARED_API_TOKENS: { weather: { key: 'the-old-key' } },
    GUILD: { [GUILD]: { admin_role: ['1234567890123456789'] }, [OTHER]: { prefix: ['theirs'] } },
  },
  Filter: { GUILD: { [GUILD]: { filter: ['frobnik'] } } },
});

const fileOf = (name: string, content: string | Buffer) => join(folderOf({ [name]: content }), name);

function archiveOf(folder: string, gzip = true) {
  const file = join(folderOf(), 'backup');
  create({ file, cwd: folder, gzip, sync: true }, ['.']);
  return file;
}

describe('JSON', () => {
  test.each([
    ['1234567890123456789', '1234567890123456789'],
    ['[9007199254740991, 9007199254740993, -9007199254740993]', [2 ** 53 - 1, '9007199254740993', '-9007199254740993']],
    ['[0.12345678901234567890, 12345678901234567890.5, 1e2]', [0.12345678901234568, 12345678901234567000, 100]],
    ['"say \\"1234567890123456789\\" NaN \\\\"', 'say "1234567890123456789" NaN \\'],
    ['[NaN, -Infinity]', [null, null]],
  ])('%s keeps every digit of an id, and changes nothing else', (text, value) => {
    expect(parseJson('file', text)).toEqual(value);
  });

  test('damaged text is refused without being quoted', () => {
    expect(() => parseJson('a.json', '{"token": "the-old-token" oops')).toThrow(/^a\.json is damaged[^"]*$/);
    expect(() => parseJson('a.json', '['.repeat(101))).toThrow('100 levels');
  });

  test.each(['\\"', '1', '1234567890123456.'])('a run of %s takes linear time', (unit) =>
    expectLinear((text) => expect(() => parseJson('file', `["${text}" ${text}x`)).toThrow(), unit),
  );
});

describe('YAML', () => {
  test("Nadeko's scalars stay text, and Zeppelin's ids keep their digits", () => {
    expect(parseYaml('file', '007: [true, null, 1e3]', 'failsafe')).toEqual({ '007': ['true', 'null', '1e3'] });
    expect(parseYaml('file', '1234567890123456789: [1234567890123456789, 50, no]', 'core')).toEqual({
      '1234567890123456789': ['1234567890123456789', 50, 'no'],
    });
  });

  test.each([
    ['a: 1\nb: 2\na: 3', 'repeats a key at line 3'],
    ['a: 1\nb: "open', 'not valid YAML at line 2'],
    ['a:\n\tb: 1', 'indented with a tab at line 2'],
    ['a:\u00a01\nb: 2', 'no-break space at line 1'],
    ['a: &a\n  b: *a', 'alias'],
  ])('%j is refused', (text, message) => expect(() => parseYaml('file', text, 'core')).toThrow(message));
});

describe("Red's data", () => {
  const nested = Object.fromEntries(Object.entries(RED).map(([name, text]) => [`data/club/${name}`, text]));

  test.each([
    ['its folder', () => folderOf(RED)],
    ['a folder above it', () => folderOf(nested)],
    ['an archive', () => archiveOf(folderOf(RED))],
    ['an archive without gzip, with a top folder', () => archiveOf(folderOf(nested), false)],
  ])('is read from %s, without secrets or other servers', async (_, make) => {
    const source = await readSource(make(), GUILD);
    expect(source.tree).toMatchObject({
      core: { GLOBAL: { prefix: ['!'] }, GUILD: { admin_role: ['1234567890123456789'] } },
      Filter: { GUILD: { filter: ['frobnik'] } },
    });
    expect(JSON.stringify(source)).not.toMatch(/the-old|theirs/);
    expect(source.leftOut.map(([item]) => item)).toContain('the data of 1 other server');
  });

  test.each([folderOf, (files: any) => archiveOf(folderOf(files))])(
    'gives its other files on request',
    async (make) => {
      const source = await readSource(
        make({ ...nested, 'data/club/a.png': 'a', 'data/club/b.png': 'too large' }),
        GUILD,
      );
      const files = await source.readFiles!(['a.png', 'b.png', 'c.png', '../club/a.png'], 5);
      expect([...files].map(([name, bytes]) => [name, String(bytes)])).toEqual([['a.png', 'a']]);
    },
  );

  test('links are named, and not followed', async () => {
    const folder = folderOf({ 'core/settings.json': RED['core/settings.json']!, 'cogs/Filter/x': '' });
    symlinkSync(join(folderOf(RED), 'cogs/Filter/settings.json'), join(folder, 'cogs/Filter/settings.json'));
    for (const path of [folder, archiveOf(folder)]) {
      const { tree, unread } = await readSource(path, GUILD);
      expect([tree.Filter, unread]).toEqual([undefined, expect.arrayContaining(['cogs/Filter/settings.json'])]);
    }
  });

  test.each([
    [{ GLOBAL: { packages: ['mod'] } }, 'has not loaded'],
    [{ COG_DISABLE_SETTINGS: { Filter: { [GUILD]: { disabled: true } } } }, 'disabled in this server'],
    [{ COG_DISABLE_SETTINGS: { Filter: { 0: { disabled: true } } } }, 'disabled in this server'],
    [{ COG_DISABLE_SETTINGS: { Filter: { 0: { disabled: true }, [GUILD]: { disabled: false } } } }, undefined],
  ])('of a cog that is off is left out: %j', async (core, reason) => {
    const { tree, leftOut } = await readSource(folderOf({ ...RED, ...redFiles({ core }) }), GUILD);
    expect(Boolean(tree.Filter)).toBe(!reason);
    expect(leftOut.find(([item]) => item.includes('Filter'))?.[1]).toEqual(reason && expect.stringContaining(reason));
  });
});

test("EmailVerify's rows are found in the write-ahead log, and its files are left as they were", async () => {
  const { path, database } = emailVerifyDatabase(GUILD, { domains: '@uni.example' }, { 'sam@example.org': OTHER });
  const contents = () => readdirSync(dirname(path)).map((name) => readFileSync(join(dirname(path), name), 'hex'));
  const before = contents();
  for (const given of [path, dirname(path)]) {
    expect((await readSource(given, GUILD)).tree).toEqual({
      guild: { domains: '@uni.example' },
      userEmails: [{ email: 'yP/zt/q+I3NzIQ0rd+n/zw==', userID: OTHER }],
    });
  }
  await expect(readSource(path, String(BigInt(GUILD) + 1n))).rejects.toThrow(`It is for ${GUILD}`);
  expect(contents()).toEqual(before);
  database.close();
});

test.each([
  ['nadeko', 'renamed.txt', Buffer.from('\ufeffhi:\r\n  - res: Hello\r\n', 'utf16le')],
  ['nadeko', 'renamed.yml', 'levels:\n- res: See the pins\n'],
  ['zeppelin', 'config.txt', '```yaml\nprefix: "!"\n```'],
  ['zeppelin', 'cases.json', '\ufeff{ "cases": [] }'],
])('a file of %s is known by its content: %s', async (bot, name, content) => {
  expect((await readSource(fileOf(name, content), GUILD)).bot).toBe(bot);
});

describe('a refusal names the cause', () => {
  function declaring(path: string, size: number) {
    const block = Buffer.alloc(512);
    new Header({ path, size, type: 'File', mode: 0o644, mtime: new Date() }).encode(block);
    return fileOf('big.tar.gz', gzipSync(block));
  }

  function cutShort(gzip: boolean) {
    const path = archiveOf(folderOf(RED), gzip);
    writeFileSync(path, readFileSync(path).subarray(0, gzip ? -20 : -1024));
    return path;
  }

  const twoInstances = { 'a/core/settings.json': '{}', 'b/core/settings.json': '{}' };
  const twoExports = { [`export_${GUILD}_1.json`]: '{"cases":[]}', [`export_${GUILD}_2.json`]: '{"cases":[]}' };

  test.each([
    ['it does not exist', () => join(folderOf(), 'missing')],
    ['cannot tell which bot', () => fileOf('notes.json', '{"hi": "Hello"}')],
    ['cannot tell which bot', () => folderOf()],
    ['is empty', () => fileOf('config.yml', '')],
    ['ZIP archive', () => fileOf('data.zip', Buffer.from('504b0304', 'hex'))],
    ['verification adopt', () => fileOf('log.csv', 'timestamp,user_id,username,email,type\n')],
    ["only a part of Red's data", () => join(folderOf(RED), 'cogs/Filter/settings.json')],
    ['several instances of Red', () => folderOf(twoInstances)],
    ['cogs/Mod/settings.json is damaged', () => folderOf({ ...RED, 'cogs/Mod/settings.json': '{"49' })],
    [`It is for ${OTHER}`, () => folderOf(redFiles({ Mod: { GUILD: { [OTHER]: {} } } }))],
    [`It is for ${OTHER}`, () => fileOf(`export_${OTHER}_2026-06-01_12-00-00.json`, '{"cases": []}')],
    ['several case exports', () => folderOf(twoExports)],
    ['Nadeko and Zeppelin', () => folderOf({ 'a.yml': 'hi:\n- res: Hello', 'b.yml': 'prefix: "!"' })],
    ['only outside an archive', () => archiveOf(folderOf({ 'config/bot.db': '' }))],
    ['is damaged', () => cutShort(true)],
    ['ends too early', () => cutShort(false)],
    ['is no tar archive', () => fileOf('a.gz', gzipSync('Not an archive. '.repeat(100)))],
    ['limit of 256 MiB', () => declaring('core/settings.json', 2 ** 28 + 1)],
    ['limit of 2,048 MiB', () => declaring('song.mp3', 2 ** 31 + 1)],
  ])('%s', (message, make) => expect(readSource(make(), GUILD)).rejects.toThrow(message));
});

describeShared('other-bots', 'the samples', (folder) => {
  test.each(['red', 'zeppelin', 'nadeko', 'emailverify'])('%s is recognized', async (bot) => {
    expect((await readSource(join(folder, bot), '1153269183283335179')).bot).toBe(bot);
  });
});
