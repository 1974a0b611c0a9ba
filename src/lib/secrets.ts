import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { database } from './database/database';
import { Meta } from './database/meta';
import { noteNewDatabase } from './database/new-database';
import { RESTORE_ID } from './database/restore-guard';
import { wasTruncated } from './environment/dotenv';
import { weaknessOf } from './environment/key-strength';
import { redactAlways } from './environment/redact';
import { variables } from './environment/variables';
import { UserError } from './errors';
import { log } from './log/log';

const NONCE_BYTES = 12;
const TAG_BYTES = 16;
export const KEY_CHECK = 'key-check';

let currentKey: string | undefined;

function keyFor(purpose: string, key = currentKey): Buffer {
  if (key === undefined) throw new Error('The secret key is not loaded yet.');
  return createHmac('sha256', key).update(purpose).digest();
}

/** Hashing and encryption under `SECRET_KEY`, for data that must not be stored in plain text. */
export const secrets = {
  /** 64 hexadecimal digits. The same text hashes differently for each `purpose`. */
  hash(purpose: string, text: string): string {
    return createHmac('sha256', keyFor(`hash:${purpose}`))
      .update(text)
      .digest('hex');
  },

  encrypt(text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', keyFor('encrypt'), nonce);
    return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString('base64');
  },

  decrypt(sealed: string): string {
    const bytes = Buffer.from(sealed, 'base64');
    const decipher = createDecipheriv('aes-256-gcm', keyFor('encrypt'), bytes.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]).toString();
  },
};

export const keyFile = (): string => join(variables.dataDir.get(), 'secret.key');

/** The fingerprint that a database stores to recognise its key. */
export const fingerprintOf = (key: string): string => keyFor(KEY_CHECK, key).toString('hex');

/** The key from `SECRET_KEY` or the key file, if there is one. */
export function configuredKey(): string | undefined {
  return variables.secretKey.get() ?? (existsSync(keyFile()) ? readFileSync(keyFile(), 'utf8').trim() : undefined);
}

function generateKey(): string {
  const key = randomBytes(32).toString('base64url');
  // Renamed into place, so that a crash cannot leave half a key.
  writeFileSync(`${keyFile()}.new`, `${key}\n`, { mode: 0o600, flush: true });
  renameSync(`${keyFile()}.new`, keyFile());
  return key;
}

const KEY_TRUNCATED = 'SECRET_KEY in `.env` is read only up to its #, which starts a comment.';

function weakness(): string | undefined {
  const key = configuredKey();
  const reason = key === undefined ? undefined : weaknessOf(key);
  const source = variables.secretKey.isSet() ? 'SECRET_KEY' : `${keyFile()}, which stands in for SECRET_KEY,`;
  return reason && `${source} is too weak to be a key: it ${reason}.`;
}

/** Refuses to start a database under a key that is guessable, or that `.env` has truncated. */
export function assertKeyIsStrong(): void {
  if (wasTruncated(variables.secretKey.name)) throw new UserError(`${KEY_TRUNCATED} Put the key in 'single quotes'.`);
  const problem = weakness();
  if (problem)
    throw new UserError(`${problem} Use what \`openssl rand -hex 32\` prints, or remove it to have one generated.`);
}

/** What is wrong with a key that the database already uses. It stays in use, since the data opens with no other. */
export function keyWarnings(): string[] {
  const warnings: string[] = [];
  if (wasTruncated(variables.secretKey.name))
    warnings.push(
      `${KEY_TRUNCATED} The database uses the key as it is read, so add no quotes: delete the # and the rest.`,
    );
  const problem = weakness();
  if (problem) {
    warnings.push(
      `${problem} Whoever gets the database or a backup could guess it, and test addresses against it. To change it, ` +
        'back up, set a new key, and restore with --force --lost-key, which gives up what the old key hashed or encrypted.',
    );
  }
  return warnings;
}

function mismatch(key: string | undefined, fingerprint: string): UserError {
  const [beforeHash] = key?.split('#') ?? [];
  let advice =
    'Set it to the key that the database was written with. A generated key lies in the file secret.key, in the ' +
    'DATA_DIR of that installation.';
  if (wasTruncated(variables.secretKey.name)) advice = `${KEY_TRUNCATED} Put the key in 'single quotes'.`;
  else if (beforeHash !== undefined && fingerprintOf(beforeHash) === fingerprint)
    advice = 'The database was written with only the part before its #, so delete the # and the rest.';
  return new UserError(`SECRET_KEY ${key === undefined ? 'is missing' : 'does not fit this database'}. ${advice}`);
}

/** Loads the key, generating one for a new database, and refuses one that the database was not written with. */
export async function loadSecretKey(): Promise<void> {
  currentKey = await database.write('meta', async (tx) => {
    const stored = await tx.table(Meta).findOneBy({ name: KEY_CHECK });
    const given = configuredKey();
    if (stored) {
      if (given === undefined || stored.value !== fingerprintOf(given)) throw mismatch(given, stored.value);
      return given;
    }
    assertKeyIsStrong();
    // Data that was restored with --lost-key has no key yet, and is not new.
    if (given !== undefined && !(await tx.table(Meta).existsBy({ name: RESTORE_ID }))) await noteNewDatabase(tx);
    const key = given ?? generateKey();
    await tx.table(Meta).insert({ name: KEY_CHECK, value: fingerprintOf(key) });
    return key;
  });
  for (const warning of keyWarnings()) log.warn(warning);
  redactAlways(currentKey);
}
