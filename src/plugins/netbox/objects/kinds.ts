import { listOf, UserError } from 'porterbot/logic';
import type { Query } from 'porterbot/netbox';
import { shown } from '../embed';

export type FilterName = 'site' | 'tag' | 'role' | 'status' | 'tenant' | 'vrf';

/** A type of object that can be searched, shown and tagged. */
export interface Kind {
  /** What a member types. */
  word: string;
  noun: string;
  title: string;
  path: string;
  /** NetBox's name for the model, as webhooks give it. */
  model: string;
  /** The field that names an object, where that is text. */
  nameField?: string;
  /** NetBox ignores a filter that a list lacks, so only these may be sent. */
  filters: readonly FilterName[];
  /** Those of its filters that older versions lack, with the version from which they are sent. */
  filtersSince?: Partial<Record<FilterName, string>>;
  /** Where its roles are listed. Those of an IP address are fixed choices instead. */
  roles?: string;
  /** The fields in a row of results. */
  row: readonly string[];
  /** Sent with every request. */
  always?: Query;
}

const ALL: FilterName[] = ['site', 'tag', 'role', 'status', 'tenant'];
const NO_ROLE: FilterName[] = ['site', 'tag', 'status', 'tenant'];
/** Config context is slow to work out. One name drops it up to 4.6, and the other from 4.5.2. */
const NO_CONTEXT = { exclude: 'config_context', omit: 'config_context' };

export const DEVICE: Kind = {
  word: 'device',
  noun: 'device',
  title: 'Devices',
  path: 'dcim/devices',
  model: 'device',
  nameField: 'name',
  filters: ALL,
  roles: 'dcim/device-roles',
  row: ['device_type', 'site'],
  always: NO_CONTEXT,
};
export const SITE: Kind = {
  word: 'site',
  noun: 'site',
  title: 'Sites',
  path: 'dcim/sites',
  model: 'site',
  nameField: 'name',
  filters: NO_ROLE,
  row: ['facility', 'description'],
};
export const IP: Kind = {
  word: 'ip',
  noun: 'IP address',
  title: 'IP addresses',
  path: 'ipam/ip-addresses',
  model: 'ipaddress',
  nameField: 'dns_name',
  filters: ['tag', 'role', 'status', 'tenant', 'vrf'],
  row: ['dns_name', 'assigned_object', 'vrf'],
  // Before 4.6.8 equal addresses have no fixed order, and paging could lose one.
  always: { ordering: 'address,id' },
};
export const PREFIX: Kind = {
  word: 'prefix',
  noun: 'prefix',
  title: 'Prefixes',
  path: 'ipam/prefixes',
  model: 'prefix',
  filters: [...ALL, 'vrf'],
  roles: 'ipam/roles',
  row: ['description', 'site', 'scope', 'vrf'],
};
export const AGGREGATE: Kind = {
  word: 'aggregate',
  noun: 'aggregate',
  title: 'Aggregates',
  path: 'ipam/aggregates',
  model: 'aggregate',
  filters: ['tag', 'tenant'],
  row: ['description', 'rir'],
};
export const VLAN: Kind = {
  word: 'vlan',
  noun: 'VLAN',
  title: 'VLANs',
  path: 'ipam/vlans',
  model: 'vlan',
  nameField: 'name',
  filters: ALL,
  roles: 'ipam/roles',
  row: ['site', 'group', 'description'],
};
export const VM: Kind = {
  word: 'vm',
  noun: 'virtual machine',
  title: 'Virtual machines',
  path: 'virtualization/virtual-machines',
  model: 'virtualmachine',
  nameField: 'name',
  filters: ALL,
  roles: 'dcim/device-roles',
  row: ['cluster', 'site', 'primary_ip'],
  always: NO_CONTEXT,
};
const RACK: Kind = {
  word: 'rack',
  noun: 'rack',
  title: 'Racks',
  path: 'dcim/racks',
  model: 'rack',
  nameField: 'name',
  filters: ALL,
  roles: 'dcim/rack-roles',
  row: ['site', 'location', 'description'],
};
const CIRCUIT: Kind = {
  word: 'circuit',
  noun: 'circuit',
  title: 'Circuits',
  path: 'circuits/circuits',
  model: 'circuit',
  nameField: 'cid',
  filters: NO_ROLE,
  row: ['provider', 'type', 'description'],
};

