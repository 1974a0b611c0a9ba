import { setTimeout as sleep } from 'node:timers/promises';
import { inTurn } from '../database/queues';
import { deliverSignals, readSignals, type Signal } from '../database/signals';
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

/** Delivers what other processes send, for as long as this one runs. */
export async function pollSignals(signals: () => readonly Signal[]): Promise<void> {
  knownSignals = signals;
  for (;;) {
    // A slow listener must not hold up the next look, so the listeners' calls are not awaited.
    void (await poll());
    await sleep(SECOND / 2, undefined, { ref: false });
  }
}

/**
 * Takes in what the processes of other shards have stored until now, since a DM may concern one of their servers.
 * If the database is slow or away, what is in memory has to do.
 */
export async function catchUpWithShards(): Promise<void> {
  const { count, ids } = shards();
  if (ids.length < count)
    await Promise.race([poll().then((calls) => Promise.all(calls)), sleep(SECOND, undefined, { ref: false })]);
}
