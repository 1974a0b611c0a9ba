/** A contract that one plugin provides and others ask for. `Api` is what it offers. */
export interface Service<Api = unknown> {
  /** Services are matched by this name, so each plugin may have its own copy of the file that declares one. */
  readonly name: string;
  /** Never set. It carries the type. */
  readonly api?: Api;
}

/** A service with its implementation, for a plugin's `provides`. Made by {@link provide}. */
export interface Provision {
  readonly service: Service;
  readonly implementation: unknown;
}

/** What a plugin declares about services. */
export interface ServiceDeclarations {
  /** The services that it offers, each from `provide`. A service has one provider. */
  provides?: readonly Provision[];
  /** Services that it cannot work without. It loads after their providers, and is off in a server where one is off. */
  requires?: readonly Service[];
  /** Optional services, which it uses if they are available. It loads after their providers. */
  uses?: readonly Service[];
}

export interface ServicePlugin extends ServiceDeclarations {
  name: string;
}

/**
 * Declares a service. Put it in a package that both the provider and its users import, and start the name with the
 * provider's.
 *
 * @example
 * export const points = defineService<{ award(member: GuildMember, amount: number): Promise<void> }>('levels.points');
 */
export function defineService<Api extends object>(name: string): Service<Api> {
  if (typeof name !== 'string' || name === '') throw new Error('A service needs a name, such as "levels.points".');
  return Object.freeze({ name });
}

/**
 * Pairs a service with its implementation.
 *
 * @example
 * export default definePlugin({ description: 'Levels', provides: [provide(points, { award })] });
 */
export const provide = <Api>(service: Service<Api>, implementation: NoInfer<Api>): Provision => ({
  service,
  implementation,
});

export const provisionOf = ({ provides }: ServiceDeclarations, { name }: Service): Provision | undefined =>
  provides?.find(({ service }) => service.name === name);

export function providerOf<P extends ServicePlugin>(plugins: Iterable<P>, service: Service): P | undefined {
  for (const plugin of plugins) if (provisionOf(plugin, service)) return plugin;
  return undefined;
}
