import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { migrationName } from '../../../src/lib/database/migration';
import { migrations } from '../../../src/migrations';
import { COMPILE_CACHE } from '../../support/compile-cache-env';
import { probeBot } from '../../support/probe';

const bot = probeBot();
const root = join(__dirname, '..', '..', '..');

async function typeorm(...args: string[]) {
  const cli = [require.resolve('typeorm/cli.js'), ...args, '--dataSource', join(root, 'dist', 'ormconfig.js')];
  return (
    await promisify(execFile)(process.execPath, cli, {
      env: { ...bot.env, ...COMPILE_CACHE, NO_COLOR: '1' },
      cwd: join(bot.dataDir, '..'),
    })
  ).stdout;
}

let probed: Awaited<ReturnType<typeof bot.cli>>;
beforeAll(async () => void (probed = await bot.cli(['probe'])));

test('a command line migrates a new database, where text is exact and overlapping writes neither mix nor get lost', () => {
  const { status, stdout, stderr } = probed;
  expect([status, stderr]).toEqual([0, '']);
  const others = ['A', 'a ', 'á', '👌', '🍕', "'; DROP TABLE probe_word; --", '?', 'a\0b', '\\'];
  expect(JSON.parse(stdout)).toEqual({
    seenUncommitted: false,
    rows: [[[true, 'a', 30]], ...others.map((word) => [[true, word, 0]])],
  });
});

test("every plugin's entities agree with its migrations, as TypeORM's own command line sees them", async () => {
  expect(await typeorm('schema:log')).toContain('Your schema is up to date');
  // The same check does notice a difference.
  await typeorm('query', 'ALTER TABLE notice ADD COLUMN stray integer');
  expect(await typeorm('schema:log')).toMatch(/notice/);
});

test('a database from a newer version is refused', async () => {
  const step = migrations.length + 1;
  await typeorm(
    'query',
    `INSERT INTO migrations (timestamp, name) VALUES (${step}, '${migrationName('core', step - 1)}')`,
  );
  expect(await bot.cli(['start'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('written by a newer version'),
  });
});
