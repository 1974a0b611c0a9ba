import { setTimeout as sleep } from 'node:timers/promises';
import { CORE } from '../access/plugins';
import { registerAgain } from '../command/registration';
import { connections } from '../database/database';
import { inTurn } from '../database/queues';
import { DataReplacedError, wasRestored } from '../database/restore-guard';
import { UserError } from '../errors';
import { isStopping, pauseWork, track } from '../jobs/pending-work';
import { seedSchedules } from '../jobs/runner';
import { log, logBug } from '../log/log';
import { markBroken } from '../plugins/discover';
import { loadPlugins, startPlugin } from '../plugins/lifecycle';
import { unloadPieces } from '../plugins/loader-strategy';
import { loadPieces } from '../plugins/pieces';
import { brokenPlugins, declared, plugins } from '../plugins/registry';
import { SECOND } from '../text/duration';
import { closeStorage, openStorage } from './storage';

const TIMEOUT_MS = 20 * SECOND;

/** Reloads the plugins from their files, which is the only way to drop all their in-memory state. */
async function restartPlugins(): Promise<void> {
  for (const plugin of [...plugins.values()].reverse()) {
    // The core's files belong to the running program, so its pieces stay.
    if (plugin.name !== CORE) await unloadPieces(plugin.name);
    try {
      await plugin.stop?.();
    } catch (error) {
      // A write that the plugin attempts while stopping is based on the old data, so its refusal is expected.
      if (!(error instanceof DataReplacedError)) logBug(`the stop of ${plugin.name}`, error);
    }
  }
  await closeStorage();
  plugins.clear();
  brokenPlugins.clear();
  await openStorage();
  await loadPlugins();
  for (const plugin of [...plugins.values()]) {
    if (plugin.name !== CORE) await loadPieces(plugin).catch((error: unknown) => markBroken(plugin.name, error));
  }
  await seedSchedules(declared('jobs'));
}

async function follow(): Promise<void> {
  log.info('A backup has been restored. Starting afresh from its data.');
  if (!(await pauseWork(TIMEOUT_MS, () => inTurn('plugins', restartPlugins)))) {
    throw new UserError('A backup was restored while long work was in hand, so I stop to drop it. Start me again.');
  }
  for (const plugin of plugins.values()) startPlugin(plugin);
  await track(registerAgain());
  log.info('Running on the restored data.');
}

/**
 * Polls for restores, and restarts the plugins after each. It rejects if the bot cannot continue, as with a wrong key.
 */
export async function followRestores(): Promise<never> {
  for (;;) {
    await sleep(SECOND / 2, undefined, { ref: false });
    // A database outage is ignored here, since the code that needs the database reports it.
    if (!isStopping() && (await wasRestored(connections().reader).catch(() => false))) await follow();
  }
}
