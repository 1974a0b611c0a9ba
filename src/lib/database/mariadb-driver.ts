import type { ConnectionOptions } from 'node:tls';
import type { Connection, Pool, PoolConfig, PoolConnection } from 'mariadb';
import { databaseTlsOf, unusedParameters } from '../environment/database-tls';
import { variables } from '../environment/variables';
import { messageOf } from '../errors';
import { log } from '../log/log';
import { ConnectionWatch } from './mariadb-watch';

type Callback<T> = (error: unknown, value?: T) => void;

const TIMEOUT_MS = 5000;

/** MariaDB closes a connection that is idle for this many seconds, so that a disconnected process keeps no lock. */
const WAIT_TIMEOUT_SECONDS = 20;

const SESSION = [
  "sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION'",
  "tx_isolation = 'READ-COMMITTED'",
  `wait_timeout = ${WAIT_TIMEOUT_SECONDS}`,
];

function sslOptions(url: URL, host: string): ConnectionOptions | false {
  const tls = databaseTlsOf(url);
  if (!tls) return false;
  const { verify, ...files } = tls;
  // Without `host`, Node would compare the certificate of a server that is given by its IP address with "localhost".
  const options = { ...files, host, rejectUnauthorized: verify !== 'none' };
  return verify === 'ca' ? { ...options, checkServerIdentity: () => undefined } : options;
}

/** What to do about a failure to connect. */
export function mariadbRemedy(error: unknown): string {
  const cause = messageOf(error);
  if (/certificate/i.test(cause))
    return "Check DATABASE_URL: its host has to be the one in MariaDB's certificate, and ?ssl-ca=FILE names a private CA.";
  if (cause.includes('Access denied') && variables.databaseUrl.get()?.password.includes('%'))
    return 'Check the user and password in DATABASE_URL. If the password itself holds a %, write it as %25.';
  return 'Check DATABASE_URL, and that MariaDB is running and has that database.';
}

function configOf(url: URL): PoolConfig & { host: string; port: number } {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return {
    host,
    port: Number(url.port || 3306),
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: decodeURIComponent(url.pathname.slice(1)),
    ssl: sslOptions(url, host),
    insertIdAsNumber: true,
    bigIntAsNumber: true,
    decimalAsNumber: true,
    autoJsonMap: false,
    // Otherwise an error's message carries the values of its query.
    logParam: false,
    connectTimeout: TIMEOUT_MS - 1000,
    acquireTimeout: TIMEOUT_MS,
    keepAliveDelay: 10_000,
    minimumIdle: 1,
    idleTimeout: WAIT_TIMEOUT_SECONDS / 2,
    // A reset on release would cost a round trip, and undo the settings below.
    noControlAfterUse: true,
    initSql: `SET SESSION ${SESSION.join()}`,
  };
}

function adapt(connection: PoolConnection, watch: ConnectionWatch): object {
  return {
    release: () => void connection.release(),
    // The pool listens for a connection's errors itself. This keeps TypeORM from adding a listener on every use.
    listeners: () => [connection],
    promise: () => ({
      query: async (sql: string, values?: unknown[]) => [await watch.query(connection, sql, values)],
    }),
  };
}

/** The `mariadb` package in the shape of mysql2, which is what TypeORM's driver expects. */
export function mariadbDriver(url: URL): object {
  for (const name of unusedParameters(url)) log.warn(`The parameter ${name} in DATABASE_URL has no effect. Remove it.`);
  const config = configOf(url);
  const openOne = async (): Promise<Connection> =>
    (await import('mariadb')).createConnection({ ...config, socketTimeout: TIMEOUT_MS });
  const watch = new ConnectionWatch(openOne);

  async function open(): Promise<Pool> {
    const { createPool } = await import('mariadb');
    // A pool only reports that it timed out, so a single connection is tried first for the real cause.
    await (await openOne()).end();
    return createPool({ ...config, stream: () => watch.openSocket(config.host, config.port) });
  }

  return {
    createPool() {
      const pool = open();
      return {
        getConnection(done: Callback<object>) {
          pool
            .then((opened) => opened.getConnection())
            .then((connection) => done(null, adapt(connection, watch)), done);
        },
        end(done: Callback<void>) {
          pool.then((opened) => opened.end()).then(() => done(null), done);
        },
      };
    },
  };
}
