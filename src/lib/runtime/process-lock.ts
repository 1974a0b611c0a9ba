import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { variables } from '../environment/variables';
import { messageOf, UserError } from '../errors';

const held: Database.Database[] = [];

/**
 * Refuses a second bot on one SQLite file. The lock is the operating system's, so it is released even after a crash.
 */
export function assertOnlyProcess(): void {
  if (variables.databaseUrl.isSet()) return;
  try {
    mkdirSync(variables.dataDir.get(), { recursive: true, mode: 0o700 });
    const lock = new Database(join(variables.dataDir.get(), 'running.lock'));
    lock.exec('PRAGMA busy_timeout = 2000; PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
    held.push(lock);
  } catch (error) {
    if (!messageOf(error).includes('locked'))
      throw new UserError(`DATA_DIR should be a folder that I can write to: ${messageOf(error)}`);
    throw new UserError(
      'Another bot is running on this DATA_DIR, and SQLite serves only one process. Stop it, or use MariaDB with SHARD_IDS.',
    );
  }
}
