import { setTimeout as sleep } from 'node:timers/promises';
import { inTurn } from '../database/queues';
import { deliverSignals, readSignals } from '../database/signals';
import { shards } from '../environment/shards';
import { declared } from '../plugins/registry';
import { SECOND } from '../text/duration';
import { isStopping } from '../work';
import { Trouble } from './trouble';

const trouble = new Trouble('Hearing from other processes');

/** Starts the listeners of new signals, and returns their calls without waiting for them. */
async function hear(): Promise<Promise<void>[]> {
  if (!isStopping()) await trouble.watch(() => inTurn('signals', readSignals));
  return isStopping() ? [] : deliverSignals(declared('signals'));
}

export async function keepHearing(): Promise<void> {
  for (;;) {
    // A slow listener must not hold up the next look, so the listeners' calls are not awaited.
    void (await hear());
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
    await Promise.race([hear().then((calls) => Promise.all(calls)), sleep(SECOND, undefined, { ref: false })]);
}
