import { setTimeout as sleep } from 'node:timers/promises';
import { inTurn } from '../database/queues';
import { callsOf, deliverSignals, readSignals, type Signal } from '../database/signals';
import { shards } from '../environment/shards';
import { OutageLogger } from '../log/outage-logger';
import { SECOND } from '../text/duration';
import { isStopping } from './pending-work';

const outages = new OutageLogger("Reading other processes' signals");
let knownSignals = (): readonly Signal[] => [];

/** Starts the listeners of new signals, and returns their calls without waiting for them. */
async function poll(): Promise<Promise<void>[]> {
  if (!isStopping()) await outages.watch(() => inTurn('signals', readSignals));
  return isStopping() ? [] : deliverSignals(knownSignals());
}

/** Polls for other processes' signals and delivers them, for as long as this process runs. */
export async function pollSignals(signals: () => readonly Signal[]): Promise<void> {
  knownSignals = signals;
  for (;;) {
    // A slow listener must not delay the next poll, so the listeners' calls are not awaited.
    void (await poll());
    await sleep(SECOND / 2, undefined, { ref: false });
  }
}

/**
 * Delivers what other processes have sent, and waits for the listener of `signal`, or else for all. If the database is
 * slow or down, it gives up after a second and the cached data is used.
 */
export async function catchUp(signal?: Signal): Promise<void> {
  const delivered = poll().then((calls) => Promise.all(signal ? callsOf(signal) : calls));
  await Promise.race([delivered, sleep(SECOND, undefined, { ref: false })]);
}

/** Catches up with other shards' processes, since a DM may concern one of their servers. */
export async function catchUpWithShards(): Promise<void> {
  const { count, ids } = shards();
  if (ids.length < count) await catchUp();
}
