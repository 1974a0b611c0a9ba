import { RecentJoins } from '../../../src/lib/discord/joins';
import { DAY, HOUR, MINUTE } from '../../../src/lib/text/duration';

const NOW = 1000 * DAY;
const join = (joinedAt: number, userId = '1') => ({ guildId: '9', userId, joinedAt, botJoinedAt: DAY });

test('a join counts once, and a later one of the same member counts again', () => {
  const joins = new RecentJoins();
  const events = [join(NOW), join(NOW), join(NOW, '2'), join(NOW + 1)];
  expect(events.map((event) => joins.add(event, NOW))).toEqual([true, false, true, true]);
  expect(joins.add(join(NOW), NOW + 2 * HOUR)).toBe(false);
});

test('a late event counts, but not one for a member of years or from before the bot', () => {
  const joins = new RecentJoins();
  expect(joins.add(join(NOW - 5 * MINUTE), NOW)).toBe(true);
  expect(joins.add(join(NOW - 400 * DAY), NOW)).toBe(false);
  expect(joins.add({ ...join(NOW - MINUTE), botJoinedAt: NOW }, NOW)).toBe(false);
});
