import { MAX_WAITING, SendQueue, STALE_AFTER } from '../../../src/plugins/sass/send-queue';

function slowDiscord(cost: number) {
  const sent: unknown[] = [];
  const errors: unknown[] = [];
  let now = 0;
  const outbox = new SendQueue(
    () => now,
    (error) => errors.push(error),
  );
  const post = (what: unknown, lane = 'general') =>
    outbox.post(lane, async () => {
      await new Promise(setImmediate);
      now += cost;
      if (what instanceof Error) throw what;
      sent.push(what);
    });
  return { sent, errors, post };
}

test('what has waited too long is dropped, and the lane then works again', async () => {
  const { sent, post } = slowDiscord(STALE_AFTER / 2);
  await Promise.all([1, 2, 3, 4, 5].map((number) => post(number)));
  await post('later');
  expect(sent).toEqual([1, 2, 3, 'later']);
});

test('a full lane drops its oldest, and holds up no other', async () => {
  const { sent, post } = slowDiscord(0);
  await Promise.all([...Array.from({ length: 1000 }, (_, number) => post(number)), post('aside', 'other')]);
  expect(sent.slice(0, 3)).toEqual([0, 'aside', 1000 - MAX_WAITING]);
  expect(sent).toHaveLength(MAX_WAITING + 2);
});

test('a failure is reported, and the rest are sent', async () => {
  const { sent, errors, post } = slowDiscord(0);
  const failure = new Error('503');
  await Promise.all([post(failure), post('next')]);
  expect([sent, errors]).toEqual([['next'], [failure]]);
});
