import { setImmediate } from 'node:timers/promises';
import { database, type Row } from 'porterbot';
import { Inbox } from '../tables';
import { dispatch } from './dispatch';
import { feedWait } from './settings';

type Arrival = Omit<Row<typeof Inbox>, 'id'>;

/** Room for the clocks of several machines to differ. */
const MARGIN = 500;

let gathering: { arrivals: Arrival[]; stored: Promise<void> } | undefined;
let previous: Promise<unknown> = Promise.resolve();
/** When this process last stored a job, by the wall clock and by the monotonic one. */
let lastJob = { wall: -Infinity, monotonic: -Infinity };

/**
 * Whether that job is still to start, and so will find whatever is in the inbox. Jobs run by the wall clock, so it may
 * have started once either clock says so.
 */
const isCovered = (): boolean =>
  Math.max(Date.now() - lastJob.wall, performance.now() - lastJob.monotonic) < feedWait.get() - MARGIN;

async function commit(arrivals: Arrival[]): Promise<void> {
  const wasCovered = isCovered();
  await database.write(null, async (tx) => {
    await tx.insertAll(Inbox, arrivals);
    if (wasCovered) return;
    const now = { wall: Date.now(), monotonic: performance.now() };
    await dispatch.enqueue(tx, null, { guildId: null, at: now.wall + feedWait.get() });
    tx.afterCommit(() => (lastJob = now));
  });
  // The commit was so slow that the job may have run without these.
  if (wasCovered && !isCovered()) await commit([]);
}

/** Resolves once the event is on disk, with a job that will handle it. Events that arrive together share a commit. */
export function store(arrival: Arrival): Promise<void> {
  if (!gathering) {
    const arrivals: Arrival[] = [];
    const stored = Promise.all([previous, setImmediate()]).then(() => {
      gathering = undefined;
      return commit(arrivals);
    });
    gathering = { arrivals, stored };
    previous = stored.catch(() => null);
  }
  gathering.arrivals.push(arrival);
  return gathering.stored;
}
