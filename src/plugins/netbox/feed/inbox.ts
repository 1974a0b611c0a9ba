import { setImmediate } from 'node:timers/promises';
import { database, type Row } from 'porterbot';
import { Inbox } from '../tables';
import { dispatch } from './dispatch';
import { feedWait } from './settings';

type IncomingEvent = Omit<Row<typeof Inbox>, 'id'>;

/** Room for the clocks of several machines to differ. */
const CLOCK_MARGIN_MS = 500;

let openBatch: { arrivals: IncomingEvent[]; stored: Promise<void> } | undefined;
let previous: Promise<unknown> = Promise.resolve();
/** When this process last stored a job, by the wall clock and by the monotonic one. */
let lastJob = { wall: -Infinity, monotonic: -Infinity };

/**
 * Whether that job is still to start, and so will find whatever is in the inbox. Jobs run by the wall clock, so it may
 * have started once either clock says so.
 */
const isJobPending = (): boolean =>
  Math.max(Date.now() - lastJob.wall, performance.now() - lastJob.monotonic) < feedWait.get() - CLOCK_MARGIN_MS;

async function commit(arrivals: IncomingEvent[]): Promise<void> {
  const wasCovered = isJobPending();
  await database.write(null, async (tx) => {
    await tx.insertAll(Inbox, arrivals);
    if (wasCovered) return;
    const now = { wall: Date.now(), monotonic: performance.now() };
    await dispatch.enqueue(tx, null, { guildId: null, at: now.wall + feedWait.get() });
    tx.afterCommit(() => (lastJob = now));
  });
  // The commit was so slow that the job may have run without these.
  if (wasCovered && !isJobPending()) await commit([]);
}

/** Resolves once the event is on disk, with a job that will handle it. Events that arrive together share a commit. */
export function store(arrival: IncomingEvent): Promise<void> {
  if (!openBatch) {
    const arrivals: IncomingEvent[] = [];
    const stored = Promise.all([previous, setImmediate()]).then(() => {
      openBatch = undefined;
      return commit(arrivals);
    });
    openBatch = { arrivals, stored };
    previous = stored.catch(() => null);
  }
  openBatch.arrivals.push(arrival);
  return openBatch.stored;
}
