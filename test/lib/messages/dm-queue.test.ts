import { DiscordAPIError } from 'discord.js';
import { DmsPausedError } from '../../../src/lib/discord/errors';
import { BURST, DmQueue, FIRST_PAUSE, INTERVAL, MAX_QUEUED, URGENT_TIMEOUT } from '../../../src/lib/messages/dm-queue';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const tooFast = () => new DiscordAPIError({ code: 40003, message: 'Too fast' }, 40003, 400, 'POST', '', {});

/** A queue whose tries are noted as `name@time`. `answer` stands for Discord. */
function scene(answer: (name: string) => unknown = () => undefined) {
  const state = { isStopping: false };
  const queue = new DmQueue(() => state.isStopping);
  const start = performance.now();
  const tries: string[] = [];
  const results: Record<string, unknown> = {};
  const add = (name: string, isUrgent = false) => {
    const open = async () => {
      tries.push(`${name}@${performance.now() - start}`);
      await answer(name);
      return 'open';
    };
    const note = (result: unknown) => (results[name] = result);
    void queue.add(open, isUrgent).then(note, note);
  };
  return { queue, state, tries, results, add };
}

test('after a burst DMs are opened an interval apart, and an urgent one at once', async () => {
  const { tries, add } = scene();
  for (let count = 0; count < BURST + 2; count++) add(`n${count}`);
  await jest.advanceTimersByTimeAsync(10);
  add('urgent', true);
  await jest.runAllTimersAsync();
  expect(tries.slice(BURST - 1)).toEqual([
    `n${BURST - 1}@0`,
    'urgent@10',
    `n${BURST}@${INTERVAL}`,
    `n${BURST + 1}@${2 * INTERVAL}`,
  ]);
});

test('one is opened at a time, and an urgent one goes before those that wait', async () => {
  const { tries, add } = scene(() => new Promise((resolve) => setTimeout(resolve, 100)));
  add('a');
  add('b');
  add('urgent', true);
  await jest.runAllTimersAsync();
  expect(tries).toEqual(['a@0', 'urgent@100', 'b@200']);
});

test('40003 pauses the queue: urgent DMs fail at once, and the others go on in order', async () => {
  let refusals = 2;
  const { queue, tries, results, add } = scene(() => refusals-- > 0 && Promise.reject(tooFast()));
  add('a');
  add('b');
  await jest.advanceTimersByTimeAsync(0);
  add('urgent', true);
  await jest.advanceTimersByTimeAsync(0);
  expect([queue.isPaused, results]).toEqual([true, { urgent: expect.any(DmsPausedError) }]);
  await jest.runAllTimersAsync();
  expect(tries).toEqual(['a@0', `a@${FIRST_PAUSE}`, `a@${3 * FIRST_PAUSE}`, `b@${3 * FIRST_PAUSE + INTERVAL}`]);
  expect(results).toMatchObject({ a: 'open', b: 'open' });
});

test('a long pause is not waited out, and nothing is tried during it', async () => {
  const { tries, results, add } = scene(() => Promise.reject(tooFast()));
  add('a');
  await jest.runAllTimersAsync();
  add('b');
  await jest.runAllTimersAsync();
  expect(tries).toEqual(['a@0', 'a@2000', 'a@6000', 'a@14000']);
  expect(results).toEqual({ a: expect.any(DmsPausedError), b: expect.any(DmsPausedError) });
});

test('a jump of the wall clock neither ends a pause nor lengthens it', async () => {
  const { queue } = scene();
  queue.pause();
  jest.setSystemTime(Date.now() + 1e9);
  expect(queue.isPaused).toBe(true);
  jest.setSystemTime(0);
  await jest.advanceTimersByTimeAsync(FIRST_PAUSE);
  expect(queue.isPaused).toBe(false);
});

test('an urgent DM gives up behind a request that hangs, and a full line refuses at once', async () => {
  const { tries, results, add } = scene(() => new Promise(() => undefined));
  for (let count = 0; count < MAX_QUEUED; count++) add(`n${count}`);
  add('extra');
  add('urgent', true);
  await jest.advanceTimersByTimeAsync(URGENT_TIMEOUT);
  expect(tries).toEqual(['n0@0']);
  expect(results).toEqual({ extra: expect.any(DmsPausedError), urgent: expect.any(DmsPausedError) });
});

test("another error is its caller's alone, and a stop waits for no pace", async () => {
  const failure = new Error('outage');
  const { state, results, add } = scene((name) => name === 'n0' && Promise.reject(failure));
  state.isStopping = true;
  for (let count = 0; count <= BURST; count++) add(`n${count}`);
  await jest.advanceTimersByTimeAsync(0);
  expect(results).toMatchObject({ n0: failure, n1: 'open', [`n${BURST}`]: expect.any(DmsPausedError) });
});
