import { retryDelay } from '../../../src/lib/command/registration';
import { HOUR, SECOND } from '../../../src/lib/text/duration';

test('an outage is tried again soon, and a refusal ever more seldom', () => {
  expect([0, 1, 2, 3, 50].map(retryDelay)).toEqual([30 * SECOND, HOUR, 2 * HOUR, 4 * HOUR, 24 * HOUR]);
});
