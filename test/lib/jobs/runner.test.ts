import { IsNull, Not } from 'typeorm';
import { database } from '../../../src/lib/database/database';
import { COUNTER, Signals } from '../../../src/lib/database/signals';
import { UserError } from '../../../src/lib/errors';
import { ClockRecovery } from '../../../src/lib/jobs/clock-recovery';
import { defineJob, type Job, type JobDefinition, type JobOptions } from '../../../src/lib/jobs/job';
import { finishWork } from '../../../src/lib/jobs/pending-work';
import { JobRunner } from '../../../src/lib/jobs/runner';
import { catchUp, pollSignals } from '../../../src/lib/jobs/signal-poller';
import { Jobs, type JobRow } from '../../../src/lib/jobs/table';
import { failurePolicy } from '../../../src/lib/runtime/job-failures';
import { settingsChanged, StoredSettings, storedSettings } from '../../../src/lib/settings/store';
import { DAY, HOUR, SECOND } from '../../../src/lib/text/duration';
import { until } from '../../../src/testing/until';
import { captureLog, useStorage } from '../../support/storage';

afterAll(() => finishWork(5 * SECOND));
useStorage();
captureLog();

const [HERE, AWAY] = ['100000000000000001', '100000000000000002'];
const jobs: Job[] = [];
const servers = new Set([HERE]);
const runner = new JobRunner({ jobs: () => jobs, isInServer: (id) => servers.has(id), failurePolicy, slowAfter: 50 });
beforeAll(() => runner.start());

function declare(name: string, run: JobDefinition<number>['run'], more: Partial<JobDefinition<number>> = {}) {
  const job = defineJob<number>({ name, description: name, run, ...more });
  jobs.push(job as Job);
  return job;
}

const enqueue = (job: Job<number>, count: number, options: JobOptions) =>
  database.write(null, async (tx) => {
    for (let number = 0; number < count; number++) await job.enqueue(tx, number, options);
  });

test('jobs that throw or hang hold up no other, of their kind or another', async () => {
  const done: string[] = [];
  let release = (): void => undefined;
  const hang = new Promise<void>((resolve) => (release = resolve));
  const mixed = declare('mixed', async (number) => {
    if (number < 8) return hang;
    if (number < 16) throw new UserError('No.');
    done.push('same kind');
  });
  await enqueue(mixed, 17, { guildId: null });
  await enqueue(
    declare('sound', async () => done.push('another kind')),
    1,
    { guildId: null },
  );
  await until(() => done.length === 2);
  expect(done.sort()).toEqual(['another kind', 'same kind']);
  release();
});

test('a job sees the settings that another process stored with it', async () => {
  let seen: unknown[] | undefined;
  const job = defineJob({
    name: 'reads',
    description: 'reads',
    run: async () => (seen = [storedSettings(HERE, 'tea')]),
  });
  const options = { jobs: () => [job], isInServer: () => true, failurePolicy };
  new JobRunner({ ...options, catchUp: () => catchUp(settingsChanged) }).start();
  void pollSignals(() => [settingsChanged]);
  await catchUp();
  await database.write(HERE, async (tx) => {
    const revision = (await tx.table(Signals).findOneByOrFail(COUNTER)).revision + 1;
    await tx.insertAll(Signals, [{ name: settingsChanged.name, subject: HERE, revision }]);
    await tx.insertAll(StoredSettings, [{ guildId: HERE, name: 'tea', value: { milk: true } }]);
    await job.enqueue(tx, null, { guildId: HERE });
  });
  expect(await until(() => seen)).toEqual([{ milk: true }]);
});

test("a server's jobs wait while the bot is out of it, crowd out no others, and run once it is back", async () => {
  const ran: string[] = [];
  const held = declare('held', async (_, { guildId, attempt }) => ran.push(`${guildId} ${attempt}`));
  const regardless = declare('regardless', async () => ran.push('regardless'), { runsWhileRemoved: true });
  await enqueue(held, 40, { guildId: AWAY });
  await enqueue(held, 1, { guildId: HERE });
  await enqueue(regardless, 1, { guildId: AWAY });
  await until(() => ran.length >= 2);
  expect(ran.splice(0).sort()).toEqual([`${HERE} 1`, 'regardless']);

  servers.add(AWAY);
  runner.wakeAt(0);
  await until(() => ran.length === 40);
  expect(new Set(ran)).toEqual(new Set([`${AWAY} 1`]));
});

test.each(['fails', 'finds nothing to do'])('a job that %s as the bot is removed runs again', async (outcome) => {
  const attempts: number[] = [];
  const job = declare(outcome, async (_, { attempt }) => {
    if (attempts.push(attempt) > 1) return;
    servers.delete(HERE);
    if (outcome === 'fails') throw new UserError('I am no longer in that server.');
  });
  await enqueue(job, 1, { guildId: HERE });
  const waiting = { name: outcome, claim: IsNull(), runAt: Not(IsNull()) };
  await until(async () => attempts.length > 0 && (await database.read(Jobs).existsBy(waiting)));
  servers.add(HERE);
  runner.wakeAt(0);
  await until(() => attempts.length > 1);
  expect(attempts).toEqual([1, 1]);
});

describe('after the clock has gone back', () => {
  const ahead = Date.now() + 400 * DAY;
  const schedule = defineJob({ name: 'schedule', description: '', every: HOUR, run: () => Promise.resolve() });

  test.each<[string, number, Partial<JobRow>]>([
    ['a schedule', 0, { name: 'schedule', runAt: ahead + HOUR }],
    ['a job that was due at once', 0, { runAt: ahead }],
    ['a retry', 0, { runAt: ahead + 120 * SECOND, failures: 9 }],
    ['the claim of a dead process', 10 * SECOND, { runAt: ahead, claim: 'dead', updatedAt: Date.now() }],
    ['the end of a ban of an hour', HOUR, { runAt: ahead + HOUR }],
    ['a job that is rightly set for next year', Infinity, { runAt: ahead, updatedAt: Date.now() }],
  ])('%s falls due after %d ms', async (payload, delay, row) => {
    await database.write(null, (tx) =>
      tx.insertAll(Jobs, [{ name: 'once', payload, failures: 0, updatedAt: ahead, ...row }]),
    );
    let elapsed = 0;
    const recovery = new ClockRecovery(() => elapsed);
    const isDueAfter = async (time: number) => {
      elapsed = time;
      await recovery.releaseOverdue([schedule as Job]);
      return Number((await database.read(Jobs).findOneBy({ payload }))?.runAt) <= Date.now();
    };
    for (const time of [0, 10 * SECOND - 1, 10 * SECOND, HOUR - 1, HOUR, 500 * DAY])
      expect([time, await isDueAfter(time)]).toEqual([time, time >= delay]);
  });
});
