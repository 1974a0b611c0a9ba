import { until } from 'porterbot/testing';
import { staffed } from './staffed';

type Scene = Awaited<ReturnType<typeof staffed>>;

/** Waits until a ban that ends after all earlier ones has been lifted. */
async function outwait({ admin, server, bot }: Scene, duration: string) {
  const marker = server.stranger('Marker');
  await expect(admin.says(`!ban ${marker.id} ${duration}`)).toBeAnswered('Banned');
  await until(() => !marker.isBanned);
  await bot.settle();
}

test('a timed ban ends across kill -9, though the member erased their data and the plugin is off', async () => {
  const { mod, admin, member, bot, server } = await staffed();
  const before = Date.now();
  await mod.says(`!ban ${member} 3s`);
  await member.dms('!privacy delete');
  await admin.says('!plugins disable moderation');
  await bot.restart();
  await until(() => !member.isBanned);
  expect(Date.now()).toBeGreaterThanOrEqual(before + 3000);
  expect(server.audit.at(-1)).toMatchObject({ action: 'MemberBanRemove', reason: expect.stringContaining('case 1') });
  await admin.says('!plugins enable moderation');
  await expect(mod.says(`!cases ${member.id}`)).toBeAnswered('2 cases', 'Unbanned', 'ended');
});

test('it ends even if the bot dies while Discord is banning', async () => {
  const { mod, member, bot, logged } = await staffed();
  let release = () => {};
  const delay = new Promise<void>((resolve) => (release = resolve));
  bot.discord.intercept('PUT /guilds/*/bans/*', { delay, times: 1 });
  const asked = bot.requests.length;
  void mod.says(`!ban ${member} 1s Cut short`).catch(() => null);
  await until(() => bot.requests.slice(asked).some(({ method, path }) => method === 'PUT' && path.includes('/bans/')));
  await bot.kill();
  release();
  await until(() => member.isBanned);
  await bot.start();
  await until(() => logged().includes('**Case 2** · Unbanned'));
  expect([member.isBanned, logged()]).toEqual([false, expect.stringContaining('Cut short')]);
});

test('it ends even if every answer to the ban is lost', async () => {
  const { mod, member, bot } = await staffed();
  const lift = bot.discord.intercept('PUT /guilds/*/bans/*', { status: 502, applied: true });
  await expect(mod.says(`!ban ${member} 1s`)).toBeAnswered('did not answer');
  lift();
  await until(() => !member.isBanned);
});

test('a later ban, for good or for longer, replaces its end', async () => {
  const scene = await staffed();
  const { mod, member, officer } = scene;
  await Promise.all([mod.says(`!ban ${member} 4s`), mod.says(`!ban ${officer} 4s`)]);
  await Promise.all([mod.says(`!ban ${member.id}`), mod.says(`!ban ${officer.id} 1d`)]);
  await outwait(scene, '4s');
  expect([member.isBanned, officer.isBanned]).toEqual([true, true]);
});

test('a ban by hand can be given an end', async () => {
  const { mod, admin, member } = await staffed();
  await admin.bans(member, 'By hand');
  await expect(mod.says(`!ban ${member.id} 1s`)).toBeAnswered('already under a ban made by hand', 'changed nothing');
  await expect(mod.says(`!ban ${member.id} 1s --replace`)).toBeAnswered('for 1 second');
  await until(() => !member.isBanned);
});

test('a later ban by hand is left alone, also one made while the bot was down', async () => {
  const scene = await staffed();
  const { mod, admin, member, officer, bot, server } = scene;
  await Promise.all([mod.says(`!ban ${member} 4s`), mod.says(`!ban ${officer} 4s`)]);
  await admin.unbans(member);
  await admin.bans(member);
  await bot.stop();
  server.model.bans.set(officer.id, { user: officer.model, reason: 'For good' });
  await bot.start();
  await outwait(scene, '4s');
  expect([member.isBanned, officer.isBanned]).toEqual([true, true]);
});

test('without the permission admins get one notice, and the job can be run again', async () => {
  const { mod, admin, member, bot, server, notices } = await staffed();
  const lift = bot.discord.intercept(`DELETE /guilds/${server.id}/bans/*`, { code: 50013 });
  await mod.says(`!ban ${member} 1s`);
  await until(() => notices().length > 0);
  await bot.settle();
  expect(notices()).toEqual([expect.stringContaining('Case 1 ran out, but I lack **Ban Members**')]);
  lift();
  await admin.says('!jobs retry');
  await until(() => !member.isBanned);
});
