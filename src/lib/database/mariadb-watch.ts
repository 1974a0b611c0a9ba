import { connect, type Socket } from 'node:net';
import type { Connection, SqlError } from 'mariadb';

/** How long a statement may go unanswered before MariaDB is asked about it. */
const PROBE_AFTER_MS = 4000;

/**
 * Reads the thread id from MariaDB's greeting: a 4-byte header, the protocol number, a NUL-terminated version, the id.
 */
function threadIdIn(greeting: Buffer): number | undefined {
  const at = greeting.indexOf(0, 5) + 1;
  return at > 0 && at + 4 <= greeting.length ? greeting.readUInt32LE(at) : undefined;
}

/**
 * Tells a dead connection from a slow statement. After a failover, or when a firewall forgets a connection, no answer
 * and no error ever comes. A plain timeout would also end a long migration, or a wait for a lock.
 */
export class ConnectionWatch {
  /** The driver's own `destroy` logs in anew without checking the certificate, so the sockets are kept here. */
  private readonly sockets = new Map<number | null | undefined, Socket>();

  constructor(private readonly openAnother: () => Promise<Connection>) {}

  openSocket(host: string, port: number): Socket {
    const socket = connect({ host, port });
    return socket.once('data', (greeting: Buffer) => {
      const id = threadIdIn(greeting);
      this.sockets.set(id, socket);
      socket.once('close', () => this.sockets.get(id) === socket && this.sockets.delete(id));
    });
  }

  /** Runs a statement. If the connection turns out to be dead, it is closed, and the statement fails. */
  async query(connection: Connection, sql: string, values?: unknown[]): Promise<unknown> {
    const socket = this.sockets.get(connection.threadId);
    let isAnswered = false;
    let bytesRead = socket?.bytesRead;
    const check = async (): Promise<void> => {
      const isAtWork = await this.isAtWork(connection.threadId);
      if (isAnswered) return;
      if (!isAtWork && socket?.bytesRead === bytesRead) socket?.destroy(new Error('MariaDB has stopped answering.'));
      else timer.refresh();
      bytesRead = socket?.bytesRead;
    };
    const timer = setTimeout(() => void check(), PROBE_AFTER_MS);
    try {
      return await connection.query<unknown>(sql, values);
    } finally {
      isAnswered = true;
      clearTimeout(timer);
    }
  }

  private async isAtWork(threadId: number | null): Promise<boolean> {
    try {
      const other = await this.openAnother();
      const found = await other
        .query<unknown[]>("SELECT 1 FROM information_schema.PROCESSLIST WHERE ID = ? AND COMMAND <> 'Sleep'", [
          threadId,
        ])
        .finally(() => void other.end().catch(() => null));
      return found.length > 0;
    } catch (error) {
      // A server that refuses for too many connections is alive, and may still be running the statement.
      return /^ER_(?:CON_COUNT_ERROR|TOO_MANY_USER_CONNECTIONS|USER_LIMIT_REACHED)$/.test(
        (error as SqlError).code ?? '',
      );
    }
  }
}
