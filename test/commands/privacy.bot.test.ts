import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { probeBot } from '../support/probe';

const bot = probeBot();

test("export sends the asker's own data privately, and delete erases it in every server", async () => {
  const [{ admin, member, officer, general }, other] = [await bot.club(), await bot.club()];
  const elsewhere = await other.server.join(member);
  await member.says('!act note mine');
  await elsewhere.says('!act note mine too');
  await officer.says('!act note theirs');
  await admin.says(`!access deny roll ${member}`);

  const { dms, reply } = await member.says('!privacy export');
  expect(reply.files).toEqual([]);
  const data = JSON.parse(dms[0].files[0].text);
  expect(data.probe).toEqual(['mine', 'mine too']);
  expect(data.core.commands.map(({ command }: any) => command)).toEqual(['act note', 'act note', 'privacy export']);
  expect(data.core.commands[0].channelId).toBe(general.id);
  expect(data.core.settings).toMatchObject([
    { name: 'access', path: ['rules', 'command:roll', `member:${member.id}`] },
  ]);

  await expect(member.says('!privacy delete')).toBeAnswered('erased your data');
  const files = ['porter.sqlite', 'porter.sqlite-wal'].map((name) => join(bot.dataDir, name)).filter(existsSync);
  expect(files.filter((file) => readFileSync(file).includes('mine too'))).toEqual([]);
  await expect(officer.says('!act notes')).toBeAnswered('1 notes');
  await expect(other.officer.says('!act notes')).toBeAnswered('0 notes');
  expect((await admin.says('!access log')).text).not.toContain(member.id);
});

test('with DMs closed, the export is not posted, and the slash form still works', async () => {
  const { member } = await bot.club();
  member.closesDms(50007);
  await expect(member.says('!privacy export')).toBeAnswered('/privacy export');
  const { reply } = await member.slash('privacy export');
  expect([reply.ephemeral, JSON.parse(reply.files[0].text).userId]).toEqual([true, member.id]);
});
