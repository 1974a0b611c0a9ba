import type { Plugin } from './plugin';

/** The commands, listeners and preconditions directly under `src/` load as a plugin of this name. */
export const CORE = 'core';

/** The plugins that are running, by name. */
export const plugins = new Map<string, Plugin>();

/** Why each of the others could not be loaded. */
export const brokenPlugins = new Map<string, string>();

const owners = new WeakMap<object, string>();

export const assignPiece = (piece: object, plugin: string): void => void owners.set(piece, plugin);

export const pluginOf = (piece: object): string => owners.get(piece) ?? CORE;

/** One kind of declaration, from all plugins. */
export function declared<
  Kind extends
    'intents' | 'permissions' | 'variables' | 'settings' | 'tables' | 'entities' | 'jobs' | 'signals' | 'routes',
>(kind: Kind): Plugin[Kind][number][] {
  return [...plugins.values()].flatMap((plugin): readonly Plugin[Kind][number][] => plugin[kind]);
}

/** The name under which a plugin's piece is stored when its own is not free. */
export const scopedName = (plugin: string, name: string): string => `${plugin}/${name}`;
