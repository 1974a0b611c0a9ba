import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { HOUR, MINUTE } from 'porterbot/logic';
import { until, type Person } from 'porterbot/testing';
import { newName, society, storedBy } from '../plugins/verification/society';
import { COMPILE_CACHE } from '../support/compile-cache-env';
import { botWithClock } from '../support/movable-clock';
import { ConsoleClient, linkFor, PLUGINS } from './client';

const { bot, setClock } = botWithClock({ pluginsDir: PLUGINS });
const BOARD = 'notes.0';

const browser = () => new ConsoleClient(bot.url);
const signedIn = (person: Person) => browser().signIn(person);
const settingsForm = async (client: ConsoleClient, plugin: string) =>
  client.form((await client.sectionsOf('Settings'))[0]!, { plugin });

test("the core loads none of the console's server until it is used", () => {
  const script =
    "require('./dist/src/plugin'); require('./dist/src/commands/console'); Object.keys(require.cache).join('\\n')";
  const loaded = execFileSync(process.execPath, ['-p', script], {
    cwd: join(__dirname, '..', '..'),
    env: COMPILE_CACHE,
    encoding: 'utf8',
  });
  expect(loaded.match(/(?<=dist.src.)console.\S+/g)).toEqual([join('console', 'index.js')]);
});

