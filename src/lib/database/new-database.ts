import { variables } from '../environment/variables';
import { logAlways } from '../log/log';
import { sqliteFile } from './data-source';
import { database } from './database';
import { Meta } from './meta';
import type { Transaction } from './transaction';

/**
 * The `meta` row that keeps the new-database warning for the bot's next start, since a CLI command may create the
 * database.
 */
export const NEW_DATABASE = 'new-database';

let isLogged = false;

/**
 * Logs at any LOG_LEVEL. With SECRET_KEY set, a first run looks just like a lost database, so the level is only info.
 */
function logOnce(warning: string): void {
  if (!isLogged) logAlways(variables.secretKey.isSet() ? 'info' : 'warn', warning);
  isLogged = true;
}

/** Stores and logs a warning that the database is new although a key already existed, which suggests lost data. */
export async function noteNewDatabase(tx: Transaction): Promise<void> {
  const place = variables.databaseUrl.isSet() ? 'The database at DATABASE_URL' : sqliteFile();
  const sign = variables.secretKey.isSet()
    ? "SECRET_KEY is set. On Porter's first run, that is as it should be. Otherwise"
    : 'secret.key shows that Porter has run here before. If you expected data';
  const warning =
    `${place} was missing or empty, so I began a new database, but ${sign}, check DATA_DIR and DATABASE_URL, ` +
    'or load a backup with `porterbot restore FILE --force`.';
  await tx.table(Meta).insert({ name: NEW_DATABASE, value: warning });
  tx.afterCommit(() => logOnce(warning));
}

export async function newDatabaseWarning(): Promise<string | undefined> {
  return (await database.read(Meta).findOneBy({ name: NEW_DATABASE }))?.value;
}

/** At the bot's start, logs and deletes a new-database warning that another process stored. */
export async function announceNewDatabase(): Promise<void> {
  const warning = await newDatabaseWarning();
  if (warning === undefined) return;
  logOnce(warning);
  await database.write('meta', (tx) => tx.table(Meta).delete({ name: NEW_DATABASE }));
}
