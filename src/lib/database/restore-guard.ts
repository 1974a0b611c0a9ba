import type { QueryRunner } from 'typeorm';
import { UserError } from '../errors';
import type { PorterDataSource } from './data-source';

/** The row of `meta` that names the restore which the data came from. */
export const RESTORE_ID = 'restore-id';
export const RESTORE_LOCK = 'restore';

export class DataReplacedError extends UserError {
  constructor() {
    super('A backup has just been restored, so this change was not made. Try again in a moment.');
  }
}

type Querier = Pick<QueryRunner | PorterDataSource, 'query'>;

/** The restore id that this process's caches were filled under. Data that was never restored has an empty id. */
let knownRestoreId: string | undefined;

export async function restoreIdIn(querier: Querier): Promise<string> {
  const rows = (await querier.query(`SELECT value FROM meta WHERE name = '${RESTORE_ID}'`)) as { value: string }[];
  return rows[0]?.value ?? '';
}

export const wasRestored = async (querier: Querier): Promise<boolean> =>
  knownRestoreId !== undefined && knownRestoreId !== (await restoreIdIn(querier));

/**
 * The first step of every write, so that nothing computed from data before a restore is written after it. Reading
 * `meta` also makes a restore wait until the transaction ends.
 */
export async function assertNotRestored(runner: QueryRunner): Promise<void> {
  if (await wasRestored(runner)) throw new DataReplacedError();
}

/** Records the restore id of the data. Call it before filling caches. */
export const acceptRestore = (id: string): void => void (knownRestoreId = id);
