import { checkpoint } from '../database/checkpoint';
import { connections, database } from '../database/database';
import { withLock } from '../database/locks';
import { MINUTE } from '../text/duration';
import { defineJob } from './job';
import { Jobs } from './table';

const PLACE = { guildId: null, key: 'vacuum' };

/** Rebuilds the file. SQLite overwrites a deleted row, but not the stale copies that page splits have left behind. */
async function vacuum(): Promise<void> {
  const { writer } = connections();
  // On MariaDB, this job can exist only because a SQLite backup was restored.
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
  // VACUUM blocks the bot while it copies the file, so the erasures of one minute share one run.
  await database.write(null, (tx) =>
    vacuumJob.enqueue(tx, null, { ...PLACE, at: Date.now() + MINUTE, ifWaiting: 'keep' }),
  );
  await checkpoint(writer);
}

/** Runs a pending VACUUM now, before the process exits. */
export async function finishWiping(): Promise<void> {
  if (!(await database.read(Jobs).existsBy({ name: vacuumJob.name }))) return;
  await vacuum();
  await database.write(null, (tx) => vacuumJob.cancel(tx, PLACE));
}
