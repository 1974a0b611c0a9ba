import { Trouble } from '../log/outage-logger';
import { SECOND } from '../text/duration';
import { isStopping, track } from './pending-work';

type Write = () => Promise<unknown>;

const owed = new Map<string, Write>();
const trouble = new Trouble('Storing a job');
let timer: NodeJS.Timeout | undefined;

async function tryOwed(): Promise<void> {
  timer = undefined;
  for (const [key, write] of [...owed]) {
    if (isStopping()) return;
    // Another round may have taken it, or a newer one have replaced it.
    if (owed.get(key) !== write) continue;
    owed.delete(key);
    if (await trouble.watch(write)) continue;
    return owe(key, owed.get(key) ?? write);
  }
}

function owe(key: string, write: Write): void {
  owed.set(key, write);
  timer ??= setTimeout(() => void track(tryOwed()), SECOND).unref();
}

/** Tries `write` now. If it fails, the latest under each key is tried every second, until it works or the bot stops. */
export async function insist(key: string, write: Write): Promise<void> {
  if (!(await trouble.watch(write))) owe(key, write);
}
