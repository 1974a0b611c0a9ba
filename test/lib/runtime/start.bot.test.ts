import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { PermissionsBitField } from 'discord.js';
import { until } from 'porterbot/testing';
import { probeBot } from '../../support/probe';

const bot = probeBot();
const registrations = () =>
  bot.requests.filter(({ method, path }) => method !== 'GET' && path.includes('/commands')).length;

test('slash commands are written in one request at each start, without those that are gone; ALLOWED_GUILDS and OWNER_IDS hold', async () => {
  const [inside, outside] = [await bot.club(), await bot.club()];
  await bot.restart({ ALLOWED_GUILDS: ` ${inside.server.id}, 1`, OWNER_IDS: inside.member.id });
  expect(registrations()).toBe(2);
  expect(bot.log).not.toMatch(/ERROR|WARN/);

  await expect(inside.member.says('!help')).toBeAnswered('What you can use');
  await expect(outside.admin.says('!help')).toBeIgnored();
  await expect(outside.admin.slash('help')).toBeAnsweredPrivately('ALLOWED_GUILDS');
  for (const person of [inside.member, inside.owner]) await expect(person.says('!vault seal')).toBeAnswered('Sealed');

  const { PLUGINS_DIR } = bot.env;
  await bot.restart({ PLUGINS_DIR: undefined, ALLOWED_GUILDS: undefined, OWNER_IDS: undefined });
  expect(registrations()).toBe(3);
  await expect(inside.owner.slash('vault seal')).rejects.toThrow('There is no /vault seal');
  await bot.restart({ PLUGINS_DIR });
});

test('the invite link asks for what the plugins need, and not for Administrator', async () => {
  await bot.club();
  const permissions = new PermissionsBitField(
    BigInt(/oauth2\/authorize\?client_id=\d+&scope=bot\+applications.commands&permissions=(\d+)/.exec(bot.log)![1]),
  );
  expect(permissions.has(['ViewChannel', 'SendMessages'], false)).toBe(true);
  expect(permissions.any(['Administrator', 'ManageGuild', 'MentionEveryone'], false)).toBe(false);
});

test('routes get their body, and name the cause of a refusal', async () => {
  await bot.club();
  const call = async (path: string, body?: string) => {
    const response = await fetch(new URL(path, bot.url), { method: body ? 'POST' : 'GET', body });
    return [response.status, await response.text()];
  };
  expect(await call('/probe?next=/a?b=1', 'query')).toEqual([200, '{"next":"/a?b=1"}']);
  expect(await call('/probe', 'tea')).toEqual([200, '{"length":3}']);
  expect(await call('/probe/', 'refuse')).toEqual([400, '{"error":"Not that."}']);
  expect(await call('/probe/', 'crash')).toEqual([500, expect.not.stringContaining('internal')]);
  expect(await call('/probe/', 'x'.repeat(3_000_000))).toEqual([413, expect.stringContaining('100 bytes')]);
  expect(await call('/probe/')).toEqual([405, expect.stringContaining('POST')]);
  expect((await call('/nosuch'))[0]).toBe(404);
});

test('SIGTERM finishes the work in hand, and exits with 0', async () => {
  const { member } = await bot.club();
  await member.says('!act silent');
  const before = bot.requests.length;
  const slow = member.slash('act slow').catch(() => null);
  await until(() => bot.requests.slice(before).some(({ path }) => path.endsWith('/callback')));
  expect(await bot.stop()).toBe(0);
  expect(JSON.stringify(bot.requests.slice(before))).toContain('A secret');
  await slow;
});

describe('a start that cannot work exits with 2, and says why', () => {
  beforeAll(async () => {
    // The database has to exist. A bot that is running, or was stopped above, has made it.
    if (bot.processes.length === 0) await bot.start();
    await bot.stop();
  });

  test.each([
    [{ DISCORD_TOKEN: 'not-the-token' }, /does not accept DISCORD_TOKEN.*Reset Token/],
    [{ DISCORD_TOKEN: undefined, NODE_ENV: 'production' }, /DISCORD_TOKEN is not set/],
    [
      { HTTP_PORT: 'eighty', OWNER_IDS: 'me' },
      /OWNER_IDS should be a comma-separated list[^]*HTTP_PORT should be a whole number/,
    ],
    [{ DATABASE_URL: 'postgres://user:hunter2@localhost/porter' }, /^DATABASE_URL should be mariadb:(?!.*hunter2)/],
    [{ SECRET_KEY: 'another key than before' }, /SECRET_KEY does not fit this database/],
    [
      { SHARD_COUNT: '2', SHARD_IDS: '0', DATABASE_URL: undefined, SECRET_KEY: undefined },
      /SQLite serves only one process[^]*same SECRET_KEY/,
    ],
    [{ SHARD_COUNT: '2', SHARD_IDS: '2' }, /SHARD_IDS should hold numbers from 0 to 1/],
  ])('%j', async (env, cause) => {
    expect(await bot.cli(['start'], env)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  });

  test('a privileged intent is off', async () => {
    bot.discord.world.portal.members = false;
    const advice = expect.stringMatching(
      /Privileged Gateway Intents, turn on Server Members Intent and Message Content Intent/,
    );
    expect(await bot.cli(['start'])).toMatchObject({ status: 2, stderr: advice });
    expect(await bot.cli(['doctor'])).toMatchObject({ status: 1, stdout: advice });
    bot.discord.world.portal.members = true;
  });

  test('another bot has the SQLite file, or its key is lost', async () => {
    const first = probeBot({ sqlite: true, env: { SECRET_KEY: undefined } });
    await first.club();
    expect(await first.cli(['start'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Another bot is running'),
    });
    await first.stop();
    rmSync(join(first.dataDir, 'secret.key'));
    expect(await first.cli(['start'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('SECRET_KEY is missing'),
    });
  });
});
