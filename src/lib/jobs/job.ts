import { EventEmitter } from 'node:events';
import { IsNull, Not, type FindOptionsWhere } from 'typeorm';
import { database } from '../database/database';
import type { Transaction } from '../database/transaction';
import { shardKeyOf } from '../environment/shards';
import { secrets } from '../secrets';
import { retryWrite } from './retry-write';
import { Jobs, type JobRow } from './table';

/** What a job is told about its current try. */
export interface JobRun {
  /** Stays the same over retries, so it makes a good `nonce` for a message. */
  id: number;
  guildId: string | null;
  /** 1 for the first try. */
  attempt: number;
}

export interface JobDefinition<Payload> {
  /** Stored with each job, so it never changes. Start it with the plugin's name. */
  name: string;
  /** For `jobs list` and admins' notices, such as "Lift a timed ban". */
  description: string;
  /**
   * Runs at least once, so doing it twice has to be harmless. A `UserError`, or a refusal by Discord, ends the job as
   * failed. After any other error it is tried again, first in a second and later every two minutes.
   */
  run(payload: Payload, job: JobRun): Promise<unknown>;
  /** Called when it has failed for good, in place of the usual notice to admins. */
  failed?(payload: Payload, reason: string, job: JobRun): Promise<unknown>;
  /** The most attempts. The default, 40, lasts a little over an hour. */
  attempts?: number;
  /** Stores the payload encrypted. */
  secret?: boolean;
  /** Makes it a schedule: with no payload, it runs this many milliseconds after its last run, in one process. */
  every?: number;
  /** Runs even while the bot is out of the job's server. Any other job waits until the bot is added again. */
  runsWhileRemoved?: boolean;
}

export interface JobPlace {
  /** The job runs in the process that has this server's shard, and shows in the server's `jobs list`. */
  guildId: string | null;
  /** At most one job of this kind and server waits under a key, and two of them never run at once. */
  key?: string;
}

export interface JobOptions extends JobPlace {
  /** A time in milliseconds. The default is now. */
  at?: number;
  /** If a job already waits under the key: replace it, which is the default, or keep it and add none. */
  ifWaiting?: 'replace' | 'keep';
  /** Makes the job part of this user's data, which `privacy delete` erases. */
  userId?: string;
}

/** A kind of work that survives a crash and is retried. Made by `defineJob`. */
export interface Job<Payload = unknown> extends JobDefinition<Payload> {
  enqueue(tx: Transaction, payload: Payload, options: JobOptions): Promise<void>;
  /**
   * Stores the job in its own write. Use it for a job that recovers from a failure. Since the database itself may have
   * failed, this never throws: the job waits in memory until it can be stored, or the bot stops.
   */
  enqueueAlone(payload: Payload, options: JobOptions & Required<JobPlace>): Promise<void>;
  /**
   * Removes the jobs under a key, and returns whether there were any. A job that is already running is not interrupted.
   */
  cancel(tx: Transaction, place: Required<JobPlace>): Promise<boolean>;
}

/** Notifies the job runner, if this process has one, that a job has been stored. */
export const jobEvents = new EventEmitter<{ stored: [Pick<JobRow, 'shardKey'> & { runAt: number }] }>();

export function payloadOf(job: Job, row: JobRow): unknown {
  return JSON.parse(job.secret ? secrets.decrypt(row.payload) : row.payload);
}

/**
 * Declares work that must not be lost. It is stored in the transaction of its cause, and survives a crash.
 *
 * @example
 * const remind = defineJob<{ text: string }>({ name: 'notes.remind', description: 'Send a reminder', run });
 * await database.write(guildId, (tx) => remind.enqueue(tx, { text }, { guildId, at: Date.now() + HOUR }));
 */
export function defineJob<Payload = null>(definition: JobDefinition<Payload>): Job<Payload> {
  const { name } = definition;
  const under = (guildId: string | null, jobKey: string): FindOptionsWhere<JobRow> => ({
    name,
    jobKey,
    guildId: guildId ?? IsNull(),
  });

  const job: Job<Payload> = {
    ...definition,

    async enqueue(tx, payload, { guildId, key, at, ifWaiting, userId }) {
      if (key !== undefined) {
        const waiting = { ...under(guildId, key), claim: IsNull(), runAt: Not(IsNull()) };
        if (ifWaiting !== 'keep') await tx.table(Jobs).delete(under(guildId, key));
        else if (await tx.table(Jobs).existsBy(waiting)) return;
      }
      const json = JSON.stringify(payload ?? null);
      const now = Date.now();
      const due = { shardKey: guildId === null ? null : shardKeyOf(guildId), runAt: Math.ceil(at ?? now) };
      const stored = definition.secret ? secrets.encrypt(json) : json;
      await tx.insertAll(Jobs, [
        { name, guildId, userId, jobKey: key, payload: stored, failures: 0, updatedAt: now, ...due },
      ]);
      tx.afterCommit(() => jobEvents.emit('stored', due));
    },

    enqueueAlone(payload, options) {
      const { guildId, key } = options;
      return retryWrite(`${name} ${guildId} ${key}`, () =>
        database.write(guildId, (tx) => job.enqueue(tx, payload, options)),
      );
    },

    async cancel(tx, { guildId, key }) {
      return Boolean((await tx.table(Jobs).delete(under(guildId, key))).affected);
    },
  };
  return job;
}
