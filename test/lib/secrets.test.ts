import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { database } from '../../src/lib/database/database';
import { Meta } from '../../src/lib/database/meta';
import { loadDotenv } from '../../src/lib/environment/dotenv';
import { weaknessOf } from '../../src/lib/environment/key-strength';
import { fingerprintOf, KEY_CHECK, loadSecretKey, secrets } from '../../src/lib/secrets';
import { captureLog, useStorage } from '../support/storage';

useStorage();
const logged = captureLog();

test('each encryption has a nonce of its own, also for the same text', () => {
  const sealed = Array.from({ length: 100 }, () => secrets.encrypt('sam@uni.example'));
  const nonces = sealed.map((one) => Buffer.from(one, 'base64').subarray(0, 12).toString('hex'));
  expect(new Set(nonces).size).toBe(100);
  expect(new Set(sealed.map((one) => secrets.decrypt(one)))).toEqual(new Set(['sam@uni.example']));
});

test('a changed byte is noticed', () => {
  const bytes = Buffer.from(secrets.encrypt('sam@uni.example'), 'base64');
  bytes[14]! ^= 1;
  expect(() => secrets.decrypt(bytes.toString('base64'))).toThrow('unable to authenticate');
});

test.each([
  ['hunter2', 'fewer than 16'],
  ['a'.repeat(64), 'repeats'],
  ['hunter2hunter2hunter2', 'repeats'],
  ['please-change-me-in-production', 'placeholder'],
  ['your_secret_key_goes_here', 'placeholder'],
  ['<a long random text>', 'placeholder'],
  ['MySuperSecretKey123!', 'common words'],
  ['thisismysecretkey123', 'common words'],
  ['put-a-long-key-here', 'placeholder'],
  ['1234567890123456', 'keyboard'],
  ['qwertyuiopasdfghjkl', 'keyboard'],
  ['openssl rand -hex 32', 'a command'],
  ['$(openssl rand -hex 32)', 'does not expand'],
])('%s is too weak to be a key', (key, reason) => expect(weaknessOf(key)).toContain(reason));

test.each(['9f2c41d07be35a68', 'quince ladder ozone marble', '$k3Vb#x9!Lq2@Zr7'])('%s will do', (key) =>
  expect(weaknessOf(key)).toBeUndefined(),
);

describe('loading the key', () => {
  /** Without a key, the database is as good as new. */
  const writtenWith = (key?: string) =>
    database.write(null, async (tx) => {
      await tx.table(Meta).delete({ name: KEY_CHECK });
      if (key) await tx.table(Meta).insert({ name: KEY_CHECK, value: fingerprintOf(key) });
    });

  test('a weak one is refused for a new database, and warned of where it is in use', async () => {
    process.env.SECRET_KEY = 'hunter2';
    await writtenWith();
    await expect(loadSecretKey()).rejects.toThrow(/SECRET_KEY is too weak.*openssl rand/);
    await writtenWith('hunter2');
    await loadSecretKey();
    expect(logged()).toMatch(/WARN SECRET_KEY is too weak.*--lost-key/);
    expect(logged()).not.toContain('hunter2');
  });

  test('one that a # cuts short is refused for a new database, and still opens the one that it wrote', async () => {
    const [start, whole] = ['a long enough first part', 'a long enough first part#and the rest'];
    const folder = mkdtempSync(join(tmpdir(), 'porter-env-'));
    writeFileSync(join(folder, '.env'), `SECRET_KEY=${whole}\n`);

    process.env.SECRET_KEY = whole;
    await writtenWith(start);
    await expect(loadSecretKey()).rejects.toThrow('only the part before its #');

    delete process.env.SECRET_KEY;
    loadDotenv(join(folder, '.env'), jest.fn());
    rmSync(folder, { recursive: true });
    await loadSecretKey();
    expect(logged()).toMatch(/WARN SECRET_KEY.*only up to its #.*add no quotes/);
    for (const key of [whole, undefined]) {
      await writtenWith(key);
      await expect(loadSecretKey()).rejects.toThrow(/only up to its #.*single quotes/);
    }
  });
});
