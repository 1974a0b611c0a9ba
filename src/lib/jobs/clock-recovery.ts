import { IsNull, MoreThan, Not } from 'typeorm';
import { database } from '../database/database';
import { SECOND } from '../text/duration';
import { LEASE } from './attempt';
import type { Job } from './job';
import { Jobs, type JobRow } from './table';

/** The clocks of two machines may differ by this much without either being wrong. */
const CLOCK_TOLERANCE = 5 * SECOND;

type Timing = Pick<JobRow, 'id' | 'name' | 'runAt' | 'claim' | 'failures' | 'updatedAt'>;

/** How long a job that was stored under a clock ahead of the present one still has to wait, at most. */
function delayOf({ name, runAt, claim, failures, updatedAt }: Timing, jobs: readonly Job[]): number {
  if (claim !== null) return LEASE;
  // A retry or a schedule does no harm early. Any other job, such as the end of a ban, keeps its whole delay.
  const mayRunEarly = failures > 0 || jobs.some((job) => job.name === name && job.every);
  return mayRunEarly ? 0 : Number(runAt) - updatedAt;
}

/**
 * Keeps jobs on time after the wall clock has gone back. A row that was written "in the future" has its delay counted on
 * the monotonic clock. It is not rewritten until that is over, because the present clock may be the wrong one.
 */
export class ClockRecovery {
  /** When each such row was first seen, by its id and `runAt`, so that a renewed claim starts anew. */
  private firstSeen = new Map<string, number>();

  constructor(private readonly monotonic = (): number => performance.now()) {}

  /** Makes due every job that has waited out its delay on the monotonic clock. */
  async releaseOverdue(jobs: readonly Job[]): Promise<void> {
    const [present, elapsed] = [Date.now() + CLOCK_TOLERANCE, this.monotonic()];
    const rows: Timing[] = await database.read(Jobs).find({
      select: { id: true, name: true, runAt: true, claim: true, failures: true, updatedAt: true },
      where: [
        { runAt: MoreThan(present), updatedAt: MoreThan(present) },
        { runAt: MoreThan(present + LEASE), claim: Not(IsNull()) },
      ],
    });
    const seenBefore = this.firstSeen;
    this.firstSeen = new Map();
    const overdue = rows.filter((row) => {
      const key = `${row.id}:${row.runAt}`;
      const since = seenBefore.get(key) ?? elapsed;
      this.firstSeen.set(key, since);
      return elapsed - since >= delayOf(row, jobs);
    });
    if (overdue.length === 0) return;
    await database.write(null, async (tx) => {
      const now = Date.now();
      for (const { id, runAt } of overdue)
        await tx.table(Jobs).update({ id, runAt: Number(runAt) }, { runAt: now, updatedAt: now });
    });
  }
}
