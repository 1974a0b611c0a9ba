import Database from 'libsql';
import { messageOf } from '../errors';
import { log } from '../log/log';

/** The driver waits for a lock by blocking the event loop, so it waits briefly and the caller tries again. */
const BUSY_MILLISECONDS = 20;

/** How long a closing connection waits for another process to let go of the write-ahead log. */
const CLOSE_BUSY_MILLISECONDS = 1000;

/** The statements that can find the database locked. All other writes happen inside a transaction, which has the lock. */
const TAKES_LOCK = /^(?:BEGIN|COMMIT|VACUUM)\b/i;

/** libsql reads text only up to a NUL, so such text is stored as bytes, which the entity turns back into text. */
const bindable = (value: unknown): unknown =>
  typeof value === 'string' && value.includes('\0') ? Buffer.from(value) : value;

/** libsql in the shape of better-sqlite3, which is what TypeORM's driver expects. */
export class SqliteConnection {
  private readonly database: Database.Database;

  constructor(path: string, { readonly }: { readonly: boolean }) {
    this.database = new Database(path);
    // FULL puts a commit on the disk before it returns. secure_delete overwrites what is erased.
    this.database.exec(`
      PRAGMA busy_timeout = 5000;
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = FULL;
      PRAGMA secure_delete = ON;
      PRAGMA query_only = ${readonly ? 'ON' : 'OFF'};
      PRAGMA busy_timeout = ${readonly ? 5000 : BUSY_MILLISECONDS};`);
  }

  prepare(sql: string): object {
    // libsql cannot reset a prepared statement. One that found the database locked would stay active until it is garbage
    // collected, and every COMMIT until then would fail. `exec` finalizes its statement at once.
    if (TAKES_LOCK.test(sql)) return { reader: false, run: () => (this.database.exec(sql), { changes: 0 }) };
    let statement = this.database.prepare(sql);
    // The values go as one array: a lone null would be taken for an object of named values.
    const run =
      (method: 'all' | 'run') =>
      (...values: unknown[]): unknown => {
        try {
          return statement[method](values.map(bindable));
        } catch (error) {
          // A statement that failed is not reset, and would fail the same way with other values.
          statement = this.database.prepare(sql);
          throw error;
        }
      };
    return { reader: statement.reader, all: run('all'), run: run('run') };
  }

  pragma(setting: string): unknown[] {
    return this.database.prepare(`PRAGMA ${setting}`).all();
  }

  /** libsql keeps the file open while any statement is uncollected, so SQLite's own checkpoint at close never happens. */
  close(): void {
    try {
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
      // If another process blocks the checkpoint, that process empties the log when it closes.
      this.pragma(`busy_timeout = ${CLOSE_BUSY_MILLISECONDS}`);
      this.pragma('wal_checkpoint(TRUNCATE)');
    } catch (error) {
      log.warn(`Part of the data is still in porter.sqlite-wal, so keep that file too: ${messageOf(error)}`);
    }
    this.database.close();
  }
}
