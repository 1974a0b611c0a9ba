import { setTimeout as sleep } from 'node:timers/promises';
import { container } from '@sapphire/framework';
import { Status } from 'discord.js';
import { database } from '../database/database';
import { Meta } from '../database/meta';
import { pendingWork } from '../jobs/pending-work';
import { brokenPlugins } from '../plugins/registry';
import type { Route } from '../plugins/route';
import { SECOND } from '../text/duration';

export function isConnected(): boolean {
  const { client } = container;
  return client.isReady() && client.ws.shards.every(({ status }) => status === Status.Ready);
}

export function isDatabaseUp(): Promise<boolean> {
  const asked = database
    .read(Meta)
    .count()
    .then(
      () => true,
      () => false,
    );
  return Promise.race([asked, sleep(2 * SECOND, false, { ref: false })]);
}

/** 200 while both Discord and the database answer, and 503 otherwise. */
export const health: Route = {
  method: 'GET',
  path: '/healthz',
  async handle() {
    const parts = { database: await isDatabaseUp(), discord: isConnected() };
    const isHealthy = parts.database && parts.discord;
    return {
      status: isHealthy ? 200 : 503,
      body: {
        status: isHealthy ? 'ok' : 'unavailable',
        ...parts,
        brokenPlugins: [...brokenPlugins.keys()],
        workInHand: pendingWork(),
      },
    };
  },
};
