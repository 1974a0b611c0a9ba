import type { NetBoxClient, NetBoxObject, Query } from 'porterbot/netbox';

export interface NamedRecord extends NetBoxObject {
  name: string;
  slug: string;
}

export interface TypeRecord extends NetBoxObject {
  model: string;
  slug: string;
  part_number?: string;
  manufacturer: NetBoxObject;
}

export interface DeviceRecord extends NetBoxObject {
  name: string | null;
  serial: string;
  site: NamedRecord;
}

export interface InterfaceRecord extends NetBoxObject {
  name: string;
  device: NetBoxObject;
  type: { value: string };
  cable: NetBoxObject | null;
  mark_connected: boolean;
  link_peers?: (NetBoxObject & { device?: NetBoxObject })[];
  /** The far ends of the whole path, through any patch panels. */
  connected_endpoints?: NetBoxObject[] | null;
  connected_endpoints_type?: string | null;
}

export interface VlanRecord extends NetBoxObject {
  vid: number;
  name: string;
  site: NetBoxObject | null;
  group?: NetBoxObject | null;
}

const VALUES_PER_REQUEST = 50;

export function* batches<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** The objects that match any of many values of a filter, which would not fit in one address. */
export async function allMatching<T extends NetBoxObject>(
  netbox: NetBoxClient,
  path: string,
  filter: string,
  values: Iterable<string | number>,
  query: Query = {},
): Promise<T[]> {
  const found = new Map<number, T>();
  for (const some of batches([...new Set(values)], VALUES_PER_REQUEST)) {
    for (const record of await netbox.all<T>(path, { ...query, [filter]: some })) found.set(record.id, record);
  }
  return [...found.values()];
}

export const interfacesOf = (netbox: NetBoxClient, devices: number[]): Promise<InterfaceRecord[]> =>
  allMatching(netbox, 'dcim/interfaces', 'device_id', devices);
