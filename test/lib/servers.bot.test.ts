import { join } from 'node:path';
import { until } from 'porterbot/testing';
import { probeBot } from '../support/probe';

const bot = probeBot();
const daysLater = (days: number) => ({
  NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, '..', 'fixtures', 'later.js'))}`,
  DAYS_LATER: String(days),
});

test("a server's data is erased 30 days after the bot is removed, also if it was down then, and not if it comes back, when a ban that has run out is lifted", async () => {
  const [removed, removedWhileDown, back, stayed] = [
    await bot.club(),
    await bot.club(),
    await bot.club(),
    await bot.club(),
  ];
  for (const { admin } of [removed, removedWhileDown, back, stayed]) {
    await admin.says('!act note something');
    await admin.says('!config prefix ! $');
  }
  for (const { admin, member } of [removed, back]) await admin.says(`!ban ${member} 2d spam`);
  await removed.server.removeBot();
  await back.server.removeBot();
  await bot.kill();
  await removedWhileDown.server.removeBot();
  const { general } = await bot.club({ controlRole: false });
  expect((await bot.start()).heard).toMatchObject([
    { channelId: general.id, text: expect.stringContaining('`!setup`') },
  ]);

  await bot.restart(daysLater(29));
  // The server that added the bot while it was down has been pointed to `setup` once.
  expect(general.fromBot).toHaveLength(1);
  expect(back.member.isBanned).toBe(true);
  await back.server.addBot();
  await until(() => !back.member.isBanned);
  expect(bot.log).not.toContain('Erased the data');
  await bot.restart(daysLater(31));
  await until(() => bot.log.match(/Erased the data/g)?.length === 2);

  for (const { admin, server } of [removed, removedWhileDown]) {
    await server.addBot();
    await expect(admin.says('$help')).toBeIgnored();
    await expect(admin.says('!act notes')).toBeAnswered('0 notes');
  }
  expect(removed.admin.dm.messages.at(-1)?.text).toMatch(/erased its data.*Lift a timed ban \(1\)/);
  for (const { admin } of [back, stayed]) await expect(admin.says('$act notes')).toBeAnswered('1 notes');
});
