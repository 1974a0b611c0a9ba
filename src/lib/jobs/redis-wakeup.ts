import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { shards } from '../environment/shards';
import { OutageLogger } from '../log/outage-logger';
import { secrets } from '../secrets';
import { SECOND } from '../text/duration';
import { jobEvents } from './job';
import type { JobRunner } from './runner';

/** A connection that is silent for this long is reopened. BullMQ's own blocking waits end after five seconds. */
const SOCKET_TIMEOUT_MS = 10 * SECOND;

/**
 * Wakes the process that has a job's shard, through one BullMQ queue per shard. Redis carries only the notification:
 * the job stays in the database, where the runner's polling finds it if Redis loses the message. Returns a function
 * that closes the connection.
 */
export function relayJobs(url: URL, runner: JobRunner): () => void {
  const { count, ids } = shards();
  const outages = new OutageLogger('Reaching Redis');
  const report = (error: unknown): void => outages.report(error);
  const connection = new Redis(url.href, { maxRetriesPerRequest: null, socketTimeout: SOCKET_TIMEOUT_MS }).on(
    'error',
    report,
  );
  // The key prefix derives from the secret key, so that installations can share one Redis.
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
