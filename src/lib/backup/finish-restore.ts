import type { PorterDataSource } from '../database/data-source';
import { atomically, withLock } from '../database/locks';
import { acceptRestore, RESTORE_LOCK, restoreIdIn } from '../database/restore-guard';

/** Records the database's current restore id, before caches are filled. An interrupted restore is finished first. */
export async function finishRestore(source: PorterDataSource): Promise<void> {
  const id = await withLock(source, null, restoreIdIn);
  const files = id === '' ? undefined : new (await import('./plugin-files')).StagedFiles(id);
  if (files?.isWaiting) {
    await withLock(source, RESTORE_LOCK, (runner) => atomically(source, runner, () => Promise.resolve(files.place())));
  }
  acceptRestore(id);
}
