import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { testBot, until } from 'porterbot/testing';
import { freePort } from '../netbox/processes';

const plugins = mkdtempSync(join(tmpdir(), 'porter-sapphire-'));
const project = join(plugins, 'garden');
const bot = testBot({
  pluginsDir: plugins,
  env: async () => ({ GARDEN_PORT: String(await freePort()), GARDEN_REDIS_URL: process.env.PORTER_TEST_REDIS_URL }),
});

beforeAll(async () => {
  cpSync(join(__dirname, 'fixtures', 'garden'), project, { recursive: true });
  const flags = ['--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund', '--legacy-peer-deps'];
  await promisify(execFile)('npm', ['install', '--prefix', project, ...flags], { cwd: project });
  await bot.start();
}, 600_000);
afterAll(() => rmSync(plugins, { recursive: true, force: true }));

test('a project with its own Sapphire and no build loads, and loses only its ping', async () => {
  const { admin } = await bot.club();
  expect(existsSync(join(project, 'node_modules', '@sapphire', 'framework'))).toBe(true);
  expect(bot.log.match(/(?:WARN|ERROR) .*/g)).toEqual([expect.stringMatching(/ping\.ts is left out.*"ping"/)]);
  await expect(admin.says('!plugins list')).toBeAnswered("**garden** (on) · An allotment society's bot");
  await expect(admin.says('!ping')).not.toBeAnswered('garden');
});

test('i18next translates, and editable-commands follows an edit', async () => {
  const { member } = await bot.club();
  const greeting = await member.says('!morning Ada');
  await expect(greeting).toBeAnswered('Good morning, Ada!');
  await member.edits(greeting, '!morning Grace');
  expect(greeting.reply.now.text).toBe('Good morning, Grace!');
});

test("an edit does not run one of Porter's commands a second time", async () => {
  const { admin, member } = await bot.club();
  const warning = await admin.says(`!warn ${member} weeds`);
  await expect(admin.edits(warning, `!warn ${member} tall weeds`)).toBeIgnored();
});

test('the logger redacts, and the typing option holds', async () => {
  const { member, general } = await bot.club();
  const { requests } = await member.says('!morning Ada');
  expect(bot.log).toMatch(/Z INFO Greeting \[address\]/);
  expect(requests.map(({ path }) => path)).toContain(`/channels/${general.id}/typing`);
});

test("the utilities store, an argument and the project's own store are filled", async () => {
  const { member } = await bot.club();
  await expect(member.says('!bed area 2x3')).toBeAnswered('6 square metres');
  await expect(member.says('!bed area big')).toBeAnswered('Give a size such as 2x3.');
  await expect(member.says('!bed crop')).toBeAnswered('Sow radishes.');
});

test("its own OwnerOnly guards its subcommand, and its listener's answer is the only one", async () => {
  const { admin, owner } = await bot.club();
  expect((await owner.says('!bed dig north')).replies.map(({ text }) => text)).toEqual([
    'Sorry! Only the head gardener digs.',
  ]);
  await expect(admin.says('!bed dig south')).toBeAnswered('Dug.');
  await expect(admin.says('!plugins reload garden')).toBeAnswered("only for the bot's owners");
});

test("plugin-api's route shares a module with the command, by alias and by path", async () => {
  const { admin } = await bot.club();
  await admin.says('!bed dig east');
  // plugin-api refuses a request whose host is the client's own IP address.
  expect(await (await fetch(`http://localhost:${bot.env.GARDEN_PORT}/beds`)).json()).toContain('east');
});

test('a scheduled task runs through Redis', async () => {
  const { member, general } = await bot.club();
  await member.says('!bed remind');
  await until(() => general.fromBot.some(({ text }) => text === 'Time to water.'));
});

test('its intents are asked for, and its context menu follows the access rules', async () => {
  const { admin, member } = await bot.club();
  await expect(member.reacts(await member.says('Look'), '🌱')).toBeReactedWith('🌻');
  await expect(member.usesMenu('Say Good Morning', admin)).toBeAnswered(`Good morning, ${admin}!`);
  await admin.says(`!access deny morning ${member}`);
  await expect(member.usesMenu('Say Good Morning', admin)).toBeAnsweredPrivately("You can't use `morning`");
});
