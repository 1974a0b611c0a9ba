import { NetBoxError, type NetBoxClient, type Query } from 'porterbot/netbox';
import type { Related } from '../objects/item';
import { CABLE, SITE, TENANT, VRF, type Kind } from '../objects/kinds';
import { isPortKind } from '../objects/ports';
import type { Filter } from './request';
import { NO_VRF, vrfIdsOf } from './vrf-ids';

/** In the list of sites or tenants, the filter of that name picks the object itself. */
const parameterOf = (kind: Kind, { name }: Filter): string => (kind.model === name ? 'slug' : name);

/** Whether NetBox refuses an unknown value. A slug is only text to the lists of sites and tenants, and so is a cable's site. */
const isChecked = (kind: Kind, filter: Filter): boolean =>
  parameterOf(kind, filter) !== 'slug' && !(kind === CABLE && filter.name === 'site');

/**
 * Turns the names in a search's filters into the slugs that NetBox wants.
 * A plain name nearly always gives its slug, so the search runs on that guess while the names are looked up.
 */
export class FilterResolver {
  private readonly lookups = new Map<string, Promise<string | undefined>>();
  private readonly known = new Set<Filter>();
  private readonly refused = new Set<Filter>();
  /** The filters that take a slug or a fixed value, which are all but `vrf:`. */
  private readonly filters: readonly Filter[];
  private vrfIds: Promise<string[]> | undefined;

  constructor(
    private readonly netbox: NetBoxClient,
    private readonly all: readonly Filter[],
    private readonly signal: AbortSignal,
  ) {
    this.filters = all.filter(({ name }) => name !== 'vrf');
  }

  /** A filter whose value NetBox knows for none of the kinds that were asked. */
  unknown(): Filter | undefined {
    return [...this.refused].find((filter) => !this.known.has(filter));
  }

  /** Runs `ask` with this kind's form of the filters. Gives nothing if no object of the kind can pass them. */
  async apply<T>(kind: Kind, ask: (narrowed: Query) => Promise<T>): Promise<T | undefined> {
    for (const { name } of this.all) {
      const version = kind.filtersSince?.[name];
      if (version && !(await this.netbox.isAtLeast(version))) return undefined;
    }
    if (this.filters.length === this.all.length) return this.applySlugs(kind, ask);
    const found = await (this.vrfIds ??= this.lookUpVrfs());
    // The global table is no object, and counting every port that is in no VRF as one of its own would bury the rest.
    const ids = found.filter((id) => id !== NO_VRF || (kind !== VRF && !isPortKind(kind)));
    if (ids.length === 0) return undefined;
    return this.applySlugs(kind, (narrowed) => ask({ ...narrowed, [kind === VRF ? 'id' : 'vrf_id']: ids }));
  }

  private async lookUpVrfs(): Promise<string[]> {
    const lookups = this.all
      .filter(({ name }) => name === 'vrf')
      .map(async (filter) => {
        const ids = await vrfIdsOf(this.netbox, filter.value, this.signal);
        if (ids.length === 0) this.refused.add(filter);
        return ids;
      });
    return (await Promise.all(lookups)).flat();
  }

  private async applySlugs<T>(kind: Kind, ask: (narrowed: Query) => Promise<T>): Promise<T | undefined> {
    const guesses = new Map(
      this.filters.map((each) => [each, each.slug ?? each.value.toLowerCase().replaceAll(' ', '-')]),
    );
    const isPlain = this.filters.every(({ slug, value }) => slug ?? /^[\w -]+$/.test(value));
    const early = isPlain ? this.attempt(kind, guesses, ask) : undefined;
    // A failure of this request is handled below, or does not matter because the guess was wrong.
    early?.catch(() => null);

    const found = await Promise.all(this.filters.map((filter) => this.slugOf(kind, filter)));
    const slugs = new Map(this.filters.map((filter, at) => [filter, found[at] ?? guesses.get(filter)!]));
    this.filters.forEach((filter, at) => found[at] && this.known.add(filter));
    const wasRight = this.filters.every((filter) => slugs.get(filter) === guesses.get(filter));
    return early && wasRight ? early : this.attempt(kind, slugs, ask);
  }

  private async attempt<T>(
    kind: Kind,
    slugs: Map<Filter, string>,
    ask: (narrowed: Query) => Promise<T>,
  ): Promise<T | undefined> {
    const narrowed: Record<string, string[]> = {};
    for (const [filter, slug] of slugs) (narrowed[parameterOf(kind, filter)] ??= []).push(slug);
    try {
      const result = await ask(narrowed);
      for (const filter of slugs.keys()) if (isChecked(kind, filter)) this.known.add(filter);
      return result;
    } catch (error) {
      if (!(error instanceof NetBoxError && error.fault === 'invalid')) throw error;
      const faulted = [...slugs].filter(([{ name }]) => name in error.fields);
      if (faulted.length === 0) throw error;
      const named = faulted.filter(([{ name }, slug]) => error.fields[name]?.includes(` ${slug} is not`));
      const unknown = new Set((named.length > 0 ? named : faulted).map(([filter]) => filter));
      for (const filter of unknown) this.refused.add(filter);
      const left = new Map([...slugs].filter(([filter]) => !unknown.has(filter)));
      for (const filter of left.keys()) if (!(filter.name in error.fields)) this.known.add(filter);
      // Repeating a filter means "or", except for tags, so the other values may still match.
      const canMatch = [...unknown].every(
        ({ name }) => name !== 'tag' && [...left.keys()].some((each) => each.name === name),
      );
      return canMatch ? this.attempt(kind, left, ask) : undefined;
    }
  }

  private slugOf(kind: Kind, { name, value, slug }: Filter): Promise<string | undefined> {
    const lists = { site: SITE.path, tenant: TENANT.path, tag: 'extras/tags', role: kind.roles };
    const path = name === 'status' || name === 'vrf' ? undefined : lists[name];
    if (slug ?? !path) return Promise.resolve(slug);
    const key = `${path} ${value}`;
    const lookup = this.lookups.get(key) ?? this.lookUp(path!, value);
    this.lookups.set(key, lookup);
    return lookup;
  }

  private async lookUp(path: string, name: string): Promise<string | undefined> {
    try {
      const { results } = await this.netbox.page<Related>(path, { name__ie: name, brief: 1, limit: 2 }, this.signal);
      return (results.find((each) => each.name === name) ?? results[0])?.slug;
    } catch (error) {
      // A token may list devices and not sites. Slugs work without this lookup.
      if (error instanceof NetBoxError) return undefined;
      throw error;
    }
  }
}
