import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { container } from '@sapphire/framework';
import { log } from '../log/log';
import { PluginError, markBroken } from './discover';
import { PluginLoaderStrategy, pluginsByName } from './loader-strategy';
import { allStores, pieceFilesOf } from './piece-files';
import { restoreAliases } from './piece-names';
import type { Plugin } from './plugin';
import { STORE_FOLDERS } from './project';
import { plugins } from './registry';
import { insertVirtualPieces } from './virtual-pieces';

/** Registers the plugin's folders with every store. It throws if a piece's file fails to run. */
function registerPaths(plugin: Plugin): void {
  const files = pieceFilesOf(plugin);
  if (files.length === 0 && !plugin.hasPluginFile) {
    const folders = allStores().map(({ name }) => `${name}/`);
    log.warn(`The plugin ${plugin.name} has no pieces. I looked in ${plugin.root} for ${folders.join(', ')}.`);
  }
  pluginsByName.set(plugin.name, plugin);
  for (const store of allStores()) {
    if (!(store.strategy instanceof PluginLoaderStrategy))
      Object.assign(store, { strategy: new PluginLoaderStrategy(store, store.strategy) });
    store.registerPath(join(plugin.root, store.name));
  }
}

/** Warns of a plugin's folders whose store belongs to an official plugin that has not been registered. */
export function warnOfMissingStores({ name, root }: Plugin): void {
  for (const folder of STORE_FOLDERS) {
    if (!existsSync(join(root, folder)) || allStores().some((store) => store.name === folder)) continue;
    log.warn(
      `${folder}/ of the plugin ${name} is not loaded. Import the register file of its Sapphire plugin in plugin.ts.`,
    );
  }
}

/** Readies the stores for Sapphire's `loadAll`. A plugin with a broken file is left out. */
export function prepareStores(): void {
  for (const plugin of [...plugins.values()]) {
    try {
      registerPaths(plugin);
    } catch (error) {
      markBroken(plugin.name, error);
    }
  }
}

/** Loads one plugin's pieces into the stores of a running bot. */
export async function loadPieces(plugin: Plugin): Promise<void> {
  registerPaths(plugin);
  try {
    for (const { store, root, path } of pieceFilesOf(plugin)) {
      await store.load(root, path).catch((error: unknown) => {
        throw error instanceof PluginError ? error : new PluginError(join(root, path), error);
      });
    }
    for (const store of allStores()) await insertVirtualPieces(plugin, store);
  } finally {
    restoreAliases(container.stores.get('commands'));
  }
}
