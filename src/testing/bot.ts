import { randomBytes } from 'node:crypto';
import { join, resolve } from 'node:path';
import { BotProcess, type Environment } from '../sandbox/bot-process';
import { LocalDiscord } from '../sandbox/discord';
import type { Exchange } from '../sandbox/discord/rest';
import { shardOf, snowflake } from '../sandbox/discord/snowflake';
import { Inbox, type Login } from '../sandbox/inbox';
import { settle } from '../sandbox/settle';
import { type Club, type ClubOptions, createClub } from './club';
import { observe } from './observe';
import type { Pending } from './outcome';
import { createStorage, type Storage } from './storage';

/** How a test's bot differs from the default one. */
export interface BotOptions {
  /** Variables for the bot, which inherits none. `undefined` unsets a default. A function is called at the first start. */
  env?: Environment | (() => Environment | Promise<Environment>);
  /** A folder of further plugins. */
  pluginsDir?: string;
  /** Starts this many processes, one a shard. They need MariaDB, and `REDIS_URL` in `env`. */
  processes?: number;
  /** The login that the mail server demands. */
  smtpLogin?: Login;
  /** Uses SQLite even when `PORTER_TEST_DATABASE_URL` is set. */
  sqlite?: boolean;
}

/** How a run of `porterbot` ended, and what it printed. */
export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

const NETWORK_SERVERS = 256;

/** Ids one millisecond apart, so that consecutive ones map to consecutive shards. */
const idsOverShards = (length: number, now = Date.now()): string[] =>
  Array.from({ length }, (_, age) => snowflake(now - age));

/** The built bot as a child process, with a Discord, a mail server and a database of its own. */
export class Bot {
  readonly discord = new LocalDiscord();
  readonly inbox: Inbox;
  /** Every REST request so far, with its answer. */
  readonly requests: Exchange[] = [];
  /** The variables of the next start, or the next `cli`. */
  readonly env: Environment = {};
  /** The latest process of each shard. */
  readonly processes: BotProcess[] = [];
  /** All that its processes have printed, across restarts. */
  log = '';
  readonly #options: BotOptions;
  readonly #children = new Set<BotProcess>();
  // NETWORK_GUILDS is read at start, so ids are reserved now for servers that a test may create later.
  readonly #networkIds = idsOverShards(NETWORK_SERVERS);
  #storage?: Promise<Storage>;
  #starting?: Promise<unknown>;

  constructor(options: BotOptions) {
    this.#options = options;
    this.inbox = new Inbox(options.smtpLogin);
    this.discord.on('request', (request) => this.requests.push(request));
    this.discord.world.setMaxListeners(0);
  }

  /** Where the first process serves HTTP. It changes with every start. */
  get url(): string {
    return this.processes[0]?.url ?? '';
  }

  get dataDir(): string {
    return this.env.DATA_DIR ?? '';
  }

  /** A fresh server with the bot in it. Starts the bot if it has never run. */
  async club(options: ClubOptions = {}): Promise<Club> {
    await (this.#starting ?? this.start());
    return createClub(this, options.id ?? this.#serverId(options), options);
  }

  /** Starts each process that is not running, with `env` added. Rejects with what the bot printed if it ends instead. */
  start(env: Environment = {}): Pending {
    const started = this.observe('the bot starts', async () => {
      const { folder } = await this.#prepare();
      Object.assign(this.env, env);
      const count = this.#options.processes ?? 1;
      for (let shard = 0; shard < count; shard++) {
        if (this.processes[shard]?.isRunning) continue;
        const share = count > 1 && { SHARD_COUNT: String(count), SHARD_IDS: String(shard) };
        this.processes[shard] = this.#spawn(['start'], folder, { ...this.env, ...share });
        this.processes[shard]!.on('output', (text) => (this.log += text));
      }
      await Promise.all(this.processes.map((one) => one.ready()));
    });
    this.#starting = started;
    return started;
  }

  /** Sends SIGTERM, and returns the exit status. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    const statuses = await Promise.all(this.processes.map((one) => one.stop(signal)));
    return statuses.every((status) => status === 0) ? 0 : (statuses.find(Boolean) ?? null);
  }

  /** `kill -9`. */
  async kill(): Promise<void> {
    await this.stop('SIGKILL');
  }

  /** Kills the bot with -9 and starts it again. */
  restart(env?: Environment): Pending {
    return this.observe('the bot restarts', () => this.kill().then(() => this.start(env)));
  }

  /** Runs `porterbot …` on the same data, whether or not the bot is running. Give files by absolute path. */
  async cli(args: string[], env: Environment = {}): Promise<CliResult> {
    const { folder } = await this.#prepare();
    const child = this.#spawn(args, folder, { ...this.env, ...env });
    return { status: await child.exited, stdout: child.stdout, stderr: child.stderr };
  }

  /** Waits until the bot has read every event and has no work in progress. */
  settle(): Promise<void> {
    return settle(this.discord, () => this.processes);
  }

  /** All that the bot does, in any server, during `action` and until it has settled. */
  observe(description: string, action: () => unknown): Pending {
    return observe(this, { description }, async () => void (await action()));
  }

  /** Ends the bot and deletes its data. */
  async close(): Promise<void> {
    const storage = await this.#storage?.catch(() => undefined);
    // A killed process writes no coverage.
    const signal = process.env.NODE_V8_COVERAGE ? 'SIGTERM' : 'SIGKILL';
    await Promise.all([...this.#children].map((child) => child.stop(signal)));
    await Promise.all([this.discord.close(), this.inbox.stop(), storage?.remove()]);
  }

  #spawn(args: string[], folder: string, env: Environment): BotProcess {
    const child = new BotProcess(args, folder, env);
    this.#children.add(child);
    void child.exited.then(() => this.#children.delete(child));
    return child;
  }

  #serverId({ network, shard }: ClubOptions): string {
    const count = Number(this.#options.processes ?? this.env.SHARD_COUNT ?? 1);
    const ids = network ? this.#networkIds : idsOverShards(count);
    const index = ids.findIndex((id) => shard === undefined || shardOf(id, count) === shard);
    if (index < 0) throw new Error(`No server fits: a bot has ${count} shards and ${NETWORK_SERVERS} network servers.`);
    return ids.splice(index, 1)[0]!;
  }

  #prepare(): Promise<Storage> {
    return (this.#storage ??= (async () => {
      const { env, pluginsDir, processes = 1, sqlite } = this.#options;
      const given = typeof env === 'function' ? await env() : env;
      await Promise.all([this.discord.listen(), this.inbox.start()]);
      const storage = await createStorage(sqlite ? undefined : process.env.PORTER_TEST_DATABASE_URL);
      const defaults = {
        DISCORD_TOKEN: this.discord.token,
        DISCORD_API_URL: this.discord.apiUrl,
        DATA_DIR: join(storage.folder, 'data'),
        DATABASE_URL: storage.databaseUrl,
        SECRET_KEY: processes > 1 ? randomBytes(32).toString('hex') : undefined,
        HTTP_PORT: '0',
        SMTP_URL: this.inbox.url,
        MAIL_FROM: 'porter@club.example',
        NETWORK_GUILDS: this.#networkIds.join(),
        PLUGINS_DIR: pluginsDir && resolve(pluginsDir),
      };
      Object.assign(this.env, { ...defaults, ...given, ...this.env });
      return storage;
    })());
  }
}
