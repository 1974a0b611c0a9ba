import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, startTied } from './processes';

export const REAL_VERSION = '4.7.1';

/** The timeout for the `beforeAll` that starts NetBox. Only a machine's first run needs minutes. */
export const START_TIMEOUT = 40 * 60_000;

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'porterbot', `netbox-${REAL_VERSION}`);
const TEMPLATE = `porter_netbox_${REAL_VERSION.replaceAll('.', '_')}`;
const COPY = 'porter_netbox_run';
const PASSWORD = 'Password-for-tests-1';
const postgres = { PGHOST: '127.0.0.1', PGUSER: userInfo().username, ...process.env };

async function sql(statement: string) {
  const options = ['--no-psqlrc', '--dbname=postgres', '--tuples-only', '--no-align', '--command', statement];
  return (await promisify(execFile)('psql', options, { env: postgres })).stdout;
}

function isRunning(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** A copy's name holds the pid of its test run, so that those of killed runs can be told from those in use. */
async function dropAbandonedCopies() {
  const names = await sql('SELECT datname FROM pg_database');
  for (const [name, pid] of names.matchAll(new RegExp(`^${COPY}_(\\d+)_\\w+$`, 'gm'))) {
    if (!isRunning(Number(pid))) await sql(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
  }
}

/**
 * Starts a real, empty NetBox of the caller's own, installing it first if need be.
 * PostgreSQL is found through the usual `PG*` variables, and its user must be able to create databases.
 *
 * @example
 * beforeAll(async () => (netbox = await startRealNetBox()), START_TIMEOUT);
 * afterAll(() => netbox?.close());
 */
export async function startRealNetBox() {
  const undo: (() => unknown)[] = [];
  const close = async () => {
    while (undo.length) await undo.pop()!();
  };

  try {
    const root = mkdtempSync(join(tmpdir(), 'porter-netbox-'));
    undo.push(() => rmSync(root, { recursive: true, force: true }));
    for (const folder of [CACHE, join(root, 'conf')]) mkdirSync(folder, { recursive: true });
    copyFileSync(join(__dirname, 'configuration.py'), join(root, 'conf', 'configuration.py'));

    const database = `${COPY}_${process.pid}_${randomBytes(4).toString('hex')}`;
    const redisPort = String(await freePort());
    const start = (command: string[], extra = {}) => {
      const settings = { NETBOX_ROOT: root, NETBOX_DATABASE: database, NETBOX_REDIS_PORT: redisPort };
      const program = startTied(command, { ...postgres, ...settings, NO_PROXY: '*', no_proxy: '*', ...extra });
      undo.push(program.stop);
      return program;
    };
    const prepare = (step: string) =>
      start(['bash', join(__dirname, 'prepare.sh'), step, CACHE], {
        NETBOX_VERSION: REAL_VERSION,
        NETBOX_DATABASE: TEMPLATE,
        DJANGO_SUPERUSER_PASSWORD: PASSWORD,
        // pip may need the machine's proxy.
        NO_PROXY: process.env.NO_PROXY,
        no_proxy: process.env.no_proxy,
      }).succeeds();

    await prepare('install');
    // NetBox's queues have fixed names, so two NetBoxes cannot share a Redis.
    const redis = start(['redis-server', '--bind', '127.0.0.1', '--port', redisPort, '--save', '', '--dir', root]);
    await redis.until(() => redis.output().includes('Ready to accept connections'));
    await prepare('migrate');

    await dropAbandonedCopies();
    const copy = () => sql(`CREATE DATABASE ${database} TEMPLATE ${TEMPLATE}`);
    const drop = () => sql(`DROP DATABASE IF EXISTS ${database} WITH (FORCE)`);
    await copy();
    undo.push(drop);

    const bin = join(CACHE, 'venv', 'bin');
    const server = start([
      join(bin, 'gunicorn'),
      '--bind=127.0.0.1:0',
      '--threads=8',
      '--timeout=0',
      '--keep-alive=600',
      'netbox.wsgi',
    ]);
    const address = () => /Listening at: (\S+)/.exec(server.output())?.[1];
    await server.until(() => address() !== undefined);
    const url = address()!;

    /** A new token: by default the administrator's, of the current kind, and able to write. */
    const provisionToken = async (options: Record<string, unknown> = {}): Promise<string> => {
      const response = await fetch(`${url}/api/users/tokens/provision/`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ username: 'admin', password: PASSWORD, ...options }),
      });
      if (!response.ok) throw new Error(`NetBox gave no token: ${await response.text()}\n${server.output()}`);
      const { version, key, token } = (await response.json()) as any;
      return version === 1 ? token : `nbt_${key}.${token}`;
    };
    const netbox = {
      url,
      token: await provisionToken(),
      provisionToken,
      /** Makes it empty again, with a new `token`, which costs far less than a start. Do so before `startWorker`. */
      async reset() {
        await drop();
        await copy();
        netbox.token = await provisionToken();
      },
      /** Starts what sends its webhooks. */
      async startWorker() {
        // The default worker forks for each job, which makes a burst of webhooks take minutes.
        const queue = start([join(bin, 'netbox'), 'rqworker', '--worker-class=rq.SimpleWorker']);
        await queue.until(() => queue.output().includes('Listening on'));
      },
      close,
    };
    return netbox;
  } catch (error) {
    await close();
    throw error;
  }
}

export type RealNetBox = Awaited<ReturnType<typeof startRealNetBox>>;
