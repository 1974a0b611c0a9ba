import { OutageLogger } from '../log/outage-logger';
import { SECOND } from '../text/duration';
import { isStopping, track } from './pending-work';

type Write = () => Promise<unknown>;

const pending = new Map<string, Write>();
const outages = new OutageLogger('Storing a job');
let timer: NodeJS.Timeout | undefined;

async function retryPending(): Promise<void> {
  timer = undefined;
  for (const [key, write] of [...pending]) {
    if (isStopping()) return;
    // Another retry round may have taken this write, or a newer write may have replaced it.
    if (pending.get(key) !== write) continue;
    pending.delete(key);
    if (await outages.watch(write)) continue;
    return queueRetry(key, pending.get(key) ?? write);
  }
}

function queueRetry(key: string, write: Write): void {
  pending.set(key, write);
  timer ??= setTimeout(() => void track(retryPending()), SECOND).unref();
}

/**
 * Tries `write` now. If it fails, the latest write for each key is retried every second until it works or the bot
 * stops.
 */
export async function retryWrite(key: string, write: Write): Promise<void> {
  if (!(await outages.watch(write))) queueRetry(key, write);
}
