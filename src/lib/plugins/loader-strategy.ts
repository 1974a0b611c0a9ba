import { basename, extname, isAbsolute, relative } from 'node:path';
import { CommandStore, Piece, PreconditionStore } from '@sapphire/framework';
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
import { claimName, isCommand, isListener, passOnNames, restoreAliases } from './piece-names';
import type { Plugin } from './plugin';
import { isInside } from './project';
import { plugins } from './registry';
import { insertVirtualPieces, virtualPiecesOf } from './virtual-pieces';

/** The plugins whose files the stores load, by name. During a reload it holds the new version, not the running one. */
export const pluginsByName = new Map<string, Plugin>();

/** The plugin whose folder holds the path. The last one counts, since built-in plugins lie in the core's folder. */
const pluginAt = (path: string): Plugin | undefined =>
  isAbsolute(path) ? [...pluginsByName.values()].findLast(({ folder }) => isInside(folder, path)) : undefined;

/** Takes a plugin's pieces out of their stores. */
export async function unloadPieces(plugin: string): Promise<void> {
  for (const store of allStores()) {
    for (const piece of [...store.values()]) if (pluginOf(piece) === plugin) await store.unload(piece);
    if (store instanceof CommandStore) restoreAliases(store);
    passOnNames(store);
  }
}

const failed = new WeakSet<Plugin>();

/** Unloads a plugin for good. Its paths stay registered, so a store's `loadAll` would otherwise bring it back. */
export function discardPieces(plugin: Plugin): Promise<void> {
  failed.add(plugin);
  return unloadPieces(plugin.name);
}

/** The unload step of each piece that was never passed to the store's own strategy. */
const unloadSteps = new WeakMap<Piece, () => void>();

/** Handles a piece that fails to load: a running plugin is disabled as a whole, and a reload fails. */
function fail(plugin: Plugin, file: string, cause: unknown): void {
  if (failed.has(plugin)) return;
  const error = new PluginError(file, cause);
  if (plugins.get(plugin.name) !== plugin) throw error;
  markBroken(plugin.name, error);
  inBackground('unloading a broken plugin', discardPieces(plugin));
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

/** Virtual pieces come after those in files, so that built-in plugins keep their names. */
async function finishLoading(store: AnyStore): Promise<void> {
  if (store instanceof CommandStore) restoreAliases(store);
  for (const plugin of [...plugins.values()].filter((one) => virtualPiecesOf(one, store).length > 0)) {
    await insertVirtualPieces(plugin, store).catch((error: unknown) => fail(plugin, plugin.folder, error));
    if (store instanceof CommandStore) restoreAliases(store);
  }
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
    const plugin = pluginAt(file.path);
    if (!plugin) return void (yield* this.original.load(store, file));
    const loaded = [...store.values()].filter(({ location }) => location.full === file.path);
    // The file's pieces are loaded already, so this is `piece.reload()`.
    if (loaded.length > 0) plugin.modules?.forget(file.path);
    const classes = classesIn(loadFile(plugin, file.path), store);
    // Preconditions stay until their successors enter, or commands would go unguarded meanwhile.
    if (!(store instanceof PreconditionStore)) for (const piece of loaded) await store.unload(piece);
    const virtual = virtualPiecesOf(plugin, store).map(({ piece }) => piece);
    if (classes.length === 0 && virtual.length === 0)
      log.warn(`${file.path} exports nothing for ${store.name}/. If it is only imported, start its name with _.`);
    for (const pieceClass of classes.filter((one) => !virtual.includes(one))) {
      // Each time limit starts a thread, which is not worth it for the constructors of Porter's own pieces.
      yield plugin.builtIn
        ? pieceClass
        : new Proxy(pieceClass, {
            construct: (target, values) =>
              limitLoadSync(plugin, file.path, () => Reflect.construct(target, values) as Piece),
          });
    }
  }

  onLoad(store: AnyStore, piece: Piece): unknown {
    const plugin = pluginAt(piece.location.full);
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
    inBackground('loading virtual pieces', finishLoading(store));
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
    const plugin = pluginAt(path);
    if (plugin) fail(plugin, path, error);
    else this.original.onError(error, path);
  }
}
