import { join } from 'node:path';
import { until } from 'porterbot/testing';
import { probeBot } from '../support/probe';

const bot = probeBot({
  env: { NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, '..', 'fixtures', 'later.js'))}`, DAYS_LATER: '0' },
});

test('a job outlasts an outage and kill -9, and posts once', async () => {
  const { member, officer, server } = await bot.club();
  const news = await server.createChannel('news');
  const recover = bot.discord.intercept(`POST /channels/${news.id}/messages`, { status: 503 });
  await expect(member.says(`!act announce ${news.id} Tea is up`)).toBeAnswered('Queued');
  await expect(officer.says('!jobs list')).toBeAnswered('Waiting: 1', 'Announce something', 'next try');
  await bot.kill();
  recover();
  await bot.start();
  await until(() => news.fromBot.length > 0);
  await bot.settle();
  expect(news.fromBot.map(({ text }) => text)).toEqual(['Tea is up']);
  expect((await officer.says('!jobs list')).text).toBe('No job has failed.');
});

test('a job that a killed process held runs again, and its nonce keeps the post single', async () => {
  const { member, officer, server } = await bot.club();
  const news = await server.createChannel('news');
  const tries = () => bot.requests.filter(({ path }) => path.includes(`/channels/${news.id}/messages`)).length;
  const recover = bot.discord.intercept(`POST /channels/${news.id}/messages`, {
    delay: new Promise(() => null),
    applied: true,
  });
  const said = member.says(`!act announce ${news.id} Once`);
  said.catch(() => null);
  await said.firstAnswer();
  await until(() => news.fromBot.length > 0);
  await bot.kill();
  recover();
  // A minute later, when the dead process's claim has lapsed.
  await bot.start({ DAYS_LATER: String(1 / 1440) });
  await until(() => tries() > 1);
  await bot.settle();
  expect(news.fromBot).toHaveLength(1);
  expect((await officer.says('!jobs list')).text).toBe('No job has failed.');
});

test("a refused job is listed, admins are told, and retry runs it; another server's controller sees none of it", async () => {
  const [{ admin, member, officer, server }, other] = [await bot.club(), await bot.club()];
  const news = await server.createChannel('news');
  await news.overwrite(server.me, { deny: ['SendMessages'] });
  await member.says(`!act announce ${news.id} Late tea`);
  expect(admin.dm.messages.map(({ text }) => text)).toEqual([
    expect.stringContaining('A job has failed: Announce something'),
  ]);
  const [, number] = /Failed: 1\*\*\n`#(\d+)` Announce something.*I lack a permission/.exec(
    (await officer.says('!jobs list')).text,
  )!;
  expect((await other.officer.says('!jobs list')).text).toBe('No job has failed.');
  await expect(other.officer.says(`!jobs retry ${number}`)).toBeAnswered('There is no failed job');

  await news.overwrite(server.me, { allow: ['SendMessages'] });
  await expect(officer.says(`!jobs retry #${number}`)).toBeAnswered('Running 1 job again');
  expect(news.fromBot.map(({ text }) => text)).toEqual(['Late tea']);
});

test('a job that keeps failing ends with an error id, never its text', async () => {
  const { admin, member, officer } = await bot.club();
  await member.says('!act hopeless');
  await until(() => admin.dm.messages.length > 0);
  await bot.settle();
  const { text } = await officer.says('!jobs');
  expect(text).toMatch(/It kept failing \(error \w{8} in the log\)/);
  expect(text).not.toContain('internal');
});
