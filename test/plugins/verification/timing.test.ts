import { DAY, HOUR, MINUTE } from 'porterbot/logic';
import { endOf, isEnding } from '../../../src/plugins/verification/lifetime';
import { nextMailTime } from '../../../src/plugins/verification/mail-rate-limit';
import { parseDayOfYear } from '../../../src/plugins/verification/yearly-end';

const NEVER = { lifetime: null, yearlyEnd: null };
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
  const lifetime = { ...NEVER, lifetime: { length: 365 * DAY, since: 0 } };
  expect(endOf(DAY, lifetime)).toBe(366 * DAY);
  expect([351, 352].map((day) => isEnding(DAY, lifetime, day * DAY))).toEqual([false, true]);
  expect([endOf(DAY, NEVER), isEnding(DAY, NEVER, 999 * DAY)]).toEqual([Infinity, false]);
});

test('a new lifetime ends no proof without notice', () => {
  expect(endOf(0, { ...NEVER, lifetime: { length: 8 * DAY, since: 100 * DAY } })).toBe(102 * DAY);
});

describe('a yearly end', () => {
  const rules = (since: string, month = 9, day = 30) => ({
    ...NEVER,
    yearlyEnd: { month, day, since: Date.parse(since) },
  });
  const dateOf = (time: number) => new Date(time).toISOString().slice(0, 10);

  test.each([
    ['2026-10-05', '2020-01-01', '2027-09-30'],
    ['2027-09-15', '2020-01-01', '2027-09-30'],
    // A renewal after the reminder.
    ['2027-09-17', '2020-01-01', '2028-09-30'],
    // Setting it ends no old proof at once, and none without notice.
    ['2023-02-01', '2026-12-24', '2027-09-30'],
    ['2023-02-01', '2027-09-28', '2027-10-12'],
  ])('a proof of %s, under a rule of %s, ends on %s', (provedAt, since, end) => {
    expect(dateOf(endOf(Date.parse(provedAt), rules(since)))).toBe(end);
  });

  test('a renewal counts across the turn of the year', () => {
    const [january, renewedAt] = [rules('2020-01-01', 1, 5), Date.parse('2026-12-28')];
    expect([isEnding(Date.parse('2026-06-01'), january, renewedAt), isEnding(renewedAt, january, renewedAt)]).toEqual([
      true,
      false,
    ]);
    expect(dateOf(endOf(renewedAt, january))).toBe('2028-01-05');
  });

  test('beside a lifetime, the earlier end counts', () => {
    const both = { ...rules('2020-01-01'), lifetime: { length: 100 * DAY, since: 0 } };
    expect(['2027-01-01', '2027-08-01'].map((day) => dateOf(endOf(Date.parse(day), both)))).toEqual([
      '2027-04-11',
      '2027-09-30',
    ]);
  });

  test.each(['30 September', 'september 30', 'Sept. 30th', 'the 30th of Sep', '30-SEP'])('%s is read', (typed) => {
    expect(parseDayOfYear(typed)).toEqual({ month: 9, day: 30 });
  });

  test.each([
    ...['1/9', '09-30', '30 September 2027', 'September', '1 ju', '0 May', ''].map((typed) => [typed, "month's name"]),
    ...['29 February', '31 September', '366 May'].map((typed) => [typed, 'Not every year']),
  ])('%j is refused', (typed, cause) => expect(() => parseDayOfYear(typed)).toThrow(cause));
});
