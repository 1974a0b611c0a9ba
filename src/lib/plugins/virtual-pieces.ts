/** The pieces that a plugin's files hand to `container.stores.loadPiece`. Sapphire would not know whose they are. */
import { join } from 'node:path';
import { container, type Piece, type Store } from '@sapphire/framework';
import type { Plugin } from './plugin';

interface VirtualPiece {
  store: string;
  name: string;
  piece: Parameters<Store<Piece>['construct']>[0];
}

const collected = new WeakMap<Plugin, Map<string, VirtualPiece>>();

export const virtualPiecesOf = (plugin: Plugin, store: Store<Piece>): VirtualPiece[] =>
  [...(collected.get(plugin)?.values() ?? [])].filter((entry) => entry.store === store.name);

/** Keeps what is handed to `loadPiece` for the plugin, until the returned function is called. */
export function collectVirtualPieces(plugin: Plugin): () => void {
  const { stores } = container;
  const own = collected.get(plugin) ?? new Map<string, VirtualPiece>();
  collected.set(plugin, own);
  const collect = async (entry: VirtualPiece): Promise<void> => void own.set(`${entry.store}/${entry.name}`, entry);
  Object.assign(stores, { loadPiece: collect });
  return () => void Reflect.deleteProperty(stores, 'loadPiece');
}

/** Puts them into the store as if they lay in the plugin's folder for it. */
export async function insertVirtualPieces(plugin: Plugin, store: Store<Piece>): Promise<void> {
  const root = join(plugin.root, store.name);
  for (const { name, piece } of virtualPiecesOf(plugin, store))
    await store.insert(store.construct(piece, { name, root, path: join(root, name), extension: '' }));
}
