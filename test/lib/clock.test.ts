import { RateLimiter } from '../../src/lib/access/rate-limiter';
import { cautiousClock } from '../../src/lib/environment/clock';
import { DAY, HOUR, SECOND } from '../../src/lib/text/duration';

test('the cautious clock follows a step back at once, and a leap ahead only once that has lasted a week', () => {
  let [elapsed, error] = [0, 0];
  const start = 20_000 * DAY;
  const clock = cautiousClock(
    () => start + elapsed + error,
    () => elapsed,
  );
  const errorFollowed = (wait: number, newError: number) => {
    [elapsed, error] = [elapsed + wait, newError];
    return clock() - start - elapsed;
  };
  expect(errorFollowed(HOUR, 2 * SECOND)).toBe(2 * SECOND);
  expect(errorFollowed(HOUR, -DAY)).toBe(-DAY);
  expect(errorFollowed(HOUR, 400 * DAY)).toBe(0);
  expect(errorFollowed(6 * DAY, 0)).toBe(0);
  expect(errorFollowed(HOUR, 400 * DAY)).toBe(0);
  expect(errorFollowed(6 * DAY, 400 * DAY)).toBe(0);
  expect(errorFollowed(DAY, 400 * DAY)).toBe(400 * DAY);
});

test('a rate limit counts for each key, and ends by the monotonic clock alone', () => {
  let elapsed = 0;
  const limiter = new RateLimiter(2, 10 * SECOND, () => elapsed);
  expect(['a', 'a', 'a', 'b'].map((key) => limiter.take(key))).toEqual([0, 0, 10 * SECOND, 0]);
  const wallClock = jest.spyOn(Date, 'now').mockReturnValue(0);
  elapsed = 9 * SECOND;
  expect(limiter.take('a')).toBe(SECOND);
  elapsed = 10 * SECOND;
  expect(['a', 'a', 'a'].map((key) => limiter.take(key))).toEqual([0, 0, 10 * SECOND]);
  wallClock.mockRestore();
});
