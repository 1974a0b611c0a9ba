import { watch } from 'node:fs';
import { sep } from 'node:path';
import { container } from '@sapphire/framework';
import { CORE } from '../access/plugins';
import { registerAgain } from '../command/registration';
import { inTurn } from '../database/queues';
import { defineSignal } from '../database/signals';
import { checkVariables } from '../environment/variable';
import { messageOf, UserError } from '../errors';
import { inBackground } from '../jobs/pending-work';
import { seedSchedules } from '../jobs/runner';
import { log, logBug } from '../log/log';
import { dependentsOf } from '../services/load-order';
import { code } from '../text/escape';
import { assertNoClash, inFile, PluginError, pluginPlaces, readPlugin, markBroken } from './discover';
import { limitLoad } from './load-limits';
import { discardPieces, unloadPieces } from './loader-strategy';
import { pieceFilesOf } from './piece-files';
import { loadPieces, prepareStores, warnOfMissingStores } from './pieces';
import type { Plugin } from './plugin';
import { brokenPlugins, plugins } from './registry';
import { assertServicesFit, assertServicesLoaded, orderPlugins } from './services';
import { serveTables } from './tables';

/** The plugins whose `load` has run, and whose `stop` has not. */
const loaded = new Set<Plugin>();

async function runLoadHook(plugin: Plugin): Promise<void> {
  try {
    await limitLoad(plugin, 'its load()', () => plugin.load?.());
    loaded.add(plugin);
  } catch (error) {
    throw new PluginError(`${plugin.folder} (load)`, error);
  }
}

/** Runs every plugin's `load`, and leaves out those whose `load` fails. */
export async function loadPlugins(): Promise<void> {
  for (const plugin of [...plugins.values()]) {
    try {
      assertServicesLoaded(plugin);
      await runLoadHook(plugin);
    } catch (error) {
      markBroken(plugin.name, error);
    }
  }
}

/** Stops the plugins that have turned out to be broken since their `load`, and those that require their services. */
export async function unloadBrokenPlugins(): Promise<void> {
  orderPlugins(markBroken);
  for (const plugin of [...loaded].reverse()) {
    if (plugins.has(plugin.name)) continue;
    await discardPieces(plugin);
    await stopPlugin(plugin);
  }
}

/** Stops every plugin, a service's provider after its users. */
export async function stopPlugins(): Promise<void> {
  const stops = new Map<Plugin, Promise<void>>();
  for (const plugin of [...plugins.values()].reverse()) {
    const users = dependentsOf(plugin, plugins.values()).flatMap((user) => stops.get(user) ?? []);
    stops.set(
      plugin,
      Promise.all(users).then(() => stopPlugin(plugin)),
    );
  }
  await Promise.all(stops.values());
}

/** Finds the plugins whose files are broken. Only commands are loaded, so nothing reacts to Discord's events. */
export async function checkPieces(): Promise<void> {
  prepareStores();
  await container.stores.get('preconditions').loadAll();
  await container.stores.get('commands').loadAll();
}

export function startPlugin(plugin: Plugin): void {
  const { client } = container;
  if (client.isReady()) inBackground(`the start of ${plugin.name}`, (async () => plugin.start?.(client))());
}

export async function stopPlugin(plugin: Plugin): Promise<void> {
  loaded.delete(plugin);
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
  // Every file is run before the old pieces are unloaded, so that an error in one changes nothing.
  pieceFilesOf(next);
  await unloadPieces(next.name);
  if (old) await stopPlugin(old);
  try {
    await serveTables([...new Map(plugins).set(next.name, next).values()], next);
    await runLoadHook(next);
    await loadPieces(next);
    plugins.set(next.name, next);
  } catch (error) {
    await discardPieces(next);
    await stopPlugin(next);
    await serveTables([...plugins.values()]);
    if (old) {
      await runLoadHook(old);
      await loadPieces(old);
      startPlugin(old);
    }
    throw error;
  }
}

/** Restarts the plugins that use this one's services, since they may have registered with its old code. */
async function restartDependents(provider: Plugin): Promise<void> {
  for (const plugin of dependentsOf(provider, plugins.values())) {
    await stopPlugin(plugin);
    await runLoadHook(plugin).catch((error: unknown) => logBug(`the restart of ${plugin.name}`, error));
    startPlugin(plugin);
  }
}

/** Reloads a plugin from disk, or loads a new one. If that fails, the old code keeps running, and this throws. */
export function reloadPlugin(name: string): Promise<Plugin> {
  return inTurn('plugins', async () => {
    if (name === CORE) throw new UserError('The core cannot be reloaded. Restart the bot instead.');
    const place = pluginPlaces().find((found) => found.name === name);
    if (!place)
      throw new UserError(`There is no plugin folder called ${code(name)}. \`plugins list\` shows the names.`);
    const next = readPlugin(place);
    await replace(plugins.get(name), next);
    brokenPlugins.delete(name);
    warnOfMissingStores(next);
    log.info(`Reloaded the plugin ${name}.`);
    startPlugin(next);
    await restartDependents(next);
    await seedSchedules(next.jobs);
    await registerAgain();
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

/** The debounce delay in milliseconds, since an editor's save is several writes. */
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
