import { database } from '../database/database';
import { shards } from '../environment/shards';
import { log } from '../log/log';
import { OutageLogger } from '../log/outage-logger';
import { MINUTE, SECOND } from '../text/duration';
import { attempt, type FailurePolicy } from './attempt';
import { ClockRecovery } from './clock-recovery';
import { jobEvents, type Job } from './job';
import { isStopping, track } from './pending-work';
import { Jobs, type JobRow } from './table';

/** The concurrency limit is per kind of job, so that a dead mail server cannot hold up timed unbans. */
const CONCURRENCY_PER_KIND = 8;

export interface RunnerOptions {
  jobs: () => readonly Job[];
  /** Whether the bot is in one of this process's servers. While it is not, that server's jobs wait. */
  isInServer: (guildId: string) => boolean;
  failurePolicy: FailurePolicy;
  /** Awaited between finding due jobs and running them, so that they see what another process stored with them. */
  catchUp?: () => Promise<void>;
  /** How often the database is polled for jobs that were not announced. */
  interval?: number;
  /** A job that has run this long no longer counts towards the limit of its kind, so one that hangs holds up no other. */
  slowAfter?: number;
}

/** Runs the due jobs of this process's servers, and those that belong to no server. */
export class JobRunner {
  private readonly options: Required<RunnerOptions>;
  private readonly running = new Map<number, JobRow>();
  /** The ids of the running jobs that are past `slowAfter`. */
  private readonly slow = new Set<number>();
  /** Servers that have due jobs, but from which the bot has been removed. */
  private readonly absentServers = new Set<string>();
  private readonly clockRecovery = new ClockRecovery();
  private readonly outages = new OutageLogger('Running jobs');
  private isPolling = false;
  private pollAgain = false;
  private timer: NodeJS.Timeout | undefined;
  /** When the timer fires, on the monotonic clock like `clockCheckedAt`. */
  private timerAt = Infinity;
  private clockCheckedAt = -Infinity;

  constructor(options: RunnerOptions) {
    this.options = { interval: SECOND, slowAfter: MINUTE, catchUp: () => Promise.resolve(), ...options };
  }

  start(): void {
    jobEvents.on('stored', ({ runAt }) => this.wakeAt(runAt));
    this.wakeAt(0);
  }

  wakeAt(time: number): void {
    const delay = Math.min(time - Date.now(), this.options.interval);
    if (delay <= 0) return this.wake();
    if (performance.now() + delay >= this.timerAt) return;
    clearTimeout(this.timer);
    this.timerAt = performance.now() + delay;
    this.timer = setTimeout(() => {
      this.timerAt = Infinity;
      this.wake();
    }, delay).unref();
  }

  private wake(): void {
    this.pollAgain = true;
    if (!this.isPolling) void track(this.poll());
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    while (this.pollAgain && !isStopping()) {
      this.pollAgain = false;
      await this.outages.watch(() => this.startDueJobs());
    }
    this.isPolling = false;
    this.wakeAt(Infinity);
  }

  private async checkClock(): Promise<void> {
    if (performance.now() - this.clockCheckedAt < this.options.interval / 2) return;
    this.clockCheckedAt = performance.now();
    await this.clockRecovery.releaseOverdue(this.options.jobs());
  }

  private async startDueJobs(): Promise<void> {
    await this.checkClock();
    for (const guildId of this.absentServers) if (this.options.isInServer(guildId)) this.absentServers.delete(guildId);
    const open = this.options.jobs().filter(({ name }) => this.hasRoomFor(name));
    if (open.length === 0) return;
    const [rows, now] = [await this.upcoming(open), Date.now()];
    if (rows.some(({ runAt }) => Number(runAt) <= now)) await this.options.catchUp();
    for (const row of rows) {
      if (Number(row.runAt) > now) return this.wakeAt(Number(row.runAt));
      const job = open.find(({ name }) => name === row.name);
      const clashes = this.runningAs(row.name).some(
        ({ jobKey, guildId }) => jobKey !== null && jobKey === row.jobKey && guildId === row.guildId,
      );
      if (!job || clashes || !this.hasRoomFor(row.name) || isStopping()) continue;
      const isHeld = this.isHeld(job, row);
      if (isHeld) this.absentServers.add(String(row.guildId));
      else this.run(job, row);
      // Rows of this kind or server may have filled the query's limit and hidden others, so query again.
      if (isHeld || !this.hasRoomFor(row.name)) this.pollAgain = true;
    }
  }

  private isHeld({ runsWhileRemoved }: Job, { guildId }: JobRow): boolean {
    return guildId !== null && !runsWhileRemoved && !this.options.isInServer(guildId);
  }

  private upcoming(jobs: readonly Job[]): Promise<JobRow[]> {
    return database
      .read(Jobs)
      .createQueryBuilder('job')
      .where('job.runAt <= :soon', { soon: Date.now() + this.options.interval })
      .andWhere('job.name IN (:...names)', { names: jobs.map(({ name }) => name) })
      .andWhere('job.id NOT IN (:...running)', { running: [0, ...this.running.keys()] })
      .andWhere('(job.shardKey IS NULL OR job.shardKey % :count IN (:...ids))', { ...shards() })
      .andWhere('(job.guildId IS NULL OR job.guildId NOT IN (:...absent) OR job.name IN (:...neverHeld))', {
        absent: ['', ...this.absentServers],
        neverHeld: ['', ...jobs.filter(({ runsWhileRemoved }) => runsWhileRemoved).map(({ name }) => name)],
      })
      .orderBy({ 'job.runAt': 'ASC', 'job.id': 'ASC' })
      .limit(4 * CONCURRENCY_PER_KIND)
      .getMany();
  }

  private run(job: Job, row: JobRow): void {
    this.running.set(row.id, row);
    const slowTimer = setTimeout(() => {
      log.info(`Job ${row.id} (${job.name}) is still running. Others of its kind no longer wait for it.`);
      this.slow.add(row.id);
      this.wake();
    }, this.options.slowAfter).unref();
    const ended = this.outages.watch(() => attempt(job, row, () => this.isHeld(job, row), this.options.failurePolicy));
    void track(
      ended.then((succeeded) => {
        clearTimeout(slowTimer);
        this.slow.delete(row.id);
        this.running.delete(row.id);
        // No poll follows a failure, since it would busy-loop while the database refuses writes.
        if (succeeded) this.wake();
      }),
    );
  }

  private hasRoomFor(name: string): boolean {
    return this.runningAs(name).filter(({ id }) => !this.slow.has(id)).length < CONCURRENCY_PER_KIND;
  }

  private runningAs(name: string): JobRow[] {
    return [...this.running.values()].filter((row) => row.name === name);
  }
}

/** Enqueues the first run of each recurring job that has no row yet. */
export async function seedSchedules(jobs: readonly Job[]): Promise<void> {
  await database.write('schedules', async (tx) => {
    for (const job of jobs) {
      if (!job.every || (await tx.table(Jobs).existsBy({ name: job.name }))) continue;
      await job.enqueue(tx, null, {
        guildId: null,
        key: 'schedule',
        at: Date.now() + Math.min(job.every, 60 * SECOND),
      });
    }
  });
}
