import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LessThanOrEqual } from 'typeorm';
import { database } from '../database/database';
import { inTurn } from '../database/queues';
import { redact } from '../environment/redact';
import { messageOf } from '../errors';
import { count } from '../log/counters';
import { log, logBug } from '../log/log';
import { MINUTE, SECOND } from '../text/duration';
import { clip } from '../text/phrases';
import { jobEvents, payloadOf, type Job, type JobRun } from './job';
import { isStopping } from './pending-work';
import { Jobs, type JobRow } from './table';

/** How long a claim on a job lasts unless its process renews it. */
export const LEASE = 10 * SECOND;
const ATTEMPTS = 40;

export const backOff = (failures: number): number => Math.min(SECOND * 2 ** (failures - 1), 2 * MINUTE);

/** How a runner handles a job's failure. */
export interface FailurePolicy {
  /** The reason to show if the error is a permanent refusal, which a retry would not get past. */
  finalRefusalOf(error: unknown): string | undefined;
  /** Tells a server's admins of a job that has failed for good and has no `failed` of its own. */
  notify(guildId: string, job: Job, reason: string): Promise<void>;
}

/** This process's exclusive lease on a job's row, until it is released or the process dies. */
class Claim {
  private readonly claim = randomBytes(8).toString('hex');

  constructor(private readonly row: JobRow) {}

  async take(): Promise<boolean> {
    const { id, failures } = this.row;
    const { affected } = await database.write(null, (tx) => {
      // The time is read inside the write, or a long wait for the database would use up the lease.
      const now = Date.now();
      return tx
        .table(Jobs)
        .update({ id, failures, runAt: LessThanOrEqual(now) }, { claim: this.claim, runAt: now + LEASE });
    });
    return affected === 1;
  }

  async renewDuring(work: () => Promise<unknown>): Promise<void> {
    // A failed renewal is ignored: the next may work, and a database outage is reported elsewhere.
    const renew = (): void => void this.change({ runAt: Date.now() + LEASE }).catch(() => null);
    const timer = setInterval(renew, LEASE / 4);
    try {
      await work();
    } finally {
      clearInterval(timer);
    }
  }

  /**
   * Releases the claim, deleting the row if there are no `changes`. It retries, since giving up would run the job
   * again.
   */
  async release(changes?: Partial<JobRow>): Promise<void> {
    for (;;) {
      try {
        await this.change(changes && { ...changes, claim: null, updatedAt: Date.now() });
        if (changes?.runAt) jobEvents.emit('stored', { shardKey: this.row.shardKey, runAt: changes.runAt });
        return;
      } catch (error) {
        if (isStopping()) throw error;
        await sleep(SECOND / 4);
      }
    }
  }

  private change(changes?: Partial<JobRow>): Promise<unknown> {
    const mine = { id: this.row.id, claim: this.claim };
    return database.write<unknown>(null, (tx) =>
      changes ? tx.table(Jobs).update(mine, changes) : tx.table(Jobs).delete(mine),
    );
  }
}

async function reportFailure(job: Job, row: JobRow, reason: string, run: JobRun, policy: FailurePolicy): Promise<void> {
  try {
    if (job.failed) await job.failed(payloadOf(job, row), reason, run);
    else if (row.guildId) await policy.notify(row.guildId, job, reason);
  } catch (error) {
    logBug(`the failure of job ${job.name}`, error);
  }
}

/**
 * Runs a due job once, unless another process has claimed it, and stores the result. If `isHeld` is true afterwards,
 * the bot was removed from the server meanwhile: the run is not counted, and the job stays due.
 */
export async function attempt(job: Job, row: JobRow, isHeld: () => boolean, policy: FailurePolicy): Promise<void> {
  const claim = new Claim(row);
  // Claims are serialised, so that jobs of one kind start in the order in which they were due.
  if (!(await inTurn(`claim:${job.name}`, () => claim.take()))) return;
  const run = { id: row.id, guildId: row.guildId, attempt: row.failures + 1 };
  const nextRound = (): Partial<JobRow> | undefined =>
    job.every ? { runAt: Date.now() + job.every, failures: 0, lastError: null } : undefined;

  try {
    await claim.renewDuring(() => job.run(payloadOf(job, row), run));
  } catch (error) {
    if (isHeld()) return claim.release({ runAt: Date.now() });
    const refusal = policy.finalRefusalOf(error);
    const isFinal = refusal !== undefined || run.attempt >= (job.attempts ?? ATTEMPTS);
    // Admins read the reason, so it is never an exception's own text.
    const reason =
      refusal ?? (isFinal ? `It kept failing (error ${logBug(`job ${job.name}`, error)} in the log).` : null);
    const failure = { failures: run.attempt, lastError: reason && clip(redact(reason), 500) };
    log.warn(`Job ${row.id} (${job.name}) failed ${isFinal ? 'for good' : `on try ${run.attempt}`}:`, messageOf(error));
    count('jobs', isFinal ? 'failed' : 'retried');
    if (!isFinal) return claim.release({ ...failure, runAt: Date.now() + backOff(run.attempt) });
    // The failure is reported before it is stored, so that a crash in between repeats the job rather than loses the
    // report.
    await claim.renewDuring(() => reportFailure(job, row, failure.lastError ?? '', run, policy));
    return claim.release(nextRound() ?? { ...failure, runAt: null });
  }
  if (isHeld()) return claim.release({ runAt: Date.now() });
  count('jobs', 'done');
  await claim.release(nextRound());
}
