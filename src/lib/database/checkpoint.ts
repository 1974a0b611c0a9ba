import { OutageLogger } from '../log/outage-logger';
import { SECOND } from '../text/duration';
import type { PorterDataSource } from './data-source';
import { withLock } from './locks';

const CHECKPOINT_DELAY = 5 * SECOND;

const outages = new OutageLogger("Emptying SQLite's write-ahead log");
const scheduled = new WeakSet<PorterDataSource>();

/**
 * Moves SQLite's write-ahead log into the database file and empties it. The log holds old versions of pages, and with them
 * what has been erased since. While another process is using the log, this tries again every few seconds.
 */
export async function checkpoint(writer: PorterDataSource): Promise<void> {
  if (writer.engine !== 'sqlite') return;
  let isDone = false;
  await outages.watch(() =>
    withLock(writer, null, async (runner) => {
      if (!writer.isInitialized) return;
      const [result] = (await runner.query('PRAGMA wal_checkpoint(TRUNCATE)')) as { busy: number }[];
      isDone = result?.busy === 0;
    }),
  );
  if (!isDone && writer.isInitialized) checkpointSoon(writer);
}

/** Schedules a {@link checkpoint} within a few seconds. */
export function checkpointSoon(writer: PorterDataSource): void {
  if (writer.engine !== 'sqlite' || scheduled.has(writer)) return;
  scheduled.add(writer);
  setTimeout(() => {
    scheduled.delete(writer);
    void checkpoint(writer);
  }, CHECKPOINT_DELAY).unref();
}
