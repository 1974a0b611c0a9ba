import type { Repository } from 'typeorm';
import { logBug } from '../log/log';
import { checkpointSoon } from './checkpoint';
import type { PorterDataSource } from './data-source';
import { atomically, withLock } from './locks';
import { assertNotRestored } from './restore-guard';
import { entityTarget, type EntityClass, type Table } from './table';
import { Transaction } from './transaction';

export interface Connections {
  writer: PorterDataSource;
  /** On SQLite a second connection, so that a read neither waits for a transaction nor sees half of one. */
  reader: PorterDataSource;
}

let current: Connections | undefined;

export function useConnections(connections: Connections | undefined): void {
  current = connections;
}

export const isDatabaseOpen = (): boolean => current !== undefined;

export function connections(): Connections {
  if (!current) throw new Error('The database is not open yet. Use it inside a function, not while the file loads.');
  return current;
}

/** The methods of TypeORM's repository that only read. */
export type Reader<R extends object> = Pick<
  Repository<R>,
  'find' | 'findBy' | 'findOne' | 'findOneBy' | 'findAndCount' | 'count' | 'countBy' | 'existsBy' | 'createQueryBuilder'
>;

/** The way to read and write tables. It can be used once the database is open, so not while a file loads. */
export const database = {
  /**
   * Reads what has been committed. Inside a write, read through its transaction instead.
   *
   * @example
   * const quotes = await database.read(Quotes).findBy({ guildId });
   */
  read<R extends object>(table: Table<R> | EntityClass<R>): Reader<R> {
    return connections().reader.getRepository<R>(entityTarget(table));
  },

  /**
   * Runs `work` in a transaction, and resolves once it is on the disk.
   *
   * Writes that name the same lock, usually the server's id, run one after another in all processes, so what one has
   * read stays true until it ends. `null` takes no lock. Inside `work`, do not begin another write or wait for the
   * network.
   *
   * @example
   * await database.write(guildId, (tx) => tx.table(Quotes).insert({ guildId, text }));
   */
  write<T>(lock: string | null, work: (tx: Transaction) => Promise<T>): Promise<T> {
    const { writer } = connections();
    return withLock(writer, lock, async (runner) => {
      const tx = new Transaction(runner.manager);
      const result = await atomically(writer, runner, async () => {
        await assertNotRestored(runner);
        const value = await work(tx);
        for (const step of tx.lastSteps) await step();
        return value;
      });
      checkpointSoon(writer);
      for (const effect of tx.effects) {
        try {
          effect();
        } catch (error) {
          logBug('afterCommit', error);
        }
      }
      return result;
    });
  },
};
