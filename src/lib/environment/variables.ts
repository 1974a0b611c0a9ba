import { resolve } from 'node:path';
import { databaseTlsOf } from './database-tls';
import { formats } from './formats';
import { explainUrl, isPercentEncoded } from './url';
import { defineVariable } from './variable';

const ids = formats.list(formats.id);

function parseDatabaseUrl(text: string): URL | undefined {
  const url = formats.url('mariadb', 'mysql').parse(text);
  if (!url || !/^\/[^/]+$/.test(url.pathname) || !isPercentEncoded(url.pathname) || url.hash) return undefined;
  // Called for its validation: it throws on an unsupported parameter before anything connects.
  databaseTlsOf(url);
  return url;
}

function parsePublicUrl(text: string): URL | undefined {
  const url = formats.url('https', 'http').parse(text);
  // A semicolon would end the path of a cookie.
  return url && !url.username && !url.password && !/[?#;]/.test(url.href) ? url : undefined;
}

/** The variables of the core. Plugins declare their own. */
export const variables = {
  token: defineVariable('DISCORD_TOKEN', {
    description: "The bot's token. While it is unset, `start` opens the sandbox, or fails if `NODE_ENV=production`",
    format: {
      expected: 'the token from the Bot page of the Developer Portal, without spaces',
      parse: (text) => /^(?:Bot\s+)?([!-~]+)$/i.exec(text)?.[1],
    },
    secret: true,
  }),
  apiUrl: defineVariable('DISCORD_API_URL', {
    description: "Discord's API, a REST proxy or a stand-in. The gateway's address comes from it",
    format: formats.url('https', 'http'),
    default: 'https://discord.com/api',
  }),
  dataDir: defineVariable('DATA_DIR', {
    description: 'Holds the SQLite file and the generated key',
    format: { expected: 'the path of a folder', parse: (text) => resolve(text) },
    default: './data',
  }),
  databaseUrl: defineVariable('DATABASE_URL', {
    description:
      'A MariaDB database; add `?ssl=true` for TLS, or `?ssl-ca=FILE` for TLS under a private CA. Unset means SQLite',
    format: {
      expected: 'mariadb://user:password@host:port/name, with special characters percent-encoded',
      parse: parseDatabaseUrl,
      explain: explainUrl,
    },
    secret: true,
  }),
  secretKey: defineVariable('SECRET_KEY', {
    description:
      'Keys the hashes and the encryption: 16 or more random characters. Unset, one is generated and kept in `DATA_DIR/secret.key`',
    format: formats.text,
    secret: true,
  }),
  ownerIds: defineVariable('OWNER_IDS', {
    description: "Users who run the bot, beside the application's owner",
    format: ids,
  }),
  allowedGuilds: defineVariable('ALLOWED_GUILDS', {
    description: 'The servers that the bot answers in. Unset means all',
    format: ids,
  }),
  networkGuilds: defineVariable('NETWORK_GUILDS', {
    description: 'The servers that may use the network plugins. Unset means none',
    format: ids,
  }),
  pluginsDir: defineVariable('PLUGINS_DIR', {
    description: 'A folder of further plugins',
    format: formats.path('folder'),
  }),
  pluginsWatch: defineVariable('PLUGINS_WATCH', {
    description: 'Reloads a plugin in `PLUGINS_DIR` when one of its files is saved. The sandbox turns it on',
    format: formats.boolean,
    default: 'false',
  }),
  httpHost: defineVariable('HTTP_HOST', {
    description: 'The address that serves the console, `/webhook/`, `/healthz` and `/metrics`',
    format: { expected: 'a host name or an IP address', parse: (text) => /^[\w.:%-]+$/.exec(text)?.[0] },
    default: '127.0.0.1',
  }),
  httpPort: defineVariable('HTTP_PORT', {
    description: 'The port for those routes; 0 takes a free one',
    format: formats.integer(0, 65535),
    default: '8080',
  }),
  publicUrl: defineVariable('PUBLIC_URL', {
    description:
      'The address at which people reach `HTTP_PORT`, for the console and sign-on. Unset means `http://HTTP_HOST:HTTP_PORT`',
    format: {
      expected: 'an address such as https://bot.example.org or https://example.org/porter, with no login, ? or #',
      parse: parsePublicUrl,
    },
  }),
  metricsToken: defineVariable('METRICS_TOKEN', {
    description: 'The bearer token that `/metrics` asks for. With `PUBLIC_URL` set, `/metrics` is closed without one',
    format: { expected: '16 or more characters, without spaces', parse: (text) => /^[!-~]{16,}$/.exec(text)?.[0] },
    secret: true,
  }),
  sandboxPort: defineVariable('SANDBOX_PORT', {
    description: "The port of the sandbox's page, on loopback only",
    format: formats.integer(0, 65535),
    default: '3000',
  }),
  logLevel: defineVariable('LOG_LEVEL', {
    description: 'The least that is logged',
    format: formats.choice('debug', 'info', 'warn', 'error'),
    default: 'info',
  }),
  logFormat: defineVariable('LOG_FORMAT', {
    description: 'With `json`, each log line is one JSON object',
    format: formats.choice('text', 'json'),
    default: 'text',
  }),
  idleWhenRefused: defineVariable('IDLE_WHEN_REFUSED', {
    description:
      'When Discord refuses the token, an intent or the shards, waits for a restart instead of exiting. The Docker image turns it on',
    format: formats.boolean,
    default: 'false',
  }),
  redisUrl: defineVariable('REDIS_URL', {
    description: 'Redis, through which several processes hand each other jobs',
    format: formats.url('redis', 'rediss'),
    secret: true,
  }),
  shardCount: defineVariable('SHARD_COUNT', {
    description: 'The number of shards, over all processes',
    format: formats.integer(1, 4096),
    default: '1',
  }),
  shardIds: defineVariable('SHARD_IDS', {
    description: 'The shards of this process, counted from 0. Unset means all',
    format: formats.list(formats.integer(0, 4095)),
  }),
};

/** The absolute path of `DATA_DIR`. A plugin that keeps files makes a folder of its own name there. */
export const dataDir = (): string => variables.dataDir.get();
