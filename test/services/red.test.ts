import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testBot, until } from 'porterbot/testing';
import { RedInstance } from '../../bench/red-instance';
import { sendMessage } from '../../src/sandbox/discord/messages';
import { sql } from '../faults/database';
import { storedBy } from '../plugins/verification/society';

const bot = testBot();
const home = mkdtempSync(join(tmpdir(), 'porter-red-'));
afterAll(() => rmSync(home, { recursive: true, force: true }));

const API_KEY = 'an-api-key-of-the-old-bot';

test('a server moves in from the backup of a real Red', async () => {
  const { server, general, admin, member, officer } = await bot.club();
  // Otherwise Red makes an invite for each timed ban, which the local Discord does not serve.
  await server.everyone.revoke('CreateInstantInvite');
  const [admins, mods] = [await server.createRole('Admins'), await server.createRole('Mods')];
  const log = await server.createChannel('mod-log');
  const [kim, jo, lee] = [await server.join('Kim'), await server.join('Jo'), await server.join('Lee')];
  await bot.stop();

  const red = new RedInstance(home);
  const [python, ...args] = red.command(bot.discord.token, '--prefix', '$', '--owner', admin.id);
  const child = spawn(python!, args, { env: { ...red.env, DISCORD_API_URL: bot.discord.apiUrl } });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));

  /** Has the admin use a command of Red's, and waits for an answer or a reaction. */
  async function tell(content: string) {
    const [asked, answers] = [bot.requests.length, general.fromBot.length];
    const { id } = sendMessage(bot.discord.world, admin.model, general.model, { content });
    const hasReacted = () => bot.requests.slice(asked).some(({ path }) => path.includes(`${id}/reactions`));
    await until(() => general.fromBot.length > answers || hasReacted());
    return id;
  }

  try {
    await until(() => output.includes('Ready as Red') || child.exitCode !== null, 120_000);
    expect(output).toContain('Ready as Red');
    await tell('$load alias customcom filter mod modlog warnings');
    await tell(`$set api weather key,${API_KEY}`);
    await tell(`$set roles addadminrole ${admins.id}`);
    await tell(`$set roles addmodrole ${mods.id}`);
    await tell(`$modlogset modlog ${log.id}`);
    await tell('$customcom create simple room We meet in the café, {author.mention}.');
    await tell('$customcom cooldown room 30 member');
    await tell('$customcom create simple thank {1} thanks {2} in {guild.name}');
    await tell('$customcom create simple party Friday');
    await tell('$customcom delete party');
    await tell('$customcom create simple face {author.avatar}');
    await tell('$alias add boot kick {1} Off topic');
    await tell('$alias global add record casesfor');
    await tell('$alias add words filter list');
    await tell('$filter add frobnik "cheap essays"');
    await tell('$warningset allowcustomreasons true');
    await tell(`$warn ${member.id} 2 Posted an advert`);
    await until(() => log.fromBot.length === 1);
    const mistake = await tell(`$warn ${officer.id} 1 Wrong channel`);
    await until(() => log.fromBot.length === 2);
    await tell(`$unwarn ${officer.id} ${mistake}`);
    await until(() => log.fromBot.length === 3);
    await tell(`$tempban ${kim.id} 1h Raid`);
    await tell(`$tempban ${jo.id} 1h Threats`);
    await tell(`$ban ${jo.id} 0 For good`);
    await tell(`$kick ${lee.id} Spam`);
    await until(() => log.fromBot.some(({ text }) => text.includes('Spam')));
    await tell('$reason Scams');
    await tell('$set serverprefix . $');
  } catch (cause) {
    throw new Error([String(cause), ...general.messages.map(({ text }) => text), output].join('\n'), { cause });
  } finally {
    child.kill('SIGKILL');
    await closed;
  }
  expect(output).not.toContain('Traceback');
  red.backUp(join(home, 'backups'));
  const archive = join(home, 'backups', readdirSync(join(home, 'backups'))[0]!);

  const dms = () => [member, officer, kim, jo, lee].map((person) => person.dm.messages.length);
  const dmsBefore = dms();
  const { status, stdout, stderr } = await bot.cli(['import', archive, '--guild', server.id, '--apply']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain(`Running timed bans (1): ${kim.id} until`);
  for (const item of [
    'cooldown of the custom command "room"',
    'command "face": Porter has nothing',
    'alias "words": It runs',
  ])
    expect(stdout).toContain(item);
  for (const secret of [API_KEY, bot.discord.token]) expect(stdout + (await storedBy(bot))).not.toContain(secret);

  await sql(bot, `UPDATE job SET runAt = runAt - 3600000 WHERE name = 'moderation.lift-ban'`);
  await bot.start();
  await until(() => !kim.isBanned);
  await bot.settle();
  expect([jo.isBanned, dms()]).toEqual([true, dmsBefore]);

  await expect(admin.says('.config show')).toBeAnswered(`${admins}`, `${mods}`, `${log}`);
  await expect(admin.says(`.cases ${member}`)).toBeAnswered('1 case, and 1 standing warning', 'Case 1', admin.id);
  expect((await admin.says('.case show 1')).text).toMatch(/Reason: Posted an advert\nPoints: 2$/);
  await expect(admin.says(`.cases ${officer}`)).toBeAnswered('2 cases, and 0 standing warnings');
  await expect(admin.says('.case show 4')).toBeAnswered('Banned', kim.id, 'for 1 hour', 'Raid', 'ended');
  await expect(admin.says('.automod words list')).toBeAnswered('frobnik', 'cheap essays');
  await expect(member.says('$room')).toBeAnswered(`We meet in the café, ${member}.`);
  await expect(member.says('$thank Sam Kim and Jo')).toBeAnswered(`Sam thanks Kim and Jo in ${server.name}`);
  await expect(member.says('$party')).toBeIgnored();
  await expect(admin.says(`$record ${lee.id}`)).toBeAnswered('Kicked', 'Scams', 'Amended');
  await expect(member.says(`$boot ${officer}`)).toBeAnswered("You can't use `kick`");
  await expect(admin.says(`$boot ${member}`)).toBeAnswered('Kicked');
  await expect(admin.says(`$record ${member.id}`)).toBeAnswered('Off topic');

  const again = await bot.cli(['import', red.data, '--guild', server.id, '--apply']);
  expect(again.stdout).toContain('There is nothing new to import.');
});
