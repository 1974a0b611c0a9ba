import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { database } from 'porterbot';
import { serverSettings } from '../../../src/lib/settings/server';
import { currentBank } from '../../../src/plugins/sass/bank-cache';
import { commandSettings } from '../../../src/plugins/sass/custom/settings';
import { addEntries, removeResponses } from '../../../src/plugins/sass/edits';
import { makeEntry, MAX_EXPRESSIONS } from '../../../src/plugins/sass/entry';
import { fromPython } from '../../../src/plugins/sass/import/python-pattern';
import sass from '../../../src/plugins/sass/plugin';
import { settings } from '../../../src/plugins/sass/settings';
import { StoredImages } from '../../../src/plugins/sass/tables';
import { importFrom, importTree } from '../../lib/import/run';
import { describeShared } from '../../support/shared';
import { useStorage } from '../../support/storage';
import { PNG } from './bank-of';

useStorage({ sass });

let lastId = 1000;
const newServer = () => `10000000000000${++lastId}`;

async function stored(guildId: string) {
  const keywords = [...(await currentBank(guildId)).values()];
  return Object.fromEntries(keywords.map(({ key, responses }) => [key, responses.map(({ text }) => text)]));
}

async function imported(bot: Parameters<typeof importTree>[0], tree: object, guildId = newServer()) {
  const plan = await importTree(bot, tree, guildId, { apply: true });
  return { guildId, plan, bank: await stored(guildId) };
}

const commands = (all: object) => ({ CustomCommands: { GUILD: { commands: all } } });
const triggers = (all: object) => ({ ReTrigger: { GUILD: { trigger_list: all } } });
const trigger = (more: object = {}) => ({ regex: '(?i)tea', response_type: ['text'], text: 'Hi', ...more });

describe("Red's custom commands", () => {
  test.each([
    ['{author} {author.mention} {author.display_name}', '{user.username} {user} {user.name}'],
    ['{server} {guild.member_count} {channel} {channel.mention}', '{server} {count} {channel.name} {channel}'],
    ['{2} and {1}, {2:str}', '{2+} and {1}, {2+}'],
    ['{0.mention:Member} https://example.org/?q={1:query}', '{1} https://example.org/?q={2+}'],
    ['{other} {user} {}', '{other} {\u200buser} {}'],
  ])('%j becomes %j', async (response, reply) => {
    expect((await imported('red', commands({ a: { response } }))).bank).toEqual({ 'COMMAND:a': [reply] });
  });

  test('one that cannot come over whole is listed, and costs only itself', async () => {
    const { plan, bank } = await imported(
      'red',
      commands({
        ...{ avatar: { response: ['Hi', '{author.avatar}'] }, name: { response: '{0:Member}' }, odd: { response: 7 } },
        ...{ long: { response: 'x'.repeat(2001) }, gone: null, ok: { response: 'Hi', cooldowns: { member: 5 } } },
      }),
    );
    expect(bank).toEqual({ 'COMMAND:ok': ['Hi'] });
    for (const line of [
      /"avatar": .*\{author.avatar\}/,
      /"name": .*\{0:Member\}/,
      /"odd"/,
      /"long": .*2000/,
      /cooldown of .*"ok"/,
    ])
      expect(plan).toMatch(line);
  });

  test("a plan stores nothing, and a second run leaves an admin's changes alone", async () => {
    const [guildId, tree] = [newServer(), commands({ a: { response: 'A' }, b: { response: 'B' } })];
    await addEntries(guildId, [makeEntry('b', 'reply', 'Mine', { mode: 'command' })]);
    expect(await importTree('red', tree, guildId)).toMatch(/Custom commands \(1\): a\n[^]*"b": .*another command/);
    expect(await stored(guildId)).toEqual({ 'COMMAND:b': ['Mine'] });
    expect((await imported('red', tree, guildId)).bank).toEqual({ 'COMMAND:a': ['A'], 'COMMAND:b': ['Mine'] });
    await removeResponses(guildId, (bank) => ({
      keyword: bank.get('COMMAND:a')!,
      responses: bank.get('COMMAND:a')!.responses,
    }));
    expect(await imported('red', tree, guildId)).toMatchObject({
      plan: expect.stringContaining('nothing new'),
      bank: { 'COMMAND:b': ['Mine'] },
    });
  });

  test('a second run adds a further reply, brings back none that was removed, and names an edit', async () => {
    const { guildId } = await imported('red', commands({ a: { response: ['A', 'B'] }, b: { response: 'Old' } }));
    await removeResponses(guildId, (bank) => {
      const keyword = bank.get('COMMAND:a')!;
      return { keyword, responses: keyword.responses.slice(0, 1) };
    });
    const later = commands({ a: { response: ['A', 'B', 'C'] }, b: { response: 'New' } });
    const { plan, bank } = await imported('red', later, guildId);
    expect(bank).toEqual({ 'COMMAND:a': ['B', 'C'], 'COMMAND:b': ['Old'] });
    expect(plan).toContain('"b": It has been changed in the other bot');
  });
});

