/** The hooks that plugins register on Sapphire's client, as the `register` file of each official plugin does. */
import { PluginHook, SapphireClient, type SapphirePluginHookEntry } from '@sapphire/framework';
import type { PluginPlace } from './discover';
import { limitLoad, limitLoadSync } from './load-limits';

const owners = new WeakMap<SapphirePluginHookEntry, PluginPlace>();

const isAwaited = ({ type }: SapphirePluginHookEntry): boolean =>
  type === PluginHook.PreLogin || type === PluginHook.PostLogin;

/** Sends a hook's failure to `onError`. It would otherwise abort the client's construction or its login. */
function guardHook(entry: SapphirePluginHookEntry, plugin: PluginPlace, onError: (error: unknown) => void): void {
  const { hook, name = entry.type } = entry;
  entry.hook = function (options): unknown {
    const run = (): unknown => hook.call(this, options);
    try {
      return isAwaited(entry) ? limitLoad(plugin, name, run).catch(onError) : limitLoadSync(plugin, name, run);
    } catch (error) {
      return onError(error);
    }
  };
}

/** Assigns the hooks that have no owner yet to the plugin. Call it whenever one of the plugin's files has run. */
export function adoptNewHooks(plugin: PluginPlace, onError: (error: unknown) => void): void {
  for (const entry of SapphireClient.plugins.registry) {
    if (owners.has(entry)) continue;
    owners.set(entry, plugin);
    if (!plugin.builtIn) guardHook(entry, plugin, onError);
  }
}

/**
 * Removes third parties' hooks from a client that only inspects plugins. They could open a port, or take the bot's
 * queued tasks.
 */
export function removeExternalHooks(): void {
  const { registry } = SapphireClient.plugins;
  for (const entry of registry) if (owners.get(entry)?.builtIn === false) registry.delete(entry);
}
