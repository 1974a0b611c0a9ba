import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { shards } from '../environment/shards';
import { OutageLogger } from '../log/outage-logger';
import { secrets } from '../secrets';
import { SECOND } from '../text/duration';
import { jobEvents } from './job';
import type { JobRunner } from './runner';

/** A connection that gives no answer for so long is made anew. BullMQ's own waits end after five seconds. */
const SILENCE = 10 * SECOND;

/**
 * Hands jobs to the process that holds their server, through one BullMQ queue a shard. Only the word that a job is
 * due travels there: the job stays in the database, where the runner also finds it unprompted if Redis loses it.
 * Returns the function that closes it.
 */
export function relayJobs(url: URL, runner: JobRunner): () => void {
  const { count, ids } = shards();
  const outages = new OutageLogger('Reaching Redis');
  const report = (error: unknown): void => outages.report(error);
  const connection = new Redis(url.href, { maxRetriesPerRequest: null, socketTimeout: SILENCE }).on('error', report);
  // Installations that share a Redis have different keys.
  const options = { connection, prefix: `porter-${secrets.hash('redis', '').slice(0, 12)}` };
  const queues = new Map<number, Queue>();

  const workers = ids.map((id) =>
    new Worker<{ runAt: number }>(`shard-${id}`, ({ data }) => Promise.resolve(runner.wakeAt(data.runAt)), options).on(
      'error',
      report,
    ),
  );

  jobEvents.on('stored', ({ shardKey, runAt }) => {
    const id = shardKey === null ? undefined : shardKey % count;
    if (id === undefined || ids.includes(id) || connection.status !== 'ready') return;
    const queue = queues.get(id) ?? new Queue(`shard-${id}`, options).on('error', report);
    queues.set(id, queue);
    queue.add('due', { runAt }, { removeOnComplete: true, removeOnFail: true }).catch(report);
  });

  return () => {
    for (const worker of workers) worker.close(true).catch(report);
    connection.disconnect();
  };
}
