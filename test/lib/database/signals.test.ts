import { setImmediate as nextTurn } from 'node:timers/promises';
import { database } from '../../../src/lib/database/database';
import { defineSignal, deliverSignals, readSignals, Signals, skipPastSignals } from '../../../src/lib/database/signals';
import type { Signal } from '../../../src/lib/database/signals';
import { captureLog, useStorage } from '../../support/storage';

useStorage();
const logged = captureLog();
beforeEach(async () => {
  await database.write(null, (tx) => tx.table(Signals).update({ name: '' }, { revision }));
  await skipPastSignals();
});

let revision = 0;

async function sendFromElsewhere({ name }: Signal, subject: string): Promise<void> {
  revision++;
  await database.write(null, (tx) => tx.table(Signals).upsert({ name, subject, revision }, ['name', 'subject']));
}

async function hear(signals: Signal[], now: number): Promise<void> {
  await readSignals();
  void deliverSignals(signals, now);
  await nextTurn();
}

test('one that throws or hangs holds up no other, and the one that threw is tried again later', async () => {
  const heard: string[] = [];
  let isBroken = true;
  const signal = defineSignal('test.signal', (key) => {
    if (key === 'hangs') return new Promise(() => undefined);
    if (key === 'throws' && isBroken) throw new TypeError('a bug');
    return void heard.push(key);
  });
  for (const key of ['hangs', 'throws', 'sound']) await sendFromElsewhere(signal, key);
  await hear([signal], 0);
  expect(heard).toEqual(['sound']);
  expect(logged()).toMatch(/The signal test\.signal failed.*a bug/);

  isBroken = false;
  await hear([signal], 1);
  expect(heard).toEqual(['sound']);
  for (const now of [1000, 100_000]) await hear([signal], now);
  expect(heard).toEqual(['sound', 'throws']);
});

test('one that is sent again while it is being heard is heard once more, afterwards', async () => {
  const calls: (() => void)[] = [];
  const signal = defineSignal('test.slow', () => new Promise((end) => calls.push(end)));
  for (const now of [0, 1, 2]) {
    await sendFromElsewhere(signal, 'key');
    await hear([signal], now);
  }
  expect(calls).toHaveLength(1);
  for (const now of [3, 4, 5]) {
    calls.at(-1)!();
    await hear([signal], now);
  }
  expect(calls).toHaveLength(2);
});
