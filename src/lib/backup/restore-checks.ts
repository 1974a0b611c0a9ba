import { migrationName } from '../database/migration';
import { variables } from '../environment/variables';
import { UserError } from '../errors';
import { plugins } from '../plugins/registry';
import { configuredKey, fingerprintOf, keyFile } from '../secrets';
import { listOf } from '../text/phrases';
import { quoted, type Header } from './format';
import { TEMP_TABLE_PREFIX, select, tableNames, type Connection } from './layout';
import { holdsFiles } from './plugin-files';

/** Tables that a start or `doctor` fills by itself. Their rows do not count as data. */
const INTERNAL_TABLES = new Set(['meta', 'migrations', 'signal_state']);

export function assertNotNewer({ migrations, porter }: Header): void {
  for (const { name, migrations: known } of plugins.values()) {
    if (!migrations.includes(migrationName(name, known.length))) continue;
    throw new UserError(
      `The backup was written by a newer version of "${name}" (on Porter ${porter}). Upgrade, then restore it.`,
    );
  }
}

export const keyAdvice = (): string =>
  'Set SECRET_KEY as the installation that wrote the backup has it. If that has no SECRET_KEY, copy the file secret.key ' +
  `from its DATA_DIR to ${keyFile()}${variables.secretKey.isSet() ? ' and unset SECRET_KEY here' : ''}.`;

/** Refuses a wrong key, which would stop a bot that works now. A missing key passes: it can be supplied later. */
export function assertKeyFits({ keyCheck }: Header): void {
  const key = configuredKey();
  if (key === undefined || keyCheck === null || fingerprintOf(key) === keyCheck) return;
  throw new UserError(
    `The key here does not fit the backup. ${keyAdvice()} Then restore again. If that key is gone for good, add --lost-key.`,
  );
}

export async function assertEmpty(connection: Connection, { folders }: Header): Promise<void> {
  const holders = folders.filter(holdsFiles).map((name) => `${name}/`);
  for (const name of await tableNames(connection)) {
    if (INTERNAL_TABLES.has(name) || name.startsWith(TEMP_TABLE_PREFIX)) continue;
    const where = name === 'job' ? "WHERE jobKey IS NULL OR jobKey <> 'schedule'" : '';
    if ((await select(connection, `SELECT 1 AS one FROM ${quoted(name)} ${where} LIMIT 1`)).length > 0)
      holders.push(name);
  }
  if (holders.length === 0) return;
  throw new UserError(
    `The database already holds data (in ${listOf(holders)}). To replace all of it, add --force. ` +
      'To keep a way back, first run `porterbot backup` with another file name.',
  );
}
