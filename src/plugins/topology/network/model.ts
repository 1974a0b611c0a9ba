import type { DeviceKind, System, Vlan } from '../parse/platform';
import type { Blocking } from '../ports/blocking';
import type { Outage, PortTable } from '../ports/port-table';
import type { VlanSet } from './vlan-set';

/** The inventory's values for NetBox's custom fields, by the field's name. */
export type CustomFields = Record<string, string | string[]>;

/** What was collected from one device, before it is parsed. */
export interface Capture {
  name: string;
  platform?: string;
  /** The address that it was reached at. */
  host?: string;
  /** What its prompt calls it. */
  hostname?: string;
  site?: string;
  role?: string;
  customFields?: CustomFields;
  /** Why it could not be scanned. */
  failure?: string;
  /** Text by command. */
  outputs: Map<string, string>;
  /** Files of the device that could not be read as text. */
  problems?: string[];
}

export interface Device extends Partial<System> {
  name: string;
  /** False for a device that failed, or that only its neighbours tell of. */
  scanned: boolean;
  failure?: string;
  kind?: DeviceKind;
  /** Whether a VLAN could run through it from one link to another. */
  mayBridge: boolean;
  /** False when the name is a chassis id, is cut short, or could mean several devices. */
  isNameCertain: boolean;
  /** Whether its own CDP or LLDP table was read. */
  hasNeighborTable: boolean;
  platform?: string;
  manufacturer?: string;
  site?: string;
  role?: string;
  customFields?: CustomFields;
  /** The other entries of the inventory that lead to this device. */
  aliases?: string[];
  /** `null` when they are unknown. */
  vlans: Map<number, Vlan> | null;
  /** Absent for a device that only its neighbours tell of. */
  ports?: PortTable;
}

/** How a port treats VLANs. With `membership`, `allowed` lists only VLANs that the switch has. */
export interface PortMode {
  mode: 'trunk' | 'access' | 'membership' | 'routed';
  allowed: VlanSet;
  /** The VLAN that it sends untagged. */
  native: number | null;
}

export interface LinkEnd {
  device: Device;
  /** `null` when the neighbour gave only a MAC address, an index or a description. */
  port: string | null;
  /** The port-channel that the port is a member of. */
  bundle?: string;
  /** Absent when unknown, which counts as allowing every VLAN. */
  mode?: PortMode;
  /** What spanning tree blocks here. That splits no VLAN: the link takes over when another fails. */
  blocked?: Blocking;
  /** Set when the port carries no VLAN, whatever its mode allows. */
  outage?: Outage;
}

export type Protocol = 'cdp' | 'lldp';

export interface Link {
  ends: [LinkEnd, LinkEnd];
  protocols: Protocol[];
  /** Why this may not be one cable between these two ports. Absent when it certainly is. */
  doubt?: string;
  /** Set on the links between ports that all see each other, as through an unmanaged switch. It is the same for them all. */
  segment?: string;
}

/** A multigraph: parallel links stay apart. */
export interface Network {
  devices: Device[];
  links: Link[];
  warnings: string[];
}

export const isEndpoint = ({ kind }: { kind?: DeviceKind }): boolean =>
  kind === 'phone' || kind === 'access point' || kind === 'host';

/** What the inventory calls a device. */
export const namesOf = ({ name, aliases = [] }: Device): string[] => [name, ...aliases];

/** The serial numbers of a device and of its stack's members, in upper case. */
export function serialsOf({ serial, members = [] }: Partial<System>): string[] {
  return [...new Set([serial, ...members.map((member) => member.serial)].flatMap((one) => one?.toUpperCase() ?? []))];
}

/** Whether the device is known to switch the VLAN. */
export function hasVlan(device: Device, id: number): boolean {
  const vlan = device.vlans?.get(id);
  return vlan !== undefined && !vlan.suspended;
}

export const allows = (end: LinkEnd, id: number): boolean => !end.outage && (end.mode?.allowed.has(id) ?? true);

export const isRouted = ({ ends }: Link): boolean => ends.some((end) => end.mode?.mode === 'routed');

export const endName = (end: LinkEnd): string => `${end.device.name} ${end.port ?? '(unknown port)'}`;

export const linkName = ({ ends }: Link): string => ends.map(endName).join(' - ');

/** Orders `SW2` before `SW10`. */
export const compareNatural: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true }).compare;

export function vlanIds({ devices }: Network): number[] {
  const ids = new Set<number>();
  for (const device of devices) for (const id of device.vlans?.keys() ?? []) ids.add(id);
  return [...ids].sort((a, b) => a - b);
}
