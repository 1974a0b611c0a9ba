import { setTimeout as sleep } from 'node:timers/promises';
import { SapphireClient } from '@sapphire/framework';
import { Events, type APIApplication, type Client } from 'discord.js';
import { wrapBulkOverwrite } from '../command/bulk-overwrite';
import { firstRegistration } from '../command/registration';
import { checkpoint } from '../database/checkpoint';
import { connections } from '../database/database';
import { announceNewDatabase } from '../database/new-database';
import { checkShards } from '../environment/shards';
import { checkVariables } from '../environment/variable';
import { variables } from '../environment/variables';
import { UserError } from '../errors';
import { listen } from '../http/server';
import { finishWork } from '../jobs/pending-work';
import { JobRunner, seedSchedules } from '../jobs/runner';
import { catchUp, pollSignals } from '../jobs/signal-poller';
import { announce, log, logBug } from '../log/log';
import { OutageLogger } from '../log/outage-logger';
import { discoverPlugins } from '../plugins/discover';
import { loadPlugins, startPlugin, stopPlugins, unloadBrokenPlugins, watchPlugins } from '../plugins/lifecycle';
import { prepareStores, warnOfMissingStores } from '../plugins/pieces';
import { declared, plugins } from '../plugins/registry';
import { settingsChanged } from '../settings/store';
import { SECOND } from '../text/duration';
import { plural } from '../text/phrases';
import { createClient } from './client';
import { finalClose, fetchApplication, inviteLink, untilReady } from './connect';
import { followRestores } from './follow-restores';
import { limitHeapGrowth } from './heap-growth';
import { failurePolicy } from './job-failures';
import { assertIntentsGranted, idleIfRefused } from './login-refusal';
import { loginWithRetries } from './login-retry';
import { assertOnlyProcess } from './process-lock';
import { emitReplayedMemberEvents } from './replayed-members';
import { closeStorage, openStorage } from './storage';

/** Within the 30 seconds that the Compose file and the systemd unit allow. */
const STOP_TIMEOUT_MS = 20 * SECOND;

/** Cleanup functions, run in reverse order at shutdown. */
type Closers = (() => unknown)[];

async function waitForDiscord(client: Client): Promise<APIApplication> {
  const outages = new OutageLogger(`Reaching Discord at ${variables.apiUrl.get().host}`);
  for (let pause = SECOND; ; pause = Math.min(2 * pause, 15 * SECOND)) {
    try {
      return await fetchApplication(client);
    } catch (error) {
      if (error instanceof UserError) throw error;
      outages.report(error);
      await sleep(pause);
    }
  }
}

async function logIn(client: SapphireClient): Promise<Client<true>> {
  // Registered last, so that it runs after the plugins' own hooks, which may register further stores.
  SapphireClient.plugins.registerPreLoginHook(prepareStores, 'Porter-PreLogin');
  client.prependOnceListener(Events.ClientReady, wrapBulkOverwrite);
  emitReplayedMemberEvents(client);
  const ready = await untilReady(client, () => loginWithRetries(client, variables.token.require()));
  await unloadBrokenPlugins();
  for (const plugin of plugins.values()) warnOfMissingStores(plugin);
  return ready;
}

async function runJobs(client: Client, closers: Closers): Promise<void> {
  const redis = variables.redisUrl.get();
  const runner = new JobRunner({
    jobs: () => declared('jobs'),
    isInServer: (guildId) => client.guilds.cache.has(guildId),
    failurePolicy,
    catchUp: () => catchUp(settingsChanged),
    interval: redis ? 3 * SECOND : SECOND,
  });
  if (redis) closers.push((await import('../jobs/redis-wakeup')).relayJobs(redis, runner));
  runner.start();
}

async function startUp(closers: Closers): Promise<never> {
  discoverPlugins();
  checkVariables(declared('variables'));
  checkShards();
  assertOnlyProcess();
  closers.push(closeStorage);
  await openStorage();
  await announceNewDatabase();
  // After a crash, the write-ahead log may still hold what was erased just before it.
  await checkpoint(connections().writer);

  const client = createClient();
  closers.push(() => client.destroy());
  await loadPlugins();
  closers.push(stopPlugins);
  await seedSchedules(declared('jobs'));
  void pollSignals(() => declared('signals'));
  // The HTTP server starts before the login, so that webhooks are stored even while Discord is down.
  const server = await listen();
  closers.push(() => server?.close());

  const application = await waitForDiscord(client);
  announce(`Invite the bot to a server: ${inviteLink(application.id)}`);
  assertIntentsGranted(application);
  const registered = firstRegistration();
  const { user, guilds } = await logIn(client);
  for (const plugin of plugins.values()) startPlugin(plugin);
  await runJobs(client, closers);
  await registered;
  const folder = variables.pluginsDir.get();
  if (folder && variables.pluginsWatch.get()) watchPlugins(folder);
  announce(`Ready as ${user.tag} in ${plural(guilds.cache.size, 'server')}.`);
  return Promise.race([finalClose(client), followRestores()]);
}

async function runUntilStopped(): Promise<void> {
  // A plugin's stray promise or timer must not take the other plugins down with it.
  process.on('unhandledRejection', (error) => logBug('a promise that nothing awaits', error));
  process.on('uncaughtException', (error) => logBug('a callback', error));
  const signalled = new Promise<void>((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  const closers: Closers = [];
  const running = startUp(closers);
  try {
    await Promise.race([running, signalled]);
    running.catch(() => null);
    log.info('Stopping.');
  } finally {
    if (!(await finishWork(STOP_TIMEOUT_MS)))
      log.warn('Some work did not end in time. Jobs will run again at the next start.');
    for (const close of closers.reverse())
      await Promise.race([close(), sleep(2 * SECOND)]).catch((error: unknown) => logBug('the stop', error));
  }
}

/** Runs the bot until a signal stops it, or Discord permanently refuses the connection. */
export async function runBot(): Promise<void> {
  limitHeapGrowth();
  try {
    await runUntilStopped();
  } catch (error) {
    if (variables.idleWhenRefused.get()) await idleIfRefused(error);
    throw error;
  }
}
