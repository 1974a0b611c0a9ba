import { DAY, HOUR, MINUTE } from 'porterbot/logic';
import { endOf, isEnding } from '../../../src/plugins/verification/lifetime';
import { nextMailTime } from '../../../src/plugins/verification/mail-rate-limit';

const every = (step: number, length: number) => Array.from({ length }, (_, index) => index * step);

test('five mails may go in an hour, and ten in a day', () => {
  expect(nextMailTime(every(MINUTE, 4), DAY)).toBe(-Infinity);
  expect(nextMailTime(every(MINUTE, 5), DAY)).toBe(HOUR);
  expect(nextMailTime(every(HOUR, 10), DAY)).toBe(DAY);
});

test('mails that a wrong clock dated ahead lock nobody out', () => {
  const times = every(MINUTE, 10).map((time) => time + 400 * DAY);
  expect(nextMailTime(times, DAY)).toBe(-Infinity);
});

test('a proof ends after its lifetime, with two weeks of notice', () => {
  const lifetime = { length: 365 * DAY, since: 0 };
  expect(endOf(DAY, lifetime)).toBe(366 * DAY);
  expect([351, 352].map((day) => isEnding(DAY, lifetime, day * DAY))).toEqual([false, true]);
  expect([endOf(DAY, null), isEnding(DAY, null, 999 * DAY)]).toEqual([Infinity, false]);
});

test('a new lifetime ends no proof without notice', () => {
  expect(endOf(0, { length: 8 * DAY, since: 100 * DAY })).toBe(102 * DAY);
});