test.each([
  ['kick {0} Off topic', 'kick {1} Off topic'],
  ['tempban {0} 1d Spam', 'ban {1} 1d Spam'],
  ['cleanup messages 10', 'purge 10'],
  ['tempban', undefined],
  ['ban {0} 7 Spam', undefined],
  ['ban {0} 1h of spam', undefined],
  ['mute {0} 10m Spam', 'mute {1} 10m Spam'],
  ['mute {0} Spam 10m', undefined],
  ['warn {0} 3 Spam', undefined],
  ['play lofi', undefined],
])("Red's alias for %j runs %j", async (command, line) => {
  const { guildId, plan } = await imported('red', { Alias: { GUILD: { entries: [{ name: 'a', command }] } } });
  expect(commandSettings.get(guildId).aliases).toEqual(line ? [{ name: 'a', line }] : []);
  expect(plan.includes('the alias "a":')).toBe(!line);
});

describe("ReTrigger's triggers", () => {
  test.each([
    ['(?i)\\btea\\b', '\\btea\\b'],
    ['Tea', '(?-i)Tea'],
    ['(?is)a.b\\Z', '(?s)a.b\\z'],
    ['(?i)a{,3}[{,3}\\u00e9](?#note)\\é', 'a{0,3}[{,3}\\x{00e9}]é'],
    ['(?i) a\\ ', '\\x{20}a\\x{20}'],
    ['\\(?i\\)', '(?-i)\\(?i\\)'],
  ])("Python's %j becomes %j", (python, pattern) => expect(fromPython(python)).toBe(pattern));

  test.each([
    [{ regex: '(?i)(?P<kind>green|black) (tea)', text: '{0} {kind} {2} {p}' }, ['{0} {1} {2} {prefix}']],
    [{ response_type: ['randtext'], text: ['A', 'B'] }, ['A', 'B']],
    [{ response_type: ['react'], text: ['🍵', 'a:pot:123'] }, ['🍵', '<a:pot:123>']],
    [
      {
        response_type: ['text', 'react'],
        text: null,
        multi_payload: [
          ['text', 'A'],
          ['react', '🍵', '☕'],
          ['text', 'B'],
        ],
      },
      ['A\nB', '🍵', '☕'],
    ],
  ])('%j gives %j', async (more, responses) => {
    expect(Object.values((await imported('red', triggers({ a: trigger(more) }))).bank)).toEqual([responses]);
  });

  test.each([
    [{ enabled: false }, 'switched off'],
    [{ response_type: ['text', 'ban'] }, '(ban)'],
    [{ whitelist: [1] }, 'confined'],
    [{ regex: 'a(?!b)' }, 'looks ahead'],
    [{ text: 'Time {count}' }, '{count}'],
    [{ response_type: ['image'], image: 'a.png', text: null }, 'a.png is missing'],
  ])('%j is left out', async (more, reason) => {
    const { plan, bank } = await imported('red', triggers({ a: trigger(more) }));
    expect([bank, plan]).toEqual([{}, expect.stringContaining(reason)]);
  });

  test.each([{ reply: false }, { user_mention: false }, { include_threads: false }, { ignore_commands: true }])(
    'the loss of %j is named',
    async (option) => {
      const { plan } = await imported('red', triggers({ a: trigger(option) }));
      expect(plan).toContain(`the option ${Object.keys(option)[0]}`);
    },
  );

  test('chance, cooldown and blacklist become its rule', async () => {
    const blacklist = ['1234567890123456789'];
    const { guildId } = await imported(
      'red',
      triggers({ a: trigger({ chance: 3, cooldown: { time: 60, style: 'guild' }, blacklist }) }),
    );
    expect(settings.get(guildId).keywords).toEqual({
      '=REGEX:tea': { chance: 25, cooldown: 60_000, ignored: blacklist },
    });
  });

  test('those past the limit are listed', async () => {
    const many = Array.from({ length: MAX_EXPRESSIONS + 1 }, (_, at) => [`t${at}`, trigger({ regex: `t${at}` })]);
    const { plan, bank } = await imported('red', triggers(Object.fromEntries(many)));
    expect(Object.keys(bank)).toHaveLength(MAX_EXPRESSIONS);
    expect(plan).toContain('"t250": A server can have 250 regular expressions.');
  });

  test('an image is stored, and goes with its reply', async () => {
    const [guildId, folder] = [newServer(), join(process.env.DATA_DIR!, 'red')];
    const list = { a: trigger({ response_type: ['randimage'], image: ['a.png'], text: null }) };
    for (const [path, data] of Object.entries({
      'core/settings.json': JSON.stringify({ 0: { GLOBAL: { packages: ['retrigger'] } } }),
      'cogs/ReTrigger/settings.json': JSON.stringify({
        964565433247: { GUILD: { [guildId]: { trigger_list: list } } },
      }),
      [`cogs/ReTrigger/${guildId}/a.png`]: PNG,
    })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), data);
    }
    await importFrom(folder, guildId, { apply: true });
    expect(await database.read(StoredImages).findBy({ guildId })).toMatchObject([{ data: PNG.toString('base64') }]);
    await removeResponses(guildId, (bank) => ({
      keyword: bank.get('REGEX:tea')!,
      responses: bank.get('REGEX:tea')!.responses,
    }));
    expect(await database.read(StoredImages).findBy({ guildId })).toEqual([]);
  });
});