describe('signing in', () => {
  test('the link is private, for admins and controllers, and says that it is local', async () => {
    const { officer, member } = await bot.club();
    const { reply } = await officer.slash('console');
    expect(reply.ephemeral).toBe(true);
    expect(reply.text).toContain(`(<${bot.url}/console/#token=`);
    expect(reply.text).toMatch(/only on the machine that runs me.*PUBLIC_URL/s);
    const typed = await officer.says('!console');
    expect([typed.dms[0]!.text, typed.reply.text]).toEqual([
      expect.stringContaining('#token='),
      'I have sent you a DM.',
    ]);
    await expect(member.slash('console')).toBeAnswered(/only for admins, and controllers/);
  });

  test('a link survives a preview and works once, and neither token is stored', async () => {
    const { admin } = await bot.club();
    const [replaced, link] = [await linkFor(admin), await linkFor(admin)];
    const preview = await fetch(link);
    expect(preview.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(await browser().redeem(replaced)).toMatchObject({ status: 401 });

    const answers = await Promise.all([1, 2, 3].map(() => browser().redeem(link)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 401, 401]);
    const { setCookie } = answers.find(({ status }) => status === 200);
    expect(setCookie).toMatch(/=[\w-]{43}; Path=\/console; Max-Age=28800; HttpOnly; SameSite=Strict$/);

    const unspent = await linkFor(admin);
    const exported = (await admin.says('!privacy export')).dms[0]!.files[0]!.text;
    expect(exported).toMatch(/"consoleSignIns".*"session"/s);
    const stored = await storedBy(bot);
    expect(stored).toContain(admin.id);
    for (const token of [/=([\w-]+)/.exec(setCookie)![1]!, unspent.hash.slice(7)])
      expect(stored + bot.log).not.toContain(token);
  });

  test('a session ends by signing out, here or from Discord', async () => {
    const { admin } = await bot.club();
    const [one, other] = [await signedIn(admin), await signedIn(admin)];
    await one.request('sign-out', {});
    expect([(await one.request('shell')).status, (await other.request('shell')).status]).toEqual([401, 200]);
    await expect(admin.says('!console --sign-out')).toBeAnswered(/signed out/);
    expect(await other.request('shell')).toMatchObject({ status: 401, signedOut: true });
  });

  test('a link lasts 5 minutes and a session 8 hours', async () => {
    const { admin } = await bot.club();
    const [client, link] = [await signedIn(admin), await linkFor(admin)];
    const statusAt = async (offset: number) => (await setClock(offset), (await client.request('shell')).status);
    try {
      expect(await statusAt(6 * MINUTE)).toBe(200);
      expect(await browser().redeem(link)).toMatchObject({ status: 401 });
      expect([await statusAt(8 * HOUR), await statusAt(-HOUR)]).toEqual([401, 401]);
    } finally {
      await setClock(0);
    }
  });
});

describe('rights', () => {
  test.each<[string, (club: any) => unknown, RegExp]>([
    ['loses the role', ({ officer, controlRole }) => officer.loses(controlRole), /only for admins/],
    ['leaves', ({ officer }) => officer.leaves(), /no longer in that server/],
    ['is timed out', ({ admin, officer }) => admin.timesOut(officer, Date.now() + HOUR), /timed out/],
    ['is denied it', ({ admin, officer }) => admin.says(`!access deny console ${officer}`), /a rule/],
  ])('a controller who %s is out at once', async (_, demote, reason) => {
    const club = await bot.club();
    const client = await signedIn(club.officer);
    const submit = await client.form(BOARD);
    await demote(club);
    expect(await submit({ text: 'Too late' })).toMatchObject({
      status: 403,
      signedOut: true,
      error: expect.stringMatching(reason),
    });
    expect(await client.request('shell')).toMatchObject({ status: 401 });
    await expect(club.admin.says('!board read')).toBeAnswered('Nothing yet');
  });

  test("a controller of one plugin gets that plugin's pages and settings alone", async () => {
    const { admin, member, server } = await bot.club({ network: true });
    const role = await server.createRole('Pinners');
    await admin.says(`!config control-role add ${role} notes`);
    await member.gets(role);
    const [own, all] = [await signedIn(member), await signedIn(admin)];
    expect(await own.titles()).toEqual(expect.arrayContaining(['Overview', 'Settings', 'Notice board']));
    for (const title of ['Access', 'Verification', 'Network']) {
      expect(await own.titles()).not.toContain(title);
      const answers = await Promise.all((await all.sectionsOf(title)).map((id) => own.section(id)));
      for (const answer of answers) expect(answer).toMatchObject({ status: 403 });
    }
    const { blocks } = await own.section((await own.sectionsOf('Settings'))[0]!, { plugin: 'welcome' });
    expect(blocks[0].tabs.map(({ label }: any) => label)).toEqual(['Notes', 'All changes']);
    const save = await settingsForm(own, 'notes');
    expect(await save({ seen: { 'welcome.greeting': '' }, 'welcome.greeting': 'Mine' })).toMatchObject({ status: 403 });
    expect(await save({ 'notes.size': 4 })).toMatchObject({ status: 200 });
  });

  test("a command's rules, its preconditions and its plugin's switch hold for its page", async () => {
    const { admin, officer, server } = await bot.club();
    const client = await signedIn(officer);
    const submit = await client.form(BOARD);
    expect(await client.sectionsOf('Notice board')).toEqual([BOARD]);
    expect(await client.section('notes.1')).toMatchObject({ status: 403, error: expect.stringContaining('owners') });

    const closed = await server.createChannel('closed');
    await closed.showToBot();
    await closed.overwrite(server.everyone, { deny: ['ViewChannel'] });
    await admin.says(`!access allow board write ${closed}`);
    await admin.says(`!access allow notes ${closed}`);
    expect(await (await settingsForm(client, 'notes'))({ 'notes.size': 4 })).toMatchObject({
      error: expect.stringContaining('any channel'),
    });
    await admin.says('!access clear notes');
    expect(await submit({ text: 'x' })).toMatchObject({ status: 403, error: expect.stringContaining('any channel') });
    expect((await client.section(BOARD)).blocks.map(({ type }: any) => type)).toEqual(['details']);
    expect((await client.request('shell')).text).not.toContain('closed');
    await closed.overwrite(officer, { allow: ['ViewChannel'] });
    expect(await submit({ text: 'x' })).toMatchObject({ status: 200 });
    await expect(admin.says('!access log')).toBeAnswered(/ran `board write`.*was refused `board write`/s);

    await admin.says('!plugins disable notes');
    expect(await client.section(BOARD)).toMatchObject({ status: 403, error: expect.stringContaining('switched off') });
  });

  test('nothing of another server is sent, even to an admin of both', async () => {
    const [here, there] = [await bot.club({ network: true }), await bot.club({ name: 'Elsewhere' })];
    const role = await there.server.createRole('Elsewhere role', { permissions: ['Administrator'] });
    const room = await there.server.createChannel('elsewhere-room');
    await there.server.join(here.admin, { roles: [role] });
    await there.server.join('Elsewhere person');
    for (const line of ['sass add elsewhere reply', `warn ${there.member} elsewhere`, `setwelcome ${room} elsewhere`])
      await there.admin.says(`!${line}`);

    const client = await signedIn(here.admin);
    const shell = await client.request('shell');
    const query = { guildId: there.server.id, plugin: 'welcome', member: there.member.id, channel: room.id };
    const sent = [shell, await client.request('members?q=elsewhere')];
    const ids: string[] = shell.pages.flatMap(({ sections }: any) => sections);
    sent.push(...(await Promise.all(ids.map((id) => client.section(id, query)))));
    expect(sent.filter(({ status, text }) => status !== 200 || /elsewhere/i.test(text))).toEqual([]);
    const save = await settingsForm(client, 'welcome');
    expect(await save({ 'welcome.channelId': room.id })).toMatchObject({ status: 400 });
    expect(await save({ 'welcome.dm': 'Hi' }, { 'x-porter-server': there.server.id })).toMatchObject({ status: 409 });
  });
});

describe('requests', () => {
  test('a write needs a session and the origin of the page', async () => {
    const { admin } = await bot.club();
    const submit = await (await signedIn(admin)).form(BOARD);
    for (const origin of ['https://other.example', 'http://127.0.0.1:1', 'null', ''])
      expect(await submit({ text: 'Forged' }, { origin })).toMatchObject({ status: 403 });
    expect(await submit({ text: 'Forged' }, { cookie: '' })).toMatchObject({ status: 401 });
    expect(await new ConsoleClient(bot.url, 'https://other.example').redeem(await linkFor(admin))).toMatchObject({
      status: 403,
    });
    await expect(admin.says('!board read')).toBeAnswered('Nothing yet');
  });

  test('bad input is refused with its cause, and a bug shows only its id', async () => {
    const client = await signedIn((await bot.club()).admin);
    const submit = await client.form(BOARD);
    const upload = (text: string) => {
      const form = new FormData();
      form.set('request', JSON.stringify({ section: BOARD, action: 'write', values: { text: 'x' } }));
      form.set('file', new Blob([text]), 'board.txt');
      return client.request('upload', form);
    };
    expect(await submit({ text: '' })).toMatchObject({ status: 400, error: expect.stringContaining('`text`') });
    expect(await submit({ text: 'x'.repeat(2 ** 20) })).toMatchObject({ status: 413 });
    expect(await upload('x'.repeat(101))).toMatchObject({ status: 413, error: expect.stringContaining('board.txt') });
    for (const path of ['action', 'upload', 'sign-in'])
      expect(await client.request(path, '{')).toMatchObject({ status: 400 });
    expect(await client.request('action', { section: BOARD, action: 'constructor' })).toMatchObject({ status: 404 });
    const crash = await client.section(BOARD, { crash: 'yes' });
    expect(crash).toMatchObject({ status: 500, error: expect.not.stringContaining('wall') });
    expect(bot.log).toContain(/`(.*)`/.exec(crash.error)![1]);
  });

  test('a flood is refused, and others are still served', async () => {
    const { admin, officer } = await bot.club();
    const [flooder, other] = [await signedIn(admin), await signedIn(officer)];
    const statuses = async (count: number, send: () => Promise<any>) =>
      (await Promise.all(Array.from({ length: count }, send))).map(({ status }) => status).sort();
    expect(await statuses(21, () => flooder.request('upload', '{'))).toEqual([...Array(20).fill(400), 429]);
    const guess = () => browser().request('sign-in', { token: 'guess' }, { 'x-forwarded-for': '192.0.2.1' });
    expect(await statuses(61, guess)).toEqual([...Array(60).fill(401), 429]);
    expect(await other.request('upload', '{')).toMatchObject({ status: 400 });
  });
});

describe('settings', () => {
  test('two people overwrite each other only knowingly, and only a shared field is a clash', async () => {
    const { admin, officer } = await bot.club();
    const [one, other] = [await signedIn(admin), await signedIn(officer)];
    const [first, second, pin] = [
      await settingsForm(one, 'notes'),
      await settingsForm(other, 'notes'),
      await other.form(BOARD),
    ];
    expect(await first({ 'notes.text': 'First' })).toMatchObject({ status: 200 });
    expect(await second({ 'notes.text': 'Second', 'notes.size': 5 })).toMatchObject({ status: 412 });
    expect(await pin({ text: 'Second' })).toMatchObject({ status: 412 });
    expect(await second({ 'notes.size': 5 })).toMatchObject({ message: 'Saved `notes.size`.' });
    await expect(admin.says('!board read')).toBeAnswered('First');
    await expect(admin.says('!config history')).toBeAnswered(/console.*notes\.size/s);
  });

  test('a control role is chosen with its plugins', async () => {
    const { admin, member, server } = await bot.club();
    const role = await server.createRole('Pinners');
    await member.gets(role);
    const save = await settingsForm(await signedIn(admin), 'core');
    expect(await save({ 'core.controlRoles': [{ key: role.id, value: ['notes'] }] })).toMatchObject({ status: 200 });
    await expect(member.says('!board read')).toBeAnswered('Nothing yet');
  });

  test("a field's bounds and guards hold, and a secret is never sent", async () => {
    const { admin, officer, server, controlRole } = await bot.club();
    const client = await signedIn(officer);
    const high = await server.createRole('High', { above: controlRole });
    const [notes, welcome] = [await settingsForm(client, 'notes'), await settingsForm(client, 'welcome')];
    expect(await notes({ 'notes.size': 10, 'notes.text': 'Half' })).toMatchObject({
      status: 400,
      error: expect.stringContaining('9'),
    });
    expect(await welcome({ 'welcome.autoRoleIds': [high.id] })).toMatchObject({
      status: 400,
      error: expect.stringContaining('High'),
    });
    await expect(admin.says('!board read')).toBeAnswered('Nothing yet');
    expect(await notes({ 'notes.key': 'hunter2' })).toMatchObject({ status: 200 });
    const { text } = await client.section((await client.sectionsOf('Settings'))[0]!, { plugin: 'notes' });
    expect([text.includes('Type here to replace it'), text.includes('hunter2')]).toEqual([true, false]);
  });
});

test("Verification shows mail failures, and grants only under the command's rule on rank", async () => {
  const { officer, member, controlRole, verified } = await society(bot);
  const client = await signedIn(officer);
  const [section] = await client.sectionsOf('Verification');
  bot.inbox.refuse(550, 1);
  await member.says('!verify');
  await member.dms(`!emailuser ${newName()}`);
  await until(async () => /Latest mail failures.*550/.test((await client.section(section!)).text));

  const grant = () =>
    client.request('action', { section, action: 'grant', values: { userId: member.id, reason: 'Card' } });
  await verified.moveAbove(controlRole);
  expect([await grant(), member.roles]).toMatchObject([
    { status: 400, error: expect.stringContaining('Verified') },
    [],
  ]);
  await controlRole.moveAbove(verified);
  expect([await grant(), member.roles]).toMatchObject([{ status: 200 }, ['Verified']]);
});

test('at a public address with a sub-path, the console opens and /metrics stays closed', async () => {
  const { admin } = await bot.club();
  await bot.restart({ PUBLIC_URL: 'https://club.example/porter/' });
  const link = await linkFor(admin);
  expect(link.href).toMatch(/^https:\/\/club\.example\/porter\/console\/#token=/);
  expect((await admin.slash('console')).text).not.toContain('PUBLIC_URL');
  expect(await (await fetch(`${bot.url}/console`)).text()).toContain('src="/porter/console/main.js"');

  const client = new ConsoleClient(`${bot.url}/porter`, link.origin);
  expect((await client.redeem(await linkFor(admin))).setCookie).toMatch(/Path=\/porter\/console;.*; Secure$/);
  const submit = await client.form(BOARD);
  expect([(await submit({ text: 'x' }, { origin: bot.url })).status, (await submit({ text: 'x' })).status]).toEqual([
    403, 200,
  ]);
  for (const path of ['/metrics', '/porter/metrics']) expect((await fetch(bot.url + path)).status).toBe(403);
  await expect(admin.says('!doctor')).toBeAnswered(/METRICS_TOKEN/);
});
