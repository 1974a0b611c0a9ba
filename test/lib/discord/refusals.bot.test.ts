import { ComponentType } from 'discord.js';
import { until } from 'porterbot/testing';
import { BotProcess } from '../../../src/sandbox/bot-process';
import { probeBot } from '../../support/probe';

const bot = probeBot();
const launch = bot.discord.enableActivities();
const globalCommands = () => bot.discord.world.state.commands.get('global')!;
const registrations = () => bot.requests.filter(({ method, path }) => method === 'PUT' && path.endsWith('/commands'));

test('an Entry Point command is sent back unchanged', async () => {
  await bot.club();
  expect(registrations()).toMatchObject([{ status: 200, body: expect.arrayContaining([launch]) }]);
  expect(globalCommands()).toEqual(expect.arrayContaining([launch, expect.objectContaining({ name: 'help' })]));
});

test("a modal's inputs are in Labels, and one that was opened with rows still submits", async () => {
  const { officer } = await bot.club();
  const opened = await officer.slash('vault form');
  const [label] = opened.modal!.components;
  expect(label).toMatchObject({ type: ComponentType.Label, label: 'Word', component: { custom_id: 'word' } });
  await expect(officer.submits(opened, 'new')).toBeAnswered('Filed new under 7');
  opened.modal!.components = [{ type: ComponentType.ActionRow, components: [{ ...label!.component!, label: 'Word' }] }];
  await expect(officer.submits(opened, 'old')).toBeAnswered('Filed old under 7');
});

test('nothing is sent where cached permissions rule it out', async () => {
  const { server, member, general, admin } = await bot.club();
  const thread = await general.createThread('closed');
  await thread.archive({ locked: true });
  await general.overwrite(server.me, { deny: ['SendMessages'] });
  const outcomes = [await member.says('!help'), await admin.in(thread).says('!help')];
  expect(outcomes.flatMap(({ requests }) => requests).filter(({ status }) => status === 403)).toEqual([]);
  expect(outcomes.map(({ dms }) => dms.map(({ text }) => text))).toEqual([
    [expect.stringContaining('Give me **Send Messages** there')],
    [expect.stringContaining('The thread is locked')],
  ]);
});

test('a member hears why an answer was blocked', async () => {
  const { officer } = await bot.club();
  const lift = bot.discord.blockContent('Looked', 200000);
  await expect(officer.says('!vault look')).toBeAnswered('AutoMod blocked my message');
  lift();
});

test('a greeting by DM waits out a pause, during which a member who asks gets buttons', async () => {
  const { server, admin, member } = await bot.club();
  await server.createRole('Verified');
  await admin.says('!verification setup Verified uni.example');
  await admin.says('!welcome dm Hello there');
  const before = bot.requests.length;
  const opens = () => bot.requests.slice(before).filter(({ path }) => path === '/users/@me/channels');
  bot.discord.intercept('POST /users/@me/channels', { code: 40003, times: 1 });
  const asked = await member.says('!verify');
  expect(asked.reply.buttons).not.toEqual([]);
  const newcomer = await server.join('Newcomer');
  expect(newcomer.dm.fromBot).toMatchObject([{ text: 'Hello there' }]);
  expect(opens().map(({ status }) => status)).toEqual([400, 200]);
});

test("a server's 2FA requirement is named to the moderator, once to admins, and in doctor", async () => {
  const { server, admin, member } = await bot.club();
  for (const name of ['Red', 'Blue']) await admin.says(`!autorole add ${(await server.createRole(name)).id}`);
  await server.requireTwoFactor();
  await expect(admin.says('!doctor')).toBeAnswered(/❌ 2FA: .*User Settings → My Account/);
  await expect(admin.says(`!kick ${member} spam`)).toBeAnswered('two-factor authentication');
  await server.join('One');
  await server.join('Two');
  expect(admin.dm.fromBot).toMatchObject([{ text: expect.stringContaining('two-factor authentication') }]);

  bot.discord.setOwnerTwoFactor(true);
  await expect(admin.says('!doctor')).toBeAnswered('✅ 2FA');
});

test('a refused registration shows in both doctors until one works', async () => {
  const { owner, admin } = await bot.club();
  bot.discord.world.state.commands.set('global', [launch]);
  const lift = bot.discord.intercept('PUT /applications/*/commands', { code: 30032 });
  await owner.says('!plugins reload probe');
  const finding = /Slash commands: Registering them failed.*30032/;
  await expect(admin.says('!doctor')).toBeAnswered(finding);
  expect(await bot.cli(['doctor'])).toMatchObject({ status: 1, stdout: expect.stringMatching(finding) });
  lift();
  await owner.says('!plugins reload probe');
  expect((await admin.says('!doctor')).text).not.toContain('Slash commands');
});

test('with IDLE_WHEN_REFUSED a refused bot waits for a signal, and a missing intent costs no login', async () => {
  await bot.club();
  await bot.stop();
  bot.discord.world.portal.messageContent = false;
  const accept = jest.spyOn(bot.discord.gateway, 'accept');
  const refused = new BotProcess(['start'], bot.dataDir, { ...bot.env, IDLE_WHEN_REFUSED: 'true' });
  try {
    await until(() => refused.stderr.includes('until it is restarted') || !refused.isRunning);
    expect(refused.stderr).toMatch(/Privileged Gateway Intents.*10,000 users/);
    expect(refused.isRunning).toBe(true);
    expect(accept).not.toHaveBeenCalled();
  } finally {
    expect(await refused.stop('SIGTERM')).toBe(2);
  }
});
