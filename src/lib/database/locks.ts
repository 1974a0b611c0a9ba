import { setTimeout as sleep } from 'node:timers/promises';
import type { QueryRunner } from 'typeorm';
import { messageOf } from '../errors';
import type { PorterDataSource } from './data-source';
import { inTurn } from './queues';

const TIMEOUT_SECONDS = 60;
const LOCK_NAME = "SHA2(CONCAT(DATABASE(), ':', ?), 224)";

/**
 * Runs `work` on a connection while holding the named lock, which all processes share. SQLite has one connection and
 * one writer, so there all names are the same lock.
 */
export function withLock<T>(
  source: PorterDataSource,
  lock: string | null,
  work: (runner: QueryRunner) => Promise<T>,
): Promise<T> {
  if (source.engine === 'sqlite') return inTurn('database', () => work(source.createQueryRunner()));

  async function connected(): Promise<T> {
    const runner = source.createQueryRunner();
    try {
      if (lock === null) return await work(runner);
      const [answer] = (await runner.query(`SELECT GET_LOCK(${LOCK_NAME}, ?) AS held`, [lock, TIMEOUT_SECONDS])) as {
        held: number;
      }[];
      if (answer?.held !== 1) throw new Error(`Another process held the lock "${lock}" for a minute.`);
      // A release fails only when the connection is gone, and the lock went with it.
      return await work(runner).finally(() => runner.query(`DO RELEASE_LOCK(${LOCK_NAME})`, [lock]).catch(() => null));
    } finally {
      await runner.release();
    }
  }
  // Queuing in this process, not in MariaDB, keeps the pool's connections free for other guilds.
  return lock === null ? connected() : inTurn(`database:${lock}`, connected);
}

/** SQLite's write lock is taken up front: a transaction that has read cannot wait for it later. */
async function begin(source: PorterDataSource, runner: QueryRunner): Promise<void> {
  if (source.engine === 'mariadb') return void (await runner.query('BEGIN'));
  const deadline = performance.now() + TIMEOUT_SECONDS * 1000;
  for (;;) {
    try {
      return void (await runner.query('BEGIN IMMEDIATE'));
    } catch (error) {
      if (!messageOf(error).includes('database is locked') || performance.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/** Runs `work` in a transaction on `runner`. */
export async function atomically<T>(source: PorterDataSource, runner: QueryRunner, work: () => Promise<T>): Promise<T> {
  await begin(source, runner);
  // Tells TypeORM not to begin a transaction of its own, which it cannot begin as IMMEDIATE.
  Object.assign(runner, { isTransactionActive: true });
  try {
    const result = await work();
    await runner.query('COMMIT');
    return result;
  } catch (error) {
    // After a full disk or a lost connection, the database has rolled back by itself.
    await runner.query('ROLLBACK').catch(() => null);
    throw error;
  } finally {
    Object.assign(runner, { isTransactionActive: false });
  }
}
