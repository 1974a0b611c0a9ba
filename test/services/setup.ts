import { execFileSync, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setUpCompileCache } from '../support/global-setup';

const PACKAGES = {
  mariadbd: ['mariadb-server'],
  'redis-server': ['redis-server'],
  chromium: ['chromium', 'fonts-noto-color-emoji'],
  sshd: ['openssh-server'],
};

function install() {
  process.env.PATH += ':/usr/sbin';
  const missing = Object.entries(PACKAGES)
    .filter(([program]) => spawnSync('sh', ['-c', `command -v ${program}`]).status !== 0)
    .flatMap(([, packages]) => packages);
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0)
    throw new Error(`The service tests need these Debian packages, or their like: ${missing.join(' ')}`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  } as any;
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing], options);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

const folder = mkdtempSync(join(tmpdir(), 'porter-services-'));
const servers: ChildProcess[] = [];

async function start(program: string, args: string[], ready: string) {
  const server = spawn(program, args, { cwd: folder });
  servers.push(server);
  let output = '';
  for (const stream of [server.stdout, server.stderr])
    stream.on('data', (chunk) => (output = (output + chunk).slice(-10_000)));
  for (const deadline = Date.now() + 120_000; !output.includes(ready); await sleep(100)) {
    if (server.exitCode !== null || Date.now() > deadline) throw new Error(`${program} did not start:\n${output}`);
  }
}

async function startMariaDb() {
  const port = await freePort();
  const common = ['--no-defaults', `--datadir=${join(folder, 'mariadb')}`, `--user=${userInfo().username}`];
  execFileSync('mariadb-install-db', [...common, '--auth-root-authentication-method=normal', '--skip-test-db'], {
    stdio: 'pipe',
  });
  const place = [`--port=${port}`, '--bind-address=127.0.0.1', `--socket=${join(folder, 'mariadb.sock')}`];
  // Tests kill the bot and never this server, so it need not wait for the disk.
  const speed = [
    '--debug-no-sync',
    '--innodb-flush-log-at-trx-commit=0',
    '--innodb-doublewrite=0',
    '--innodb-file-per-table=0',
  ];
  await start('mariadbd', [...common, ...place, ...speed, '--max-connections=500'], 'ready for connections');
  return `mariadb://root@127.0.0.1:${port}`;
}

async function startRedis() {
  const port = await freePort();
  await start(
    'redis-server',
    ['--port', String(port), '--bind', '127.0.0.1', '--save', ''],
    'Ready to accept connections',
  );
  return `redis://127.0.0.1:${port}`;
}

/** Starts a MariaDB and a Redis for this run alone, unless the two variables name servers to use. */
export default async function setUp() {
  process.on('exit', () => {
    for (const server of servers) server.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  setUpCompileCache();
  install();
  process.env.PORTER_TEST_DATABASE_URL ??= await startMariaDb();
  process.env.PORTER_TEST_REDIS_URL ??= await startRedis();
  for (const server of servers) for (const handle of [server, server.stdout, server.stderr] as any[]) handle.unref();
}
