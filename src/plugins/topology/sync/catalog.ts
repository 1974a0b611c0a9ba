import { type NetBoxClient, slugFor } from 'porterbot/netbox';
import { KINDS, type Plan, type Ref } from './plan';
import type { NamedRecord, TypeRecord } from './records';

const MAX_NAME = 100;

type NamedKind = 'site' | 'manufacturer' | 'role';
export type Entry = Ref & { name: string; slug: string };

const same = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();

/** The sites, manufacturers, roles and device types that NetBox has or is to get. Asking for a new one plans it. */
export class Catalog {
  readonly #types = new Map<Ref, (Entry & { part?: string })[]>();

  private constructor(
    private readonly plan: Plan,
    private readonly entries: Record<NamedKind, Entry[]>,
    private readonly typeRecords: TypeRecord[],
  ) {}

  static async read(netbox: NetBoxClient, plan: Plan): Promise<Catalog> {
    const named = (kind: NamedKind): Promise<NamedRecord[]> => netbox.all(KINDS[kind].path, { brief: true });
    const entries = { site: await named('site'), manufacturer: await named('manufacturer'), role: await named('role') };
    return new Catalog(plan, entries, await netbox.all(KINDS['device type'].path));
  }

  find(kind: NamedKind, name: string): Entry | undefined {
    const entries = this.entries[kind];
    return (
      entries.find((entry) => same(entry.name, name.slice(0, MAX_NAME))) ??
      entries.find((entry) => same(entry.slug, name))
    );
  }

  get(kind: NamedKind, wanted: string): Entry {
    const found = this.find(kind, wanted);
    if (found) return found;
    const name = wanted.slice(0, MAX_NAME);
    const slug = slugFor(name, new Set(this.entries[kind].map((entry) => entry.slug)));
    const entry = Object.assign(
      this.plan.create(kind, name, [], () => ({ name, slug })),
      { name, slug },
    );
    this.entries[kind].push(entry);
    return entry;
  }

  deviceType(makerName: string, wanted: string): Ref {
    const maker = this.get('manufacturer', makerName);
    const model = wanted.slice(0, MAX_NAME).trim();
    const types: (Entry & { part?: string })[] =
      this.#types.get(maker) ??
      this.typeRecords
        .filter(({ manufacturer }) => manufacturer.id === maker.id)
        .map(({ id, model, slug, part_number }) => ({ id, name: model, slug, part: part_number }));
    this.#types.set(maker, types);
    // NetBox's library of types calls a switch "Catalyst 2960X-24TS-L", and keeps what it reports as the part number.
    const found = types.find(({ name }) => same(name, model)) ?? types.find(({ part }) => same(part, model));
    if (found) return found;
    const slug = slugFor(model, new Set(types.map((type) => type.slug)));
    const creation = this.plan.create('device type', `${maker.name} ${model}`, [maker], () => ({
      manufacturer: maker.id,
      model,
      slug,
    }));
    const entry = Object.assign(creation, { name: model, slug });
    types.push(entry);
    return entry;
  }
}
