import { container } from '@sapphire/framework';
import type { Registry } from 'prom-client';
import { IsNull, Not } from 'typeorm';
import { database } from '../database/database';
import { Jobs } from '../jobs/table';
import { counters } from '../log/counters';
import { brokenPlugins } from '../plugins/registry';
import type { Route } from '../plugins/route';
import { isDatabaseUp, isConnected } from './health';
import { screenMetrics } from './metrics-access';

async function createRegistry(): Promise<Registry> {
  const { collectDefaultMetrics, Counter, Gauge, Registry } = await import('prom-client');
  const registers = [new Registry()] as [Registry];
  collectDefaultMetrics({ register: registers[0] });

  function gauge(name: string, help: string, read: () => number | Promise<number>): void {
    new Gauge({
      name: `porter_${name}`,
      help,
      registers,
      async collect() {
        this.set(await read());
      },
    });
  }
  function counter(
    name: string,
    help: string,
    label: string | undefined,
    read: () => Iterable<[string, number]>,
  ): void {
    new Counter({
      name: `porter_${name}_total`,
      help,
      labelNames: label ? [label] : [],
      registers,
      collect() {
        this.reset();
        for (const [value, total] of read()) this.inc(label ? { [label]: value } : {}, total);
      },
    });
  }
  // A job count is NaN during a database outage, so that the other metrics are still served.
  const jobs = (failed: boolean): Promise<number> =>
    database
      .read(Jobs)
      .countBy({ runAt: failed ? IsNull() : Not(IsNull()) })
      .catch(() => NaN);

  counter('messages', 'Messages heard from people', undefined, () => [['', counters.messages]]);
  counter('commands', 'Commands, by outcome', 'outcome', () => counters.commands);
  counter('job_attempts', 'Tries at jobs, by outcome', 'outcome', () => counters.jobs);
  counter('http_requests', 'HTTP requests, by status', 'status', () => counters.requests);
  gauge('discord_up', '1 while every shard of this process is connected', () => Number(isConnected()));
  gauge('database_up', '1 while the database answers', async () => Number(await isDatabaseUp()));
  gauge(
    'gateway_latency_seconds',
    'The round trip of the last heartbeat',
    () => Math.max(container.client.ws.ping, 0) / 1000,
  );
  gauge('servers', 'Servers that this process holds', () => container.client.guilds.cache.size);
  gauge('jobs_waiting', 'Jobs that are due or set for later', () => jobs(false));
  gauge('jobs_failed', 'Jobs that have failed for good', () => jobs(true));
  gauge('plugins_broken', 'Plugins that could not be loaded', () => brokenPlugins.size);
  return registers[0];
}

let created: Promise<Registry> | undefined;

export const metrics: Route = {
  method: 'GET',
  path: '/metrics',
  screen: screenMetrics,
  async handle() {
    const registry = await (created ??= createRegistry());
    return { headers: { 'content-type': registry.contentType }, body: await registry.metrics() };
  },
};
