import { variables } from '../environment/variables';
import { logAlways } from '../log/log';
import { sqliteFile } from './data-source';
import { database } from './database';
import { Meta } from './meta';
import type { Transaction } from './transaction';

/** The row of `meta` that holds the warning until the bot's next start, since a command line may have made the database. */
export const NEW_DATABASE = 'new-database';

let isLogged = false;

/** Whatever LOG_LEVEL is. A first run with SECRET_KEY looks just like a lost database, so there it is not a warning. */
function logOnce(warning: string): void {
  if (!isLogged) logAlways(variables.secretKey.isSet() ? 'info' : 'warn', warning);
  isLogged = true;
}

/** Says that a database was made beside a key that was there before it, which suggests that data has gone missing. */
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

/** For the bot's start: logs a warning that another process has left, and takes it as delivered. */
export async function announceNewDatabase(): Promise<void> {
  const warning = await newDatabaseWarning();
  if (warning === undefined) return;
  logOnce(warning);
  await database.write('meta', (tx) => tx.table(Meta).delete({ name: NEW_DATABASE }));
}
