import { variables } from '../environment/variables';
import { providerOf, type Service } from '../services/service';
import { serverSettings } from '../settings/server';
import { code } from '../text/escape';
import { CORE, plugins, type PluginAccess } from './plugins';

let lists: { allowed?: Set<string>; network: Set<string> } | undefined;

/** ALLOWED_GUILDS and NETWORK_GUILDS as sets. They are cached, because every message is checked against them. */
function serverLists(): NonNullable<typeof lists> {
  if (lists) return lists;
  const allowed = variables.allowedGuilds.get();
  return (lists = { allowed: allowed && new Set(allowed), network: new Set(variables.networkGuilds.get()) });
}

export const isServerAllowed = (guildId: string): boolean => serverLists().allowed?.has(guildId) ?? true;

/** Whether the operator lets the server have the plugin at all. */
export const isPluginOffered = (guildId: string, plugin: string): boolean =>
  !plugins.get(plugin)?.network || serverLists().network.has(guildId);

/**
 * Whether the plugin is on in the server. Commands, components and listeners check this automatically; call it in a
 * job, a route or a `start` hook.
 */
export function isPluginOn(guildId: string, plugin: string): boolean {
  if (!isServerAllowed(guildId)) return false;
  if (plugin === CORE) return true;
  return isPluginEnabled(guildId, plugin) && !unmetRequirement(guildId, plugin);
}

/** Whether the operator and the server's admins let the plugin run. It may still lack a service that it requires. */
export function isPluginEnabled(guildId: string, plugin: string): boolean {
  const { disabledPlugins } = serverSettings.get(guildId);
  // Searching a frozen list is slow even when it is empty, and every message asks about several plugins.
  return (disabledPlugins.length === 0 || !disabledPlugins.includes(plugin)) && isPluginOffered(guildId, plugin);
}

const providers = new WeakMap<Service, PluginAccess>();

/** Remembered for as long as that plugin stays loaded, because every message asks. */
function currentProvider(service: Service): PluginAccess | undefined {
  const known = providers.get(service);
  if (known && plugins.get(known.name) === known) return known;
  const provider = providerOf(plugins.values(), service);
  if (provider) providers.set(service, provider);
  return provider;
}

/** A service that the plugin requires, and whose provider is absent or off in the server. */
function unmetRequirement(guildId: string, plugin: string): Service | undefined {
  const requires = plugins.get(plugin)?.requires;
  if (!requires) return undefined;
  let checked: PluginAccess | undefined;
  for (const service of requires) {
    const provider = currentProvider(service);
    if (!provider || (provider !== checked && !isPluginOn(guildId, provider.name))) return service;
    checked = provider;
  }
  return undefined;
}

/** Why a plugin is off in the server, and who can change that. */
export function whyPluginIsOff(guildId: string, plugin: string): string {
  const name = code(plugin);
  if (!isServerAllowed(guildId)) return "I don't work in this server: it is not in ALLOWED_GUILDS.";
  if (!isPluginOffered(guildId, plugin)) {
    return `${name} is not open to this server. Whoever runs the bot can add ${guildId} to NETWORK_GUILDS.`;
  }
  const service = isPluginEnabled(guildId, plugin) && unmetRequirement(guildId, plugin);
  if (!service) return `${name} is switched off here. An admin can run \`plugins enable ${plugin}\`.`;
  const provider = providerOf(plugins.values(), service);
  return provider
    ? `${name} needs ${code(provider.name)}. ${whyPluginIsOff(guildId, provider.name)}`
    : `${name} needs the service ${code(service.name)}, which no loaded plugin provides. Tell whoever runs the bot.`;
}
