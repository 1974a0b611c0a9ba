import { watch } from 'node:fs';
import { sep } from 'node:path';
import { container } from '@sapphire/framework';
import { inTurn } from '../database/queues';
import { defineSignal } from '../database/signals';
import { syncSlashCommands } from '../command/slash-sync';
import { checkVariables } from '../environment/variable';
import { messageOf, UserError } from '../errors';
import { seedSchedules } from '../jobs/runner';
import { log, logBug } from '../log';
import { serveTables } from '../runtime/storage';
import { dependentsOf } from '../services/load-order';
import { code } from '../text/escape';
import { inBackground } from '../work';
import { assertNoClash, inFile, PluginError, pluginPlaces, readPlugin, setAside } from './discover';
import { limitLoad } from './load-limits';
import { insertPieces, removePieces, stagePieces } from './pieces';
import type { Plugin } from './plugin';
import { brokenPlugins, CORE, plugins } from './registry';
import { assertServicesFit, assertServicesLoaded } from './services';

async function runLoadHook(plugin: Plugin): Promise<void> {
  try {
    await limitLoad(plugin, 'its load()', () => plugin.load?.());
  } catch (error) {
    throw new PluginError(`${plugin.folder} (load)`, error);
  }
}

/** Puts every plugin's pieces to work, but for plugins that turn out to be broken. */
export async function loadPlugins(): Promise<void> {
  for (const plugin of [...plugins.values()]) {
    try {
      assertServicesLoaded(plugin);
      const pieces = await stagePieces(plugin);
      await runLoadHook(plugin);
      await insertPieces(plugin, pieces);
    } catch (error) {
      setAside(plugin.name, error);
      await removePieces(plugin.name);
    }
  }
}

/** Finds the plugins whose pieces are broken. Only commands are put in place, so nothing reacts to Discord's events. */
export async function checkPieces(): Promise<void> {
  for (const plugin of [...plugins.values()]) {
    try {
      await insertPieces(
        plugin,
        (await stagePieces(plugin)).filter(({ store }) => store.name === 'commands'),
      );
    } catch (error) {
      setAside(plugin.name, error);
    }
  }
  await container.stores.get('listeners').unloadAll();
}

export function startPlugin(plugin: Plugin): void {
  const { client } = container;
  if (client.isReady()) inBackground(`the start of ${plugin.name}`, (async () => plugin.start?.(client))());
}

export async function stopPlugin(plugin: Plugin): Promise<void> {
  try {
    await plugin.stop?.();
  } catch (error) {
    logBug(`the stop of ${plugin.name}`, error);
  }
}

async function replace(old: Plugin | undefined, next: Plugin): Promise<void> {
  assertNoClash(next);
  inFile(next.folder, () => assertServicesFit(next));
  checkVariables(next.variables);
  const pieces = await stagePieces(next);
  const oldPieces = await removePieces(next.name);
  if (old) await stopPlugin(old);
  try {
    await serveTables([...new Map(plugins).set(next.name, next).values()], next);
    await runLoadHook(next);
    await insertPieces(next, pieces);
    plugins.set(next.name, next);
  } catch (error) {
    await removePieces(next.name);
    await stopPlugin(next);
    await serveTables([...plugins.values()]);
    if (old) {
      await runLoadHook(old);
      await insertPieces(old, oldPieces);
      startPlugin(old);
    }
    throw error;
  }
}

/** Runs the hooks of the plugins that ask for its services again, since they may have registered with the old code. */
async function restartDependents(provider: Plugin): Promise<void> {
  for (const plugin of dependentsOf(provider, plugins.values())) {
    await stopPlugin(plugin);
    await runLoadHook(plugin).catch((error: unknown) => logBug(`the restart of ${plugin.name}`, error));
    startPlugin(plugin);
  }
}

/** Takes a plugin's files as they are now, or a new plugin's. If they fail, the old code runs on, and this throws. */
export function reloadPlugin(name: string): Promise<Plugin> {
  return inTurn('plugins', async () => {
    if (name === CORE) throw new UserError('The core cannot be reloaded. Restart the bot instead.');
    const place = pluginPlaces().find((found) => found.name === name);
    if (!place)
      throw new UserError(`There is no plugin folder called ${code(name)}. \`plugins list\` shows the names.`);
    const next = readPlugin(place);
    await replace(plugins.get(name), next);
    brokenPlugins.delete(name);
    log.info(`Reloaded the plugin ${name}.`);
    startPlugin(next);
    await restartDependents(next);
    await seedSchedules(next.jobs);
    await syncSlashCommands();
    return next;
  });
}

async function reloadOrLog(name: string): Promise<void> {
  try {
    await reloadPlugin(name);
  } catch (error) {
    log.error(
      `The plugin ${name} was not reloaded${plugins.has(name) ? ', and its old code runs on' : ''}. ${messageOf(error)}`,
    );
  }
}

export const pluginReloaded = defineSignal('core.reload', reloadOrLog);

/** An editor's save is several writes. */
const SETTLING = 150;

/** Reloads a plugin in the folder whenever one of its files is saved. */
export function watchPlugins(folder: string): void {
  const timers = new Map<string, NodeJS.Timeout>();
  const watcher = watch(folder, { recursive: true, persistent: false }, (_, file) => {
    const name = file?.split(sep)[0]?.toLowerCase();
    if (!name || /node_modules|(?:^|[\\/])\./.test(file ?? '')) return;
    clearTimeout(timers.get(name));
    const reload = (): void => {
      if (pluginPlaces().some((place) => place.name === name && !place.builtIn))
        inBackground('a reload', reloadOrLog(name));
    };
    timers.set(name, setTimeout(reload, SETTLING));
  });
  watcher.on('error', (error) => log.warn(`Watching ${folder} failed: ${error.message}`));
}
