import { testBot, until } from 'porterbot/testing';
import { extractExamples } from './examples';

const bot = testBot({ pluginsDir: extractExamples() });

test("the README's coin is flipped, and its die is tossed in both forms", async () => {
  const { member } = await bot.club();
  await expect(member.says('!coin')).toBeAnswered(/^(Heads|Tails)\.$/);
  await expect(member.says('!toss')).toBeAnswered(/^You got [1-6]\.$/);
  await expect(member.slash('toss', { sides: 2 })).toBeAnswered(/^You got [12]\.$/);
  await expect(member.says('!toss 1')).toBeAnswered('least');
});

test('the plain piece obeys its precondition', async () => {
  const { officer, member } = await bot.club();
  await expect(officer.says('!brew')).toBeAnswered('The kettle is on.');
  await expect(member.says('!brew')).toBeAnswered('controllers');
});

test('a reminder needs a channel, which a controller sets, and pings its owner alone', async () => {
  const { admin, officer, member, general } = await bot.club();
  await expect(member.says('!todo add Book the room --due 2d')).toBeAnswered('Reminders need a channel');
  await expect(member.says(`!todo channel ${general}`)).toBeAnswered('controllers');
  await officer.says(`!todo channel ${general}`);
  await expect(admin.says('!config show')).toBeAnswered(`Reminders go to ${general}`);
  expect((await bot.cli(['doctor'])).stdout).toContain('The channel for reminders');

  await member.slash('todo add', { title: 'Tell @everyone', due: '1s' });
  const reminder = await until(() => general.fromBot.find(({ text }) => text.includes('this is due')));
  expect(reminder.pings).toEqual([member.id]);
});

test('the button works after a restart', async () => {
  const { member } = await bot.club();
  const added = await member.says('!todo add Sweep');
  await bot.restart();
  await member.clicks(added, 'Done');
  expect(added.reply!.now.text).toBe(`Done by ${member}.`);
  await expect(member.says('!todo')).toBeAnswered('Nothing to do');
});

test('the listener obeys the access rules, and the route, the command line and the privacy hooks see its task', async () => {
  const { admin, officer, member } = await bot.club();
  const count = async () => ((await (await fetch(`${bot.url}/todo/count`)).json()) as any).tasks;
  const before = await count();
  await admin.says(`!access deny todo ${officer}`);
  await expect(officer.says('TODO: nap')).toBeIgnored();
  await expect(member.says('TODO: buy milk')).toBeReactedWith('📝');
  expect(await count()).toBe(before + 1);
  expect((await bot.cli(['todo-count'])).stdout).toBe(`${before + 1}\n`);

  expect((await member.slash('privacy export')).reply!.files[0]!.text).toContain('buy milk');
  await member.slash('privacy delete');
  expect(await count()).toBe(before);
  expect(bot.log).not.toContain('ERROR');
});
