import type { PorterDataSource } from '../database/data-source';
import { atomically, withLock } from '../database/locks';
import { acceptRestore, RESTORE_LOCK, restoreIdIn } from '../database/restore-guard';

/** Accepts the data as it is now, before memory is filled from it. A restore that was cut off is finished first. */
export async function adoptData(source: PorterDataSource): Promise<void> {
  const id = await withLock(source, null, restoreIdIn);
  const files = id === '' ? undefined : new (await import('./plugin-files')).StagedFiles(id);
  if (files?.isWaiting) {
    await withLock(source, RESTORE_LOCK, (runner) => atomically(source, runner, () => Promise.resolve(files.place())));
  }
  acceptRestore(id);
}
