import { plugins as running } from '../access/plugins';
import type { Plugin } from './plugin';

/** The plugins that are running, by name. It is the map that the access rules read, with all that a plugin declares. */
export const plugins = running as Map<string, Plugin>;

/** Why each broken plugin could not be loaded, by name. */
export const brokenPlugins = new Map<string, string>();

/** One kind of declaration, from all plugins. */
export function declared<
  Kind extends
    'intents' | 'permissions' | 'variables' | 'settings' | 'tables' | 'entities' | 'jobs' | 'signals' | 'routes',
>(kind: Kind): Plugin[Kind][number][] {
  return [...plugins.values()].flatMap((plugin): readonly Plugin[Kind][number][] => plugin[kind]);
}
