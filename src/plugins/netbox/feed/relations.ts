import { NetBoxError, type FieldChange, type NetBoxChange, type NetBoxClient } from 'porterbot/netbox';
import { placeOf, type Item } from '../objects/item';
import { DEVICE, VM } from '../objects/kinds';
import { ownSite } from './filter';
import { fieldsOf, type Fields } from './payload';

interface ObjectRef {
  path: string;
  id: number;
}

/** Where a field points, for when it has been emptied and the webhook no longer shows that. */
const USUAL_PATHS = new Map([
  ['site', 'dcim/sites'],
  ['rack', 'dcim/racks'],
  ['location', 'dcim/locations'],
  ['platform', 'dcim/platforms'],
  ['tenant', 'tenancy/tenants'],
  ['vrf', 'ipam/vrfs'],
  ['vlan', 'ipam/vlans'],
  ['untagged_vlan', 'ipam/vlans'],
  ['tagged_vlans', 'ipam/vlans'],
  ['primary_ip4', 'ipam/ip-addresses'],
  ['primary_ip6', 'ipam/ip-addresses'],
  ['cable', 'dcim/cables'],
]);
const IDS_PER_REQUEST = 100;
const MAX_REQUESTS = 20;
const TIMEOUT_MS = 5000;

/** The objects that a field points at now, as the webhook gives them. */
export function currentOf({ data }: NetBoxChange, field: string): Fields[] {
  const custom = field.replace(/^custom_fields\./, '');
  const value =
    custom === field ? (data[field.replace(/_id$/, '')] ?? data[field]) : fieldsOf(data.custom_fields)?.[custom];
  return [value].flat().flatMap((each) => (fieldsOf(each)?.id === undefined ? [] : [each as Fields]));
}

function formerPlaces(change: NetBoxChange, { field, from }: FieldChange): ObjectRef[] {
  // An id such as `assigned_object_id` pointed into another list if its type has changed too.
  if (field.endsWith('_id') && change.fields.some((each) => each.field === field.replace(/id$/, 'type'))) return [];
  const path = placeOf(currentOf(change, field)[0]?.url)?.path ?? USUAL_PATHS.get(field);
  const ids = [from].flat().filter((id): id is number => Number.isSafeInteger(id));
  return path ? ids.slice(0, IDS_PER_REQUEST).map((id) => ({ path, id })) : [];
}

/** The devices and virtual machines that an interface, address or cable belongs to. */
function ownersOf(change: NetBoxChange): ObjectRef[] {
  if (ownSite(change)) return [];
  const { data } = change;
  const ends = [data.a_terminations, data.b_terminations].flat().map((end) => fieldsOf(end)?.object);
  return [data, data.assigned_object, ...ends.slice(0, IDS_PER_REQUEST)].flatMap((part) =>
    [DEVICE, VM].flatMap((kind) => {
      const id = fieldsOf(fieldsOf(part)?.[kind === VM ? 'virtual_machine' : 'device'])?.id;
      return Number.isSafeInteger(id) ? [{ path: kind.path, id: id as number }] : [];
    }),
  );
}

/** What a webhook leaves out and NetBox can still tell: the names behind old ids, and the sites of devices. */
export class Relations {
  private readonly found = new Map<string, Item>();

  constructor(private readonly netbox?: NetBoxClient) {}

  /** Returns false if asking again later might tell more. */
  fetchSites(changes: readonly NetBoxChange[]): Promise<boolean> {
    // NetBox can no longer be asked about a device that was deleted with its interfaces.
    for (const { action, path, id, data } of changes)
      if (action === 'deleted') this.found.set(`${path}/${id}`, data as Item);
    const moves = changes.flatMap((change) => this.movesOf(change));
    return this.fetch([...changes.flatMap(ownersOf), ...moves]);
  }

  fetchNames(changes: readonly NetBoxChange[]): Promise<boolean> {
    return this.fetch(
      changes.flatMap((change) => change.fields.slice(0, 100).flatMap((field) => formerPlaces(change, field))),
    );
  }

  sitesOf(change: NetBoxChange): unknown[] {
    return [
      ...ownersOf(change).map((place) => this.at(place)?.site),
      ...this.movesOf(change).map((place) => this.at(place)),
    ];
  }

  /** The objects that a field pointed at before. */
  formerOf(change: NetBoxChange, field: FieldChange): Item[] {
    return formerPlaces(change, field).flatMap((place) => this.at(place) ?? []);
  }

  private movesOf(change: NetBoxChange): ObjectRef[] {
    const fields = change.fields.filter(({ field }) => field === 'site' || field === 'scope_id');
    return fields.flatMap((field) => formerPlaces(change, field)).filter(({ path }) => path === 'dcim/sites');
  }

  private at({ path, id }: ObjectRef): Item | undefined {
    return this.found.get(`${path}/${id}`);
  }

  private async fetch(places: ObjectRef[]): Promise<boolean> {
    const { netbox } = this;
    if (!netbox) return true;
    const wanted = new Map<string, Set<number>>();
    for (const place of places)
      if (!this.at(place)) wanted.set(place.path, (wanted.get(place.path) ?? new Set<number>()).add(place.id));
    const requests = [...wanted].flatMap(([path, set]) => {
      const ids = [...set];
      return Array.from({ length: Math.ceil(ids.length / IDS_PER_REQUEST) }, (_, at) => ({
        path,
        id: ids.slice(at * IDS_PER_REQUEST, (at + 1) * IDS_PER_REQUEST),
      }));
    });
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const outcomes = requests.slice(0, MAX_REQUESTS).map(async ({ path, id }) => {
      try {
        const query = { ...DEVICE.always, id, limit: IDS_PER_REQUEST, fields: 'id,display,name,slug,site,device' };
        for (const item of (await netbox.page<Item>(path, query, signal)).results)
          this.found.set(`${path}/${item.id}`, item);
        return true;
      } catch (error) {
        if (error instanceof NetBoxError) return !error.isPassing;
        throw error;
      }
    });
    return (await Promise.all(outcomes)).every(Boolean);
  }
}
