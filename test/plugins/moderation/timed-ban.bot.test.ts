import { HOUR, MINUTE } from 'porterbot/logic';
import { until } from 'porterbot/testing';
import { sql } from '../../faults/database';
import { staffed } from './staffed';

type Scene = Awaited<ReturnType<typeof staffed>>;

/** Brings the server's waiting jobs nearer, as if that much time had passed. */
const elapse = ({ bot, server }: Scene, milliseconds: number) =>
  sql(bot, `UPDATE job SET runAt = runAt - ${milliseconds} WHERE guildId = '${server.id}' AND claim IS NULL`);

/** Lets an hour pass, and waits until a ban that ends after all earlier ones of an hour has been lifted. */
async function outwait(scene: Scene) {
  const marker = scene.server.stranger('Marker');
  await expect(scene.admin.says(`!ban ${marker.id} 1h`)).toBeAnswered('Banned');
  await elapse(scene, HOUR);
  await until(() => !marker.isBanned);
  await scene.bot.settle();
}

test('a timed ban ends across kill -9, though the member erased their data and the plugin is off', async () => {
  const scene = await staffed();
  const { mod, admin, member, bot, server } = scene;
  await mod.says(`!ban ${member} 1h`);
  await member.dms('!privacy delete');
  await admin.says('!plugins disable moderation');
  await elapse(scene, 55 * MINUTE);
  await bot.restart();
  expect(member.isBanned).toBe(true);
  await elapse(scene, 5 * MINUTE);
  await until(() => !member.isBanned);
  expect(server.audit.at(-1)).toMatchObject({ action: 'MemberBanRemove', reason: expect.stringContaining('case 1') });
  await admin.says('!plugins enable moderation');
  await expect(mod.says(`!cases ${member.id}`)).toBeAnswered('2 cases', 'Unbanned', 'ended');
});

test('it ends even if the bot dies while Discord is banning', async () => {
  const scene = await staffed();
  const { mod, member, bot, logged } = scene;
  let release = () => {};
  const delay = new Promise<void>((resolve) => (release = resolve));
  bot.discord.intercept('PUT /guilds/*/bans/*', { delay, times: 1 });
  const asked = bot.requests.length;
  void mod.says(`!ban ${member} 1s Cut short`).catch(() => null);
  await until(() => bot.requests.slice(asked).some(({ method, path }) => method === 'PUT' && path.includes('/bans/')));
  await bot.kill();
  release();
  await until(() => member.isBanned);
  await elapse(scene, MINUTE);
  await bot.start();
  await until(() => logged().includes('**Case 2** · Unbanned'));
  expect([member.isBanned, logged()]).toEqual([false, expect.stringContaining('Cut short')]);
});

test('it ends even if every answer to the ban is lost', async () => {
  const scene = await staffed();
  const { mod, member, bot } = scene;
  const lift = bot.discord.intercept('PUT /guilds/*/bans/*', { status: 502, applied: true });
  await expect(mod.says(`!ban ${member} 1s`)).toBeAnswered('did not answer');
  lift();
  await elapse(scene, MINUTE);
  await until(() => !member.isBanned);
});

test('a later ban, for good or for longer, replaces its end', async () => {
  const scene = await staffed();
  const { mod, member, officer } = scene;
  await Promise.all([mod.says(`!ban ${member} 1h`), mod.says(`!ban ${officer} 1h`)]);
  await Promise.all([mod.says(`!ban ${member.id}`), mod.says(`!ban ${officer.id} 1d`)]);
  await outwait(scene);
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
  await Promise.all([mod.says(`!ban ${member} 1h`), mod.says(`!ban ${officer} 1h`)]);
  await admin.unbans(member);
  await admin.bans(member);
  await bot.stop();
  server.model.bans.set(officer.id, { user: officer.model, reason: 'For good' });
  await bot.start();
  await outwait(scene);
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

test('one that falls due while the bot is out of the server is lifted when it is back', async () => {
  const scene = await staffed();
  const { mod, member, server } = scene;
  await mod.says(`!ban ${member} 1h`);
  await server.removeBot();
  await elapse(scene, HOUR);
  // The jobs of all servers are taken in order, so this one's has been passed over by then.
  await outwait(await staffed());
  expect(member.isBanned).toBe(true);
  await server.addBot();
  await until(() => !member.isBanned);
});

test('a bot that has lost the permission says so without asking Discord', async () => {
  const scene = await staffed();
  const { mod, member, bot, server, notices } = scene;
  await mod.says(`!ban ${member} 1h`);
  await server.botRole.revoke('BanMembers');
  const asked = bot.requests.length;
  await elapse(scene, HOUR);
  await until(() => notices().some((text) => text.includes('Case 1 ran out, but I lack **Ban Members**')));
  expect(bot.requests.slice(asked).filter(({ status }) => status === 403)).toEqual([]);
});
