import { axisTop, chartSvg } from '../../../src/plugins/welcome/stats/chart';
import { lastDays, sum, StatsCounter } from '../../../src/plugins/welcome/stats/counter';

test('counts keep their day and are counted once, whether or not a save fails', () => {
  const tally = new StatsCounter(100);
  tally.of('a').messages++;
  tally.close(100);
  tally.of('a').messages++;
  tally.of('b').joins++;
  const batch = tally.close(101);
  tally.of('a').messages++;
  expect(batch).toMatchObject([
    { guildId: 'a', day: 100, messages: 2, joins: 0 },
    { guildId: 'b', day: 100, messages: 0, joins: 1 },
  ]);
  expect(sum(tally.unsaved('a')).messages).toBe(3);
  tally.markSaved(batch);
  expect(tally.close(101)).toMatchObject([{ guildId: 'a', day: 101, messages: 1 }]);
});

test('an axis ends on a round number whose half is whole', () => {
  expect([0, 1, 3, 10, 11, 601, 1_000_001].map(axisTop)).toEqual([2, 2, 4, 10, 20, 800, 2_000_000]);
});

test('the chart has a bar for each count of the last 30 days, to scale', () => {
  const day = (number: number, messages: number) => ({ day: number, messages, joins: 0, leaves: 0, commands: 0 });
  const svg = chartSvg(lastDays([day(1, 9999), day(2, 1000), day(20, 500), day(31, 1)], 31));
  const bars = [...svg.matchAll(/<rect x=.*? height="([\d.]+)"/g)].map(([, height]) => Number(height));
  expect(bars).toEqual([110, 55, 2]);
  expect(svg).toContain('>1 Feb<');
});