describe("Zeppelin's tags", () => {
  const tags = (all: object, category: object = { can_use: true }) => ({
    config: { plugins: { tags: { config: { categories: { club: { ...category, tags: all } } } } } },
  });

  test('variables are translated, embeds become text, and programs are listed', async () => {
    const { plan, bank } = await imported(
      'zeppelin',
      tags({
        Hi: '{member.mention} {args.0} \\{1\\} \\{x}',
        rules: { content: 'Read', embed: { title: 'Rules', fields: [{ name: 'One', value: 'Be kind' }] } },
        dice: 'You got {rand(1, 6)}',
        'two words': 'Hi',
      }),
    );
    expect(bank).toEqual({
      'COMMAND:hi': ['{user} {1} {\u200b1} {x}'],
      'COMMAND:rules': ['Read\n**Rules**\n**One**\nBe kind'],
    });
    expect(plan).toMatch(/"dice": It is a program[^]*"two words": .*one word/);
  });

  test('a tag that has the prefix in its name becomes a command, since no keyword would fire', async () => {
    const { bank } = await imported('zeppelin', tags({ '!room': 'B12', hi: 'Hi' }, { prefix: '', can_use: true }));
    expect(bank).toEqual({ 'COMMAND:room': ['B12'], 'START:hi': ['Hi'] });
  });

  test("a staff's tag does not open to everyone", async () => {
    const { guildId } = await imported('zeppelin', tags({ wifi: 'hunter2' }, {}));
    expect(commandSettings.get(guildId).restricted).toEqual(['wifi']);
    expect((await imported('zeppelin', tags({ wifi: 'hunter2' }, { prefix: '' }))).bank).toEqual({});
  });
});

test("Nadeko's flags choose the mode", async () => {
  const { plan, bank } = await imported('nadeko', {
    expressions: {
      hi: [{ res: '%user% %rng1-6%' }, { res: 'https://example.org/a%20b%20c', ca: 'true', react: ['👋'] }],
      thank: [{ res: '{"Content":"Thanks, %target%","embeds":[{"image":"https://example.org/a.png"}]}', at: 'true' }],
      '!room': [{ res: 'A' }, { res: '{"a": 1}' }],
      quiet: [{ res: 'Loud' }, { res: '-' }],
      secret: [{ res: 'Psst', dm: 'true' }],
      avatar: [{ res: '%user.avatar%' }],
    },
  });
  expect(bank).toEqual({
    'WHOLE:hi': ['{user} {random:1-6}'],
    hi: ['https://example.org/a%20b%20c', '👋'],
    'START:thank': ['Thanks, {args}\nhttps://example.org/a.png'],
    'COMMAND:room': ['A', '{"a": 1}'],
  });
  expect(plan).toMatch(/"quiet": .*silences[^]*"secret": .*DM[^]*"avatar": .*%user.avatar%/);
});

test("a trigger with the other bot's prefix becomes a command once the server has that prefix, as the plan says", async () => {
  const tree = { expressions: { '.room': [{ res: 'B12' }] } };
  const { guildId, plan } = await imported('nadeko', tree);
  expect(plan).toContain('stops firing if you make its sign a prefix');
  await serverSettings.update(guildId, ({ prefixes }) => void prefixes.push('.'));
  expect((await imported('nadeko', tree, guildId)).bank).toHaveProperty(['COMMAND:room'], ['B12']);
});

describeShared('other-bots', 'the samples', (folder) => {
  test('come over', async () => {
    const guildId = '1153269183283335179';
    for (const bot of ['nadeko', 'red']) await importFrom(join(folder, bot), guildId, { apply: true });
    expect(Object.keys(await stored(guildId)).sort()).toEqual([
      ...['COMMAND:coin', 'COMMAND:room', 'COMMAND:thank', 'REGEX:\\b(gambit|sacrifice)\\b', 'REGEX:\\btea\\b'],
      ...['START:.thank', 'WHOLE:.room', 'gambit'],
    ]);
  });
});
