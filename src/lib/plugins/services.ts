import { isPluginOn, whyPluginIsOff } from '../access/plugin-switches';
import { UserError } from '../errors';
import { loadOrder, missingService, obstacleToReload } from '../services/load-order';
import { providerOf, provisionOf, type Service } from '../services/service';
import { code } from '../text/escape';
import type { Plugin } from './plugin';
import { plugins } from './registry';

/**
 * A service, or nothing if no plugin provides it or its provider is off in the server. Pass `null` for work that
 * belongs to no server. Ask each time that you need it: it is cheap, and the answer changes with a reload.
 *
 * @example
 * await findService(moderationLog, guildId)?.post(guildId, { text: 'The poll has closed.' });
 */
export function findService<Api>(service: Service<Api>, guildId: string | null): Api | undefined {
  const provider = providerOf(plugins.values(), service);
  if (!provider || (guildId !== null && !isPluginOn(guildId, provider.name))) return undefined;
  return provisionOf(provider, service)?.implementation as Api;
}

/**
 * Like {@link findService}, but it refuses with what is missing and who can fix that.
 *
 * @example
 * await requireService(moderationCases, guildId).warn({ by: context.member, user, reason: 'Spoilers' });
 */
export function requireService<Api>(service: Service<Api>, guildId: string | null): Api {
  const found = findService(service, guildId);
  if (found !== undefined) return found;
  const provider = providerOf(plugins.values(), service);
  throw new UserError(
    provider && guildId !== null
      ? `That needs the plugin ${code(provider.name)}. ${whyPluginIsOff(guildId, provider.name)}`
      : `That needs the service ${code(service.name)}, which no loaded plugin provides. Tell whoever runs the bot.`,
  );
}

/** Puts the registry in load order, without the plugins whose services clash, form a cycle or are missing. */
export function orderPlugins(markBroken: (name: string, error: Error) => void): void {
  const { ordered, refused } = loadOrder(plugins.values());
  for (const [{ name, folder }, reason] of refused) markBroken(name, new UserError(`${folder}: ${reason}`));
  plugins.clear();
  for (const plugin of ordered) plugins.set(plugin.name, plugin);
}

/** Refuses a plugin that requires a service whose provider has failed to load. */
export function assertServicesLoaded(plugin: Plugin): void {
  const reason = missingService(plugin, [...plugins.values()]);
  if (reason) throw new UserError(`${plugin.folder}: ${reason}`);
}

/** Refuses new code for a plugin if its services do not fit those of the running plugins. */
export function assertServicesFit(next: Plugin): void {
  const reason = obstacleToReload(next, plugins.values());
  if (reason) throw new Error(reason);
}
