import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { testBot, until } from 'porterbot/testing';
import { BUILT } from '../../src/sandbox/bot-process';
import { COMPILE_CACHE } from '../support/compile-cache-env';
import { ENGINE, Installation, KEY, NEW_LEDGER, OLD_LEDGER } from './installation';
import { describeMove } from './moving';

// Each test starts several processes.
jest.setTimeout(240_000);

const MAIN = join(BUILT, 'main.js');

describeMove(ENGINE, ENGINE);

let source: Installation;
let file: string;
let advice: string;

beforeAll(async () => {
  source = await Installation.create();
  file = source.path('backup');
  await source.must(['ledger-fill', '3000']);
  ({ stderr: advice } = await source.must(['backup', file]));
});

/** The command line prints a `UserError` and exits with 2. */
const refusal = (reason: string) => ({ name: 'UserError', message: expect.stringContaining(reason) });

async function inUse() {
  const target = await Installation.create();
  await target.must(['ledger-churn', '2']);
  mkdirSync(target.path('data', 'ledger'), { recursive: true });
  writeFileSync(target.path('data', 'ledger', 'own'), 'mine');
  return { target, before: await target.contents() };
}

describe('backup', () => {
  test('is for its owner alone, holds no key, and says so', () => {
    expect(advice).toContain('SECRET_KEY');
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(gunzipSync(readFileSync(file)).includes(KEY)).toBe(false);
  });

  test('shows one moment while another process writes', async () => {
    const [busy, target] = await Promise.all([Installation.create(), Installation.create()]);
    await busy.must(['ledger-fill', '20000']);
    const writer = busy.spawn(['ledger-churn', '10000000']);
    await once(writer, 'output');
    await busy.backUp(target.path('backup')).finally(() => writer.stop('SIGKILL'));
    await target.restore(target.path('backup'));
    const [entries] = await target.sql("SELECT count(*) AS n FROM ledger_entry WHERE guildId = '1'");
    expect(entries.n).toBeGreaterThan(0);
    expect(await target.sql("SELECT count(*) AS n FROM ledger_pair WHERE first = 'turn'")).toEqual([entries]);
  });

  test('overwrites nothing but a backup', async () => {
    writeFileSync(source.path('notes'), 'precious');
    for (const [name, reason] of [
      ['notes', 'is not a backup'],
      ['data', 'is not a file'],
      ['nowhere/backup', 'folder exists'],
    ] as const) {
      await expect(source.backUp(source.path(name))).rejects.toMatchObject(refusal(reason));
    }
    expect(readFileSync(source.path('notes'), 'utf8')).toBe('precious');
  });

  test('keeps the backup before it if the disk fills up', () => {
    const earlier = readFileSync(file);
    const limited = spawnSync(
      'sh',
      ['-c', 'trap "" XFSZ; ulimit -f 100; exec "$@"', 'sh', process.execPath, MAIN, 'backup', file],
      {
        env: source.env,
        encoding: 'utf8',
      },
    );
    expect([limited.status, limited.stderr]).toEqual([2, expect.stringContaining('has room')]);
    expect(readFileSync(file).equals(earlier)).toBe(true);
    expect(readdirSync(source.folder).filter((name) => name.endsWith('.partial'))).toEqual([]);
  });

  test('refuses where there is no database, and makes none', async () => {
    const empty = await Installation.create();
    expect(await empty.run(['backup', 'backup'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no Porter database'),
    });
    expect(readdirSync(empty.folder)).toEqual([]);
  });

  test('can be piped into a restore', async () => {
    const target = await Installation.create();
    const { stdout } = spawnSync(process.execPath, [MAIN, 'backup', '-'], { env: { ...source.env, ...COMPILE_CACHE } });
    expect(
      spawnSync(process.execPath, [MAIN, 'restore', '-'], { env: { ...target.env, ...COMPILE_CACHE }, input: stdout })
        .status,
    ).toBe(0);
    expect(await target.contents()).toEqual(await source.contents());
  });
});

describe('restore', () => {
  test('replaces data only when forced, and then leaves nothing of it', async () => {
    const { target, before } = await inUse();
    expect(await target.run(['restore', file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(await target.contents()).toEqual(before);
    await target.restore(file, { force: true });
    expect(await target.contents()).toEqual(await source.contents());
  });

  test('needs no force for a database that has only been opened', async () => {
    const target = await Installation.create();
    await target.run(['doctor']);
    expect(await target.tables()).toContain('job');
    await expect(target.restore(file)).resolves.toBeUndefined();
  });

  test('changes nothing if the file is cut short, foreign or too new', async () => {
    const { target, before } = await inUse();
    const whole = readFileSync(file);
    const text = gunzipSync(whole).toString();
    const cases: [Buffer | string, string][] = [
      [whole.subarray(0, -4), 'cut short or damaged'],
      [gzipSync(text.slice(0, text.lastIndexOf('{"end"'))), 'cut short or damaged'],
      ['SQLite format 3\0', 'not a Porter backup'],
      [text.replace('"version":1', '"version":2'), 'newer format'],
    ];
    for (const [bytes, reason] of cases) {
      writeFileSync(target.path('bad'), bytes);
      await expect(target.restore(target.path('bad'), { force: true })).rejects.toMatchObject(refusal(reason));
      expect(await target.contents()).toEqual(before);
    }
  });

  test("refuses a backup from a plugin's later release", async () => {
    const later = await Installation.create(ENGINE, { PLUGINS_DIR: NEW_LEDGER });
    await later.must(['ledger-churn', '1']);
    await later.backUp(later.path('backup'));
    const result = await later.run(['restore', 'backup', '--force'], { PLUGINS_DIR: OLD_LEDGER });
    expect(result).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('newer version of "ledger"'),
    });
  });

  test('killed halfway, it leaves the old data, and the next one clears up', async () => {
    const { target, before } = await inUse();
    const child = spawn(process.execPath, [MAIN, 'restore', '-', '--force'], {
      env: { ...target.env, ...COMPILE_CACHE },
    });
    child.stdin.on('error', () => null).write(gunzipSync(readFileSync(file)).subarray(0, -10));
    await until(() => readdirSync(target.path('data'), { recursive: true }).some((name) => name.includes('scan.bin')));
    child.kill('SIGKILL');
    await once(child, 'close');
    const kept = Object.entries(await target.contents()).filter(([name]) => !/^(_restore_|\.restore-)/.test(name));
    expect(Object.fromEntries(kept)).toEqual(before);
    await target.restore(file, { force: true });
    expect(await target.contents()).toEqual(await source.contents());
  });

  test('killed between the tables and the files, it is finished by the next start', async () => {
    const target = await Installation.create();
    await target.restore(file);
    const [{ value: id }] = await target.sql("SELECT value FROM meta WHERE name = 'restore-id'");
    mkdirSync(target.path('data', `.restore-${id}`));
    renameSync(target.path('data', 'ledger'), target.path('data', `.restore-${id}`, 'ledger'));
    mkdirSync(target.path('data', 'ledger'));
    writeFileSync(target.path('data', 'ledger', 'old'), '');
    await target.must(['ledger-sql', 'SELECT 1']);
    expect(await target.contents()).toEqual(await source.contents());
  });
});

describe('the key', () => {
  test('when it is missing, the restore says where to get it, and that works', async () => {
    const [first, second] = await Promise.all([1, 2].map(() => Installation.create(ENGINE, { SECRET_KEY: undefined })));
    await first!.must(['ledger-churn', '1']);
    await first!.backUp(second!.path('backup'));
    expect((await second!.must(['restore', 'backup'])).stdout).toMatch(/will not start.*SECRET_KEY.*secret\.key/);
    expect(existsSync(second!.path('data', 'secret.key'))).toBe(false);
    copyFileSync(first!.path('data', 'secret.key'), second!.path('data', 'secret.key'));
    expect((await second!.run(['ledger-sql', 'SELECT 1'])).status).toBe(0);
  });

  test('a wrong one is refused, unless the right one is lost', async () => {
    const target = await Installation.create(ENGINE, { SECRET_KEY: 'another key than before' });
    const refused = await target.run(['restore', file]);
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/does not fit.*SECRET_KEY.*--lost-key/) });
    const weak = await Installation.create(ENGINE, { SECRET_KEY: 'hunter2' });
    await expect(weak.restore(file, { lostKey: true })).rejects.toMatchObject(refusal('too weak'));
    await target.must(['restore', file, '--lost-key']);
    expect((await target.must(['ledger-sql', 'SELECT count(*) AS n FROM ledger_entry'])).stdout).toContain('"n":10');
  });
});

describe('with the bot running', () => {
  test('under a key that no longer fits, it stops and says why', async () => {
    const bot = testBot({ pluginsDir: OLD_LEDGER, env: { SECRET_KEY: 'another key than before' } });
    await bot.start();
    expect((await bot.cli(['restore', file, '--force'], { SECRET_KEY: KEY })).status).toBe(0);
    expect(await bot.processes[0]!.exited).toBe(2);
    expect(bot.log).toContain('SECRET_KEY does not fit');
  });
});
