import { basename, dirname, extname, relative } from 'node:path';
import { CommandStore, Piece } from '@sapphire/framework';
import type { HydratedModuleData, ILoaderStrategy, ModuleData } from '@sapphire/pieces';
import { assignPiece, CORE, pluginOf } from '../access/plugins';
import { trackRegistrations } from '../command/registry';
import { inBackground } from '../jobs/pending-work';
import { log } from '../log/log';
import { loadFile, PluginError, markBroken } from './discover';
import { DeclaredListener } from './listeners';
import { limitLoad, limitLoadSync } from './load-limits';
import { unsubscribeOnUnload } from './once-listeners';
import { allStores, classesIn, isPieceFile, type AnyStore, type PieceClass } from './piece-files';
import { guardPiece } from './piece-guards';
import { claimName, isCommand, isListener, restoreAliases } from './piece-names';
import type { Plugin } from './plugin';
import { isInside } from './project';
import { plugins } from './registry';

/**
 * The plugins whose files the stores load, by root folder. During a reload it holds the new version, not the running
 * one.
 */
export const pluginsByRoot = new Map<string, Plugin>();

/** Takes a plugin's pieces out of their stores. */
export async function unloadPieces(plugin: string): Promise<void> {
  for (const store of allStores()) {
    for (const piece of [...store.values()]) if (pluginOf(piece) === plugin) await store.unload(piece);
    if (store instanceof CommandStore) restoreAliases(store);
  }
}

const failed = new WeakSet<Plugin>();

/** The unload step of each piece that was never passed to the store's own strategy. */
const unloadSteps = new WeakMap<Piece, () => void>();

/** Handles a piece that fails to load: a running plugin is disabled as a whole, and a reload fails. */
function fail(plugin: Plugin, file: string, cause: unknown): void {
  if (failed.has(plugin)) return;
  const error = new PluginError(file, cause);
  if (plugins.get(plugin.name) !== plugin) throw error;
  failed.add(plugin);
  markBroken(plugin.name, error);
  inBackground('unloading a broken plugin', unloadPieces(plugin.name));
}

/** Guards a piece's `onLoad`, since Sapphire would abort the login if it throws, and wait for ever if it hangs. */
function guardLoadHook(piece: Piece, plugin: Plugin): void {
  if (piece.onLoad === Piece.prototype.onLoad) return;
  const onLoad = piece.onLoad.bind(piece);
  piece.onLoad = async () => {
    const failure = await limitLoad(plugin, piece.location.full, onLoad).then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    if (failure || failed.has(plugin)) piece.enabled = false;
    if (failure) fail(plugin, piece.location.full, failure.error);
  };
}

/**
 * Loads a store's pieces from the plugins' folders, as TypeScript too, and notes which plugin owns each. The store's
 * own strategy still receives every ordinary piece, since that is where listeners subscribe and routes enter their
 * router.
 */
export class PluginLoaderStrategy implements ILoaderStrategy<Piece> {
  constructor(
    private readonly store: AnyStore,
    private readonly original: ILoaderStrategy<Piece>,
  ) {}

  filter(path: string): ModuleData | null {
    const root = [...this.store.paths].find((one) => isInside(one, path));
    if (!isPieceFile(root ? relative(root, path) : basename(path))) return null;
    return { path, extension: extname(path), name: basename(path, extname(path)) };
  }

  preload(file: ModuleData): ReturnType<ILoaderStrategy<Piece>['preload']> {
    return this.original.preload(file);
  }

  async *load(store: AnyStore, file: HydratedModuleData): AsyncIterableIterator<PieceClass> {
    const plugin = pluginsByRoot.get(dirname(file.root));
    if (!plugin) return yield* this.original.load(store, file);
    const loaded = [...store.values()].filter(({ location }) => location.full === file.path);
    // The file's pieces are loaded already, so this is `piece.reload()`.
    if (loaded.length > 0) plugin.modules?.forget(file.path);
    const classes = classesIn(loadFile(plugin, file.path), store);
    for (const piece of loaded) await store.unload(piece);
    if (classes.length === 0)
      log.warn(`${file.path} exports nothing for ${store.name}/. If it is only imported, start its name with _.`);
    for (const pieceClass of classes) {
      yield new Proxy(pieceClass, {
        construct: (target, values) =>
          limitLoadSync(plugin, file.path, () => Reflect.construct(target, values) as Piece),
      });
    }
  }

  onLoad(store: AnyStore, piece: Piece): unknown {
    const plugin = pluginsByRoot.get(dirname(piece.location.root));
    assignPiece(piece, plugin?.name ?? CORE);
    if ((plugin && failed.has(plugin)) || !claimName(piece)) {
      // Sapphire calls both hooks before it drops a piece that is not enabled.
      Object.assign(piece, { enabled: false, onLoad: () => undefined, onUnload: () => undefined });
      unloadSteps.set(piece, () => undefined);
      return undefined;
    }
    if (isCommand(piece)) trackRegistrations(piece, plugin?.defaultGuildIds);
    guardPiece(piece);
    if (plugin) guardLoadHook(piece, plugin);
    if (piece instanceof DeclaredListener) return void unloadSteps.set(piece, piece.subscribe());
    const subscribe = (): unknown => this.original.onLoad(store, piece);
    return isListener(piece) && piece.once ? unsubscribeOnUnload(piece, subscribe) : subscribe();
  }

  onLoadAll(store: AnyStore): unknown {
    if (store instanceof CommandStore) restoreAliases(store);
    return this.original.onLoadAll(store);
  }

  onUnload(store: AnyStore, piece: Piece): unknown {
    const step = unloadSteps.get(piece);
    return step ? step() : this.original.onUnload(store, piece);
  }

  onUnloadAll(store: AnyStore): unknown {
    return this.original.onUnloadAll(store);
  }

  onError(error: Error, path: string): void {
    const root = [...this.store.paths].find((one) => isInside(one, path));
    const plugin = root === undefined ? undefined : pluginsByRoot.get(dirname(root));
    if (plugin) fail(plugin, path, error);
    else this.original.onError(error, path);
  }
}
