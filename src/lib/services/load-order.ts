import { providerOf, provisionOf, type Service, type ServicePlugin } from './service';

const neededBy = ({ requires = [], uses = [] }: ServicePlugin): Service[] => [...requires, ...uses];

const providersFor = <P extends ServicePlugin>(plugin: P, all: readonly P[]): P[] =>
  neededBy(plugin).flatMap((service) => providerOf(all, service) ?? []);

/** The plugins that require or use a service of this one. */
export const dependentsOf = <P extends ServicePlugin>(provider: P, all: Iterable<P>): P[] =>
  [...all].filter((plugin) => neededBy(plugin).some((service) => provisionOf(provider, service)));

function malformedList({ provides = [], requires = [], uses = [] }: ServicePlugin): string | undefined {
  const isService = (item: unknown): boolean => typeof (item as Service | undefined)?.name === 'string';
  const isProvision = (item: unknown): boolean => isService((item as { service?: unknown } | undefined)?.service);
  const holds = (list: unknown, fits: (item: unknown) => boolean): boolean => Array.isArray(list) && list.every(fits);
  if (!holds(provides, isProvision)) return 'its `provides` should be a list of provide(service, implementation)';
  if (holds(requires, isService) && holds(uses, isService)) return undefined;
  return 'its `requires` and `uses` should be lists of services from defineService';
}

function secondProvider(plugin: ServicePlugin, others: readonly ServicePlugin[]): string | undefined {
  for (const provision of plugin.provides ?? []) {
    const { service } = provision;
    if (provisionOf(plugin, service) !== provision) return `it provides the service "${service.name}" twice`;
    const first = providerOf(others, service);
    if (first) return `both ${first.name} and ${plugin.name} provide the service "${service.name}", so remove one`;
  }
  return undefined;
}

function cycleThrough(start: ServicePlugin, all: readonly ServicePlugin[]): string | undefined {
  const seen = new Set<ServicePlugin>();
  const search = (path: readonly string[], from: ServicePlugin): string | undefined => {
    for (const next of providersFor(from, all)) {
      if (next === start) return [...path, start.name].join(' → ');
      if (seen.has(next)) continue;
      seen.add(next);
      const found = search([...path, next.name], next);
      if (found) return found;
    }
    return undefined;
  };
  const cycle = search([start.name], start);
  return cycle && `the services that these plugins ask for form a cycle, so none can load first: ${cycle}`;
}

/** Names a service that the plugin requires and that none of `all` provides. */
export function missingService(plugin: ServicePlugin, all: readonly ServicePlugin[]): string | undefined {
  const missing = plugin.requires?.find((service) => !providerOf(all, service));
  return missing && `it requires the service "${missing.name}", which no loaded plugin provides`;
}

/**
 * Sorts plugins so that each comes after those whose services it asks for, and otherwise keeps their order. Those that
 * cannot load are in `refused`, with the reason. Of two providers of one service, the later is refused.
 */
export function loadOrder<P extends ServicePlugin>(plugins: Iterable<P>): { ordered: P[]; refused: Map<P, string> } {
  const refused = new Map<P, string>();
  let kept: P[] = [];
  for (const plugin of plugins) {
    const reason = malformedList(plugin) ?? secondProvider(plugin, kept);
    if (reason) refused.set(plugin, reason);
    else kept.push(plugin);
  }
  // A plugin that is refused takes its services with it, which others may require.
  for (let count = -1; count !== kept.length;) {
    count = kept.length;
    for (const plugin of kept) {
      const reason = cycleThrough(plugin, kept) ?? missingService(plugin, kept);
      if (reason) refused.set(plugin, reason);
    }
    kept = kept.filter((plugin) => !refused.has(plugin));
  }

  const ordered = new Set<P>();
  const add = (plugin: P): void => {
    if (ordered.has(plugin)) return;
    providersFor(plugin, kept).forEach(add);
    ordered.add(plugin);
  };
  kept.forEach(add);
  return { ordered: [...ordered], refused };
}

/** Why `next` cannot join the running plugins, or take the place of the one with its name. */
export function obstacleToReload(next: ServicePlugin, running: Iterable<ServicePlugin>): string | undefined {
  const others = [...running].filter(({ name }) => name !== next.name);
  const { refused } = loadOrder([...others, next]);
  const own = refused.get(next);
  if (own) return own;
  for (const [{ name }, reason] of refused) return `the plugin ${name} would stop working, as ${reason}`;
  return undefined;
}