export const INTERFACE: Kind = {
  word: 'interface',
  noun: 'interface',
  title: 'Interfaces',
  path: 'dcim/interfaces',
  model: 'interface',
  nameField: 'name',
  filters: ['site', 'tag', 'tenant', 'vrf'],
  filtersSince: { tenant: '4.7' },
  row: ['device', 'description'],
};
export const VM_INTERFACE: Kind = {
  word: 'vminterface',
  noun: 'VM interface',
  title: 'VM interfaces',
  path: 'virtualization/interfaces',
  model: 'vminterface',
  nameField: 'name',
  filters: ['tag', 'vrf'],
  row: ['virtual_machine', 'description'],
};
export const TENANT: Kind = {
  word: 'tenant',
  noun: 'tenant',
  title: 'Tenants',
  path: 'tenancy/tenants',
  model: 'tenant',
  nameField: 'name',
  filters: ['tag', 'tenant'],
  row: ['group', 'description'],
};
const CLUSTER: Kind = {
  word: 'cluster',
  noun: 'cluster',
  title: 'Clusters',
  path: 'virtualization/clusters',
  model: 'cluster',
  nameField: 'name',
  filters: NO_ROLE,
  row: ['type', 'site', 'scope', 'description'],
};
const LOCATION: Kind = {
  word: 'location',
  noun: 'location',
  title: 'Locations',
  path: 'dcim/locations',
  model: 'location',
  nameField: 'name',
  filters: NO_ROLE,
  row: ['site', 'parent', 'description'],
};
export const VRF: Kind = {
  word: 'vrf',
  noun: 'VRF',
  title: 'VRFs',
  path: 'ipam/vrfs',
  model: 'vrf',
  nameField: 'name',
  filters: ['tag', 'tenant', 'vrf'],
  row: ['tenant', 'description'],
};
export const RANGE: Kind = {
  word: 'range',
  noun: 'IP range',
  title: 'IP ranges',
  path: 'ipam/ip-ranges',
  model: 'iprange',
  filters: ['tag', 'role', 'status', 'tenant', 'vrf'],
  roles: 'ipam/roles',
  row: ['description', 'vrf'],
};
export const CABLE: Kind = {
  word: 'cable',
  noun: 'cable',
  title: 'Cables',
  path: 'dcim/cables',
  model: 'cable',
  nameField: 'label',
  filters: NO_ROLE,
  row: ['a_terminations', 'b_terminations'],
};

/** The kinds that a search's first page always waits for. */
export const MAIN_KINDS = [DEVICE, SITE, IP, PREFIX, AGGREGATE, VLAN, VM, RACK, CIRCUIT];
export const KINDS = [...MAIN_KINDS, INTERFACE, VM_INTERFACE, TENANT, CLUSTER, LOCATION, VRF, RANGE, CABLE];

/** Reads `vm`, `VMs`, `virtual-machine` and `virtualization.virtualmachine` alike. */
export function findKind(text: string): Kind | undefined {
  const word = text
    .slice(text.lastIndexOf('.') + 1)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
  return KINDS.find((kind) => [kind.word, kind.model].some((name) => [name, `${name}s`, `${name}es`].includes(word)));
}

export function kindNamed(text: string): Kind {
  const kind = findKind(text);
  if (kind) return kind;
  const words = KINDS.map(({ word }) => `\`${word}\``);
  throw new UserError(`**${shown(text)}** is not a type of object. Use ${listOf(words, 'or')}.`);
}
