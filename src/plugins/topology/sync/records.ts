import { type NetBoxClient, NetBoxError, type NetBoxObject, type Query } from 'porterbot/netbox';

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
  role: NamedRecord;
  device_type: NetBoxObject;
  platform: NamedRecord | null;
  comments?: string;
  virtual_chassis?: (NetBoxObject & { name: string; master?: NetBoxObject | null }) | null;
  vc_position?: number | null;
}

/** Asks for no more than a `DeviceRecord`. Before 4.0 only the config context can be left out. */
export const DEVICE_QUERY: Query = {
  exclude: 'config_context',
  fields: 'id,display,name,serial,site,role,device_type,platform,comments,virtual_chassis,vc_position',
};

export const isInSite = ({ site }: { site: NamedRecord }, named: string | undefined): boolean =>
  [site.name, site.slug].some((name) => name.toLowerCase() === named?.toLowerCase());

/** Whatever a cable can end on. */
export interface Peer extends NetBoxObject {
  name?: string;
  device?: NetBoxObject;
}

export const peerName = ({ device, name, display }: Peer): string =>
  `${device?.display ?? ''} ${name ?? display}`.trim();

export interface InterfaceRecord extends NetBoxObject {
  name: string;
  device: NetBoxObject;
  type: { value: string };
  cable: NetBoxObject | null;
  lag: NetBoxObject | null;
  mark_connected: boolean;
  mgmt_only?: boolean;
  link_peers?: Peer[];
  /** The far ends of the whole path, through any patch panels. */
  connected_endpoints?: Peer[] | null;
  connected_endpoints_type?: string | null;
  /** Whether every cable of that path has the status `connected`. */
  connected_endpoints_reachable?: boolean | null;
}

export interface TemplateRecord extends NetBoxObject {
  name: string;
  type: { value: string };
  device_type: NetBoxObject | null;
}

export interface VlanRecord extends NetBoxObject {
  vid: number;
  status: { value: string };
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

const INTERFACE_FIELDS =
  'id,display,name,device,type,lag,cable,mark_connected,mgmt_only,link_peers,connected_endpoints,connected_endpoints_type,connected_endpoints_reachable';

export const interfacesOf = (netbox: NetBoxClient, devices: number[]): Promise<InterfaceRecord[]> =>
  allMatching(netbox, 'dcim/interfaces', 'device_id', devices, { fields: INTERFACE_FIELDS });

/** The answer to a read that a sync can do without, or nothing if the token lacks the permission. */
export async function unlessForbidden<T>(read: Promise<T>): Promise<T | undefined> {
  try {
    return await read;
  } catch (error) {
    if (error instanceof NetBoxError && error.fault === 'forbidden') return undefined;
    throw error;
  }
}
