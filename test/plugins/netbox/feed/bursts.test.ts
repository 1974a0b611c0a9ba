import fc from 'fast-check';
import { dueEvents, intoMessages, DEBOUNCE_MS, type Waiting } from '../../../../src/plugins/netbox/feed/bursts';

/** Plays events that arrive after these gaps, looking at every arrival and whenever asked, and gives the messages. */
function play(gaps: number[], requestOf: (at: number) => string) {
  let time = 0;
  const coming = gaps.map((gap, at) => ({ requestId: requestOf(at), receivedAt: (time += gap) }));
  const posted = new Map<string, number>();
  const messages: { at: number; size: number }[] = [];
  let waiting: (Waiting & { requestId: string })[] = [];
  let next = Infinity;
  while (coming.length + waiting.length > 0) {
    const now = Math.min(next, coming[0]?.receivedAt ?? Infinity);
    expect(now).toBeLessThan(Infinity);
    if (coming[0]?.receivedAt === now) waiting.push(coming.shift()!);
    const { due, lookAgainAt = Infinity } = dueEvents(waiting, (id) => posted.get(id) ?? 0, now);
    for (const id of new Set(due.map((event) => event.requestId))) posted.set(id, (posted.get(id) ?? 0) + 1);
    messages.push(...intoMessages(due).map(({ length }) => ({ at: now, size: length })));
    waiting = waiting.filter((event) => !due.includes(event));
    next = lookAgainAt;
  }
  expect(messages.reduce((sum, { size }) => sum + size, 0)).toBe(gaps.length);
  return messages;
}

test('a lone change is posted after a moment', () => {
  expect(play([0], String)).toEqual([{ at: DEBOUNCE_MS, size: 1 }]);
});

test.each([0, 50, 500, 1900, 2100, 5000, 20_000])(
  '300 changes of one request, %i ms apart, take at most 10 messages',
  (gap) => {
    expect(play(Array(300).fill(gap), () => 'bulk').length).toBeLessThanOrEqual(10);
  },
);

test('and so they do with uneven gaps', () => {
  const gaps = fc.array(fc.integer({ min: 0, max: 20_000 }), { minLength: 300, maxLength: 300 });
  fc.assert(
    fc.property(gaps, (each) => play(each, () => 'bulk').length <= 10),
    { seed: 5, numRuns: 30 },
  );
});

test("a script's 300 requests are a burst too, and a steady stream is not held for good", () => {
  const messages = play(Array(300).fill(200), String);
  expect(messages.length).toBeLessThanOrEqual(10);
  expect(messages[0]!.at).toBeLessThan(15_000);
});

test('an event from before the clock was set back is posted at once, and holds up no other', () => {
  const events = [
    { requestId: 'before', receivedAt: 3_600_000 },
    { requestId: 'after', receivedAt: 0 },
  ];
  expect(dueEvents(events.slice(0, 1), () => 0, 0).due).toEqual([events[0]]);
  expect(dueEvents(events, () => 0, DEBOUNCE_MS).due).toEqual(events);
});
