import { checkpoint } from '../database/checkpoint';
import { connections, database } from '../database/database';
import { withLock } from '../database/locks';
import { MINUTE } from '../text/duration';
import { defineJob } from './job';
import { Jobs } from './table';

const PLACE = { guildId: null, key: 'vacuum' };

/** SQLite overwrites a deleted row, but not the stale copies that splitting a page has left of it. A rebuilt file has none. */
async function vacuum(): Promise<void> {
  const { writer } = connections();
  // The job may have come here from SQLite in a backup.
  if (writer.engine !== 'sqlite') return;
  await withLock(writer, null, (runner) => runner.query('VACUUM'));
  await checkpoint(writer);
}

export const vacuumJob = defineJob({
  name: 'core.vacuum',
  description: 'Clear erased data out of the database file',
  run: vacuum,
});

/**
 * Call after erasing someone's data, outside any write. It empties SQLite's write-ahead log now, and has the database file
 * rebuilt in a minute or at the next stop, so that no file keeps a copy. `privacy delete` calls it after every plugin's hook.
 */
export async function wipeErasedData(): Promise<void> {
  const { writer } = connections();
  if (writer.engine !== 'sqlite') return;
  // Rebuilding holds up the bot for as long as copying the file takes, so one rebuild serves a minute's erasures.
  await database.write(null, (tx) =>
    vacuumJob.enqueue(tx, null, { ...PLACE, at: Date.now() + MINUTE, ifWaiting: 'keep' }),
  );
  await checkpoint(writer);
}

/** Does a waiting rebuild now, before the process ends. */
export async function finishWiping(): Promise<void> {
  if (!(await database.read(Jobs).existsBy({ name: vacuumJob.name }))) return;
  await vacuum();
  await database.write(null, (tx) => vacuumJob.cancel(tx, PLACE));
}
