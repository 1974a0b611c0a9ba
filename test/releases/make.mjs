// Has the built bot write a database on each engine, and keeps them as this release's fixtures.
// It needs PORTER_TEST_DATABASE_URL and mariadb-dump. A release's fixtures are made once, and then never again.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Database from 'libsql';
import { closeBots, testBot } from 'porterbot/testing';
import { startLab } from '../../dist/src/sandbox/lab/index.js';
import { startNetBox } from '../../dist/src/sandbox/netbox/index.js';
import { version } from '../../dist/src/lib/environment/version.js';
import { ADDRESS, crash, everydayUse } from './history.mjs';

const KEY = 'the key of the release fixtures';
const release = join(import.meta.dirname, 'fixtures', version());

function sqliteFile({ dataDir }) {
  const path = join(dataDir, 'porter.sqlite');
  const database = new Database(path);
  database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  database.close();
  return readFileSync(path);
}

function mariadbDump({ env }) {
  const { hostname, port, username, password, pathname } = new URL(env.DATABASE_URL);
  const place = [`--host=${hostname}`, `--port=${port || 3306}`, `--user=${decodeURIComponent(username)}`];
  const form = ['--skip-comments', '--default-character-set=utf8mb4'];
  return execFileSync('mariadb-dump', ['--no-defaults', ...place, ...form, pathname.slice(1)], {
    env: { ...process.env, MYSQL_PWD: decodeURIComponent(password) },
  });
}

async function filesFor(engine, scratch) {
  const [lab, netbox] = await Promise.all([startLab(join(scratch, engine)), startNetBox()]);
  const env = { ...netbox.env, TOPOLOGY_INVENTORY: lab.inventory, SECRET_KEY: KEY };
  const bot = testBot({ env, sqlite: engine === 'sqlite' });
  try {
    const club = await bot.club({ network: true });
    await crash(club, netbox, await everydayUse(club));
    const database = engine === 'sqlite' ? sqliteFile(bot) : mariadbDump(bot);
    const rows = JSON.parse(
      execFileSync(process.execPath, [join(import.meta.dirname, 'read-rows.js')], { env: bot.env }),
    );
    const empty = Object.keys(rows).filter((name) => rows[name].length === 0);
    if (empty.length > 0) throw new Error(`Have history.mjs leave rows in ${empty.join(', ')}.\n${bot.log}`);
    const { status, stderr } = await bot.cli(['backup', join(scratch, 'backup')]);
    if (status !== 0) throw new Error(stderr);
    const facts = { key: KEY, guildId: club.server.id, memberId: club.member.id, address: ADDRESS, rows };
    return {
      [engine === 'sqlite' ? 'sqlite.db.gz' : 'mariadb.sql.gz']: gzipSync(database),
      [`${engine}.backup`]: readFileSync(join(scratch, 'backup')),
      [`${engine}.json.gz`]: gzipSync(JSON.stringify(facts)),
    };
  } finally {
    await closeBots();
    await Promise.all([lab.close(), netbox.close()]);
  }
}

function refuse(reason) {
  console.error(reason);
  process.exit(2);
}

if (!process.env.PORTER_TEST_DATABASE_URL) refuse('Set PORTER_TEST_DATABASE_URL to a MariaDB server.');
if (existsSync(release)) refuse(`${release} exists. Raise the version, or remove it if it was never released.`);

const scratch = mkdtempSync(join(tmpdir(), 'porter-release-'));
try {
  const files = { ...(await filesFor('sqlite', scratch)), ...(await filesFor('mariadb', scratch)) };
  mkdirSync(release, { recursive: true });
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(release, name), bytes);
  console.log(`Wrote ${release}`);
} finally {
  rmSync(scratch, { recursive: true });
}
