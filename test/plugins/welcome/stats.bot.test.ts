import { DAY } from 'porterbot/logic';
import type { Outcome } from 'porterbot/testing';
import { botWithClock } from '../../support/movable-clock';

const { bot, setClock } = botWithClock();

const periods = ({ reply }: Outcome) => reply.embeds[0]?.fields?.map(({ value }) => value.replaceAll('\n', ', '));

test('anyone sees the counts of this server alone, with a chart', async () => {
  const { member, server, general } = await bot.club({ controlRole: false });
  await (await bot.club()).member.says('elsewhere');
  await (await server.join('Ada')).leaves();
  await server.join('Bo');
  await member.says('one');
  await member.says('two');
  await general.webhookSays('not a person');
  await member.dms('not in the server');
  await member.says('!ping');
  const outcome = await member.slash('stats');
  expect(outcome.text).toContain('6 members');
  expect(periods(outcome)).toEqual(Array(3).fill('2 joins, 1 leave, 3 messages, 2 commands'));
  const [chart] = outcome.reply.files;
  expect([chart?.name, chart?.data.subarray(1, 4).toString()]).toEqual(['stats.png', 'PNG']);
});

test('without Attach Files or Embed Links the counts still come', async () => {
  const { member, server, general } = await bot.club();
  await general.overwrite(server.me, { deny: ['EmbedLinks'] });
  const plain = await member.says('!stats');
  expect([plain.text, plain.reply.files.length]).toEqual([expect.stringContaining('5 members'), 1]);
  await general.overwrite(server.me, { deny: ['AttachFiles'] });
  await expect(member.says('!stats')).toBeAnswered('5 members', 'Attach Files');
});

test('counts outlast a stop, add up, move into the past, and end after 30 days', async () => {
  const { member } = await bot.club({ controlRole: false });
  const messages = async () =>
    periods(await member.slash('stats'))?.map((line) => Number(/(\d+) message/.exec(line)?.[1]));
  const restartOnDay = async (day: number) => {
    await bot.stop();
    await setClock(day * DAY);
    await bot.start();
  };
  await member.says('one');
  await restartOnDay(0);
  await member.says('two');
  await restartOnDay(3);
  expect(await messages()).toEqual([0, 2, 2]);
  await member.says('three');
  await restartOnDay(31);
  expect(await messages()).toEqual([0, 0, 1]);
  // Back in the present, the first day would show if it had only been hidden.
  await setClock(0);
  expect(await messages()).toEqual([0, 0, 0]);
}, 180_000);
