import { createHash } from 'node:crypto';
import { createReadStream, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { createConnection } from 'mariadb';
import { backUp } from '../../src/lib/backup/backup';
import { readBackup } from '../../src/lib/backup/read-file';
import { restore, type RestoreOptions } from '../../src/lib/backup/restore';
import { BotProcess, type Environment } from '../../src/sandbox/bot-process';
import { createStorage, type Storage } from '../../src/testing/storage';
import { sharedCommandLine } from '../support/shared-command-line';
import { registerPlugins } from '../support/storage';

export type Engine = 'sqlite' | 'mariadb';

/** The engine of this run of the tests. */
export const ENGINE: Engine = process.env.PORTER_TEST_DATABASE_URL ? 'mariadb' : 'sqlite';
export const KEY = 'the key of these tests';
export const OLD_LEDGER = join(__dirname, 'fixtures', 'old');
export const NEW_LEDGER = join(__dirname, 'fixtures', 'new');

const storages: Storage[] = [];
afterAll(() => Promise.all(storages.map((storage) => storage.remove())));

/** The ledger's commands only prepare and read data, so they need no process each. */
const ledgers = { [OLD_LEDGER]: sharedCommandLine(), [NEW_LEDGER]: sharedCommandLine() };

const digest = (bytes: Buffer | string) => createHash('sha256').update(bytes).digest('hex');

/** A folder and a database of their own, with the command line to work on them and a view that bypasses Porter. */
export class Installation {
  private constructor(
    readonly folder: string,
    readonly env: Environment,
  ) {}

  static async create(engine = ENGINE, env: Environment = {}) {
    const storage = await createStorage(engine === 'mariadb' ? process.env.PORTER_TEST_DATABASE_URL! : undefined);
    storages.push(storage);
    const { folder, databaseUrl } = storage;
    const usual = {
      DATA_DIR: join(folder, 'data'),
      DATABASE_URL: databaseUrl,
      SECRET_KEY: KEY,
      PLUGINS_DIR: OLD_LEDGER,
    };
    return new Installation(folder, { ...usual, ...env });
  }

  path = (...parts: string[]) => join(this.folder, ...parts);

  spawn = (args: string[], env: Environment = {}) => new BotProcess(args, this.folder, { ...this.env, ...env });

  async run(args: string[], env?: Environment) {
    const all = { ...this.env, ...env };
    if (args[0]!.startsWith('ledger-')) return ledgers[all.PLUGINS_DIR!]!(args, this.folder, all);
    const child = this.spawn(args, env);
    return { status: await child.exited, stdout: child.stdout, stderr: child.stderr };
  }

  /** Runs a command that has to succeed. */
  async must(args: string[], env?: Environment) {
    const result = await this.run(args, env);
    if (result.status !== 0) throw new Error(`porterbot ${args.join(' ')} gave ${result.status}:\n${result.stderr}`);
    return result;
  }

  /** Backs up in the test's own process, which saves starting the command line. One such call runs at a time. */
  backUp = (file: string) => this.inProcess(() => backUp(file));

  /** Likewise for a restore. */
  restore = (file: string, options: RestoreOptions = {}) =>
    this.inProcess(async () => restore(await readBackup(createReadStream(file), file), options));

  private async inProcess(work: () => Promise<unknown>): Promise<void> {
    registerPlugins();
    const env = jest.replaceProperty(process, 'env', { ...this.env, PLUGINS_DIR: undefined });
    await work().finally(() => env.restore());
  }

  async sql(statement: string): Promise<any[]> {
    if (this.env.DATABASE_URL) {
      const { hostname: host, port, username: user, password, pathname } = new URL(this.env.DATABASE_URL);
      const place = { host, port: Number(port || 3306), database: pathname.slice(1) };
      const connection = await createConnection({
        ...place,
        user,
        password,
        bigIntAsNumber: true,
        multipleStatements: true,
      });
      const rows = await connection.query(statement).finally(() => connection.end());
      // The driver's arrays are not those of Jest's realm.
      return Array.isArray(rows) ? [...rows] : [];
    }
    const database = new Database(this.path('data', 'porter.sqlite'));
    try {
      database.exec('PRAGMA busy_timeout = 30000');
      return /^SELECT/.test(statement) ? [...database.prepare(statement).all()] : (database.exec(statement), []);
    } finally {
      database.close();
    }
  }

  async tables(): Promise<string[]> {
    const sqlite = "SELECT name FROM sqlite_master WHERE type = 'table' AND name <> 'sqlite_sequence'";
    const rows = await this.sql(this.env.DATABASE_URL ? 'SHOW TABLES' : sqlite);
    return rows.map((row) => Object.values(row)[0] as string).sort();
  }

  /** The statements that would create each table. */
  async layout(): Promise<string[]> {
    const names = (await this.tables()).filter((name) => name !== 'migrations' && name !== 'ledger_raw');
    const statements: string[] = [];
    for (const name of names) {
      if (this.env.DATABASE_URL) {
        const lines = (await this.sql(`SHOW CREATE TABLE \`${name}\``))[0]['Create Table'].split(/,?\n/);
        statements.push(...lines.map((line: string) => `${name}: ${line.replace(/ AUTO_INCREMENT=\d+/, '')}`));
      } else {
        const rows = await this.sql(`SELECT sql FROM sqlite_master WHERE tbl_name = '${name}' AND sql IS NOT NULL`);
        statements.push(...rows.map(({ sql }) => sql));
      }
    }
    return statements.sort();
  }

  /** Every row of every table as bytes, and every file in a folder of DATA_DIR. It reads the same on both engines. */
  async contents(): Promise<Record<string, string[]>> {
    const contents: Record<string, string[]> = {};
    for (const table of await this.tables()) {
      const columns = this.env.DATABASE_URL
        ? (await this.sql(`SHOW COLUMNS FROM \`${table}\``)).map(({ Field, Type }) => ({ name: Field, type: Type }))
        : await this.sql(`SELECT name, type FROM pragma_table_info('${table}')`);
      const cells = columns.map(({ name, type }, at) => {
        const value = /int|double|real/i.test(type) ? `CAST(\`${name}\` AS CHAR)` : `\`${name}\``;
        return `CASE WHEN \`${name}\` IS NULL THEN NULL ELSE hex(${value}) END AS c${at}`;
      });
      // These two rows describe the installation, and a restore replaces the one and drops the other.
      const where = table === 'meta' ? "WHERE name NOT IN ('restore-id', 'new-database')" : '';
      const rows = await this.sql(`SELECT ${cells.join()} FROM \`${table}\` ${where}`);
      contents[table] = rows.map((row) => digest(JSON.stringify(Object.values(row)))).sort();
    }
    const data = this.path('data');
    for (const file of existsSync(data) ? readdirSync(data, { recursive: true, encoding: 'utf8' }) : []) {
      if (file.includes('/') && statSync(join(data, file)).isFile())
        contents[file] = [digest(readFileSync(join(data, file)))];
    }
    return contents;
  }
}
