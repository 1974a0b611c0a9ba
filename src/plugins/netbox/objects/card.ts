import type { NetBoxClient } from 'porterbot/netbox';
import { CustomFields, hasCustomValues } from '../custom-fields';
import { fitting, linked, shown, type Embed, type Field } from '../embed';
import { withoutSecrets } from '../secrets';
import { placeOf, textOf, type Item, type Related } from './item';
import { CABLE, type Kind } from './kinds';
import { isPortKind } from './ports';

/** The fields of a card, in order. Each kind has only some of them. */
const LABELS = {
  status: 'Status',
  role: 'Role',
  device_type: 'Type',
  type: 'Type',
  enabled: 'Enabled',
  label: 'Label',
  members: 'Members',
  lag: 'Port-channel',
  parent: 'Parent',
  cable: 'Cable',
  link_peers: 'Cabled to',
  connected_endpoints: 'Connected to',
  a_terminations: 'End A',
  b_terminations: 'End B',
  mode: 'Mode',
  untagged_vlan: 'Untagged VLAN',
  tagged_vlans: 'Tagged VLANs',
  addresses: 'IP addresses',
  mac_address: 'MAC address',
  mtu: 'MTU',
  speed: 'Speed (kbit/s)',
  duplex: 'Duplex',
  poe_mode: 'PoE',
  rd: 'Route distinguisher',
  size: 'Size',
  provider: 'Provider',
  platform: 'Platform',
  vid: 'VLAN ID',
  dns_name: 'DNS name',
  assigned_object: 'Assigned to',
  region: 'Region',
  site: 'Site',
  scope: 'Scope',
  group: 'Group',
  facility: 'Facility',
  location: 'Location',
  virtual_chassis: 'Virtual chassis',
  vc_position: 'Member number',
  rack: 'Rack',
  position: 'Position',
  u_height: 'Height (U)',
  cluster: 'Cluster',
  vcpus: 'vCPUs',
  memory: 'Memory (MB)',
  primary_ip4: 'Primary IPv4',
  primary_ip6: 'Primary IPv6',
  oob_ip: 'Out-of-band IP',
  vrf: 'VRF',
  vlan: 'VLAN',
  rir: 'RIR',
  nat_inside: 'NAT inside',
  commit_rate: 'Commit rate (kbit/s)',
  serial: 'Serial number',
  asset_tag: 'Asset tag',
  tenant: 'Tenant',
  physical_address: 'Address',
  device_count: 'Devices',
  interface_count: 'Interfaces',
  tags: 'Tags',
};

const UNKNOWN_FIELDS = 'Custom fields are hidden, since NetBox did not give their definitions.';

function valueOf(netbox: NetBoxClient, value: unknown): string {
  const { url, manufacturer } = (value ?? {}) as Partial<Related>;
  const text = [manufacturer, value].map(textOf).join(' ');
  const place = placeOf(url);
  return place ? linked(text, netbox.link(place.path, place.id)) : shown(text, Array.isArray(value) ? 500 : 300);
}

/** An object without the fields that would repeat another. */
function withoutRepeats(kind: Kind, item: Item): Item {
  const isDirect = textOf(item.link_peers) === textOf(item.connected_endpoints);
  return { ...item, ...(isDirect && { link_peers: null }), ...(kind === CABLE && { label: null }) };
}

/** What there is to know about one object. A custom field that NetBox hides is left out. */
export function cardOf(netbox: NetBoxClient, kind: Kind, object: Item, customFields = new CustomFields()): Embed {
  const item = withoutRepeats(kind, object);
  const values = withoutSecrets(customFields.redact(item.custom_fields ?? {})) as object;
  const custom = Object.entries(values)
    .filter(([name]) => !customFields.isHiddenByNetBox(name))
    .map(([name, value]) => [customFields.labelOf(name) ?? name, value as unknown] as const);
  const note = !customFields.areKnown && hasCustomValues(values) ? ` · ${UNKNOWN_FIELDS}` : '';
  const fields: Field[] = [...Object.entries(LABELS).map(([field, label]) => [label, item[field]] as const), ...custom]
    .map(([name, value]) => ({ name: shown(name, 50), value: valueOf(netbox, value), inline: true }))
    .filter(({ value }) => value);
  const room = fitting(
    fields.map(({ name, value }) => name + value),
    4500,
  ).length;
  return {
    title: shown(isPortKind(kind) ? textOf(item) : item.display, 120),
    url: netbox.link(kind.path, item.id),
    description: shown(textOf(item.description), 200) || undefined,
    fields: fields.slice(0, Math.min(room, 25)),
    footer: { text: `${kind.noun} · id:${item.id}${note}` },
  };
}
