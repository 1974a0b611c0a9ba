import { createReadStream } from 'node:fs';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { backUp } from '../lib/backup/backup';
import { readBackup } from '../lib/backup/read-file';
import { restore, type RestoreOptions } from '../lib/backup/restore';
import { keyAdvice } from '../lib/backup/restore-checks';
import { variables } from '../lib/environment/variables';
import { UserError } from '../lib/errors';
import { configuredKey, keyFile } from '../lib/secrets';
import { SECOND } from '../lib/text/duration';
import { listOf } from '../lib/text/phrases';

export async function backupCommand(file: string): Promise<void> {
  if (file === '-' && process.stdout.isTTY) throw new UserError('A backup is not text. Redirect it, or name a file.');
  // Exiting through `process.exit` runs the handler that removes a half-written backup file.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));

  const { totals, simplified } = await backUp(file);
  if (file === '-') console.error(`Backed up ${totals.toString()}.`);
  else console.log(`Backed up ${totals.toString()} to ${file}.`);
  if (simplified.length > 0) {
    console.error(`The defaults, checks and foreign keys of ${listOf(simplified)} are not in it. Their rows are.`);
  }
  const key = variables.secretKey.isSet() ? 'SECRET_KEY' : `${keyFile()}, which stands in for SECRET_KEY`;
  console.error(`The key is not in the backup, and a restore needs it. Keep a copy of ${key}, apart from the backup.`);
}

function keyStatus(needsKey: boolean, { lostKey }: RestoreOptions): string {
  if (lostKey)
    return 'The data goes on under the SECRET_KEY here. What the old key hashed or encrypted is of no use now.';
  if (needsKey && configuredKey() === undefined) return `The bot will not start without the data's key. ${keyAdvice()}`;
  return 'The key here (SECRET_KEY, or secret.key in DATA_DIR) fits the data, so keep it as it is.';
}

export async function restoreCommand(file: string, options: RestoreOptions): Promise<void> {
  if (file === '-' && process.stdin.isTTY) throw new UserError('Redirect a backup to standard input, or name a file.');
  const backup = await (file === '-'
    ? readBackup(process.stdin, 'The input')
    : readBackup(createReadStream(file), file));
  const { totals, wasInUse } = await restore(backup, options);
  // A running bot polls twice a second. Waiting ensures that it has loaded the restored data before this returns.
  if (wasInUse) await sleep(SECOND);
  console.log(`Restored ${totals.toString()}, as they were at ${backup.header.createdAt}.`);
  console.log(keyStatus(backup.header.keyCheck !== null, options));
}
