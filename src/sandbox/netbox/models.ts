/** An object as NetBox's change log holds it: related objects as ids, and choices as bare values. */
export type Row = { id: number } & Record<string, unknown>;

export interface Model {
  /** The object type, such as `dcim.device`. */
  type: string;
  required: string[];
  /** The plain fields, with their defaults. */
  fields: Record<string, unknown>;
  /** The fields that point at other objects, with the path of those. */
  links?: Record<string, string>;
  /** The first choice of `status` is its default. */
  choices?: Record<string, string[]>;
  unique?: string[][];
  /** What `q` looks at, beside the description. */
  search?: string[];
}

const words = (text: string): string[] => text.split(' ');
const [site, tenant, device] = ['dcim/sites', 'tenancy/tenants', 'dcim/devices'];
const [vlan, vrf] = ['ipam/vlans', 'ipam/vrfs'];
const primary = { primary_ip4: 'ipam/ip-addresses', primary_ip6: 'ipam/ip-addresses' };

const named = (type: string, fields = {}, more: Partial<Model> = {}): Model => ({
  type,
  required: ['name', 'slug'],
  fields: { name: '', slug: '', ...fields },
  unique: [['name'], ['slug']],
  search: ['name', 'slug'],
  ...more,
});

/** What the stand-in holds, by API path. Every model also has a description, tags and custom fields. */
export const MODELS: Record<string, Model> = {
  'extras/tags': named('extras.tag', { color: '9e9e9e', object_types: [] }),
  'tenancy/tenants': named('tenancy.tenant'),
  'dcim/manufacturers': named('dcim.manufacturer'),
  'dcim/platforms': named('dcim.platform', {}, { links: { manufacturer: 'dcim/manufacturers' } }),
  'dcim/device-roles': named('dcim.devicerole', { color: '9e9e9e' }),
  'dcim/rack-roles': named('dcim.rackrole'),
  'ipam/roles': named('ipam.role'),
  'ipam/rirs': named('ipam.rir', { is_private: false }),
  'circuits/providers': named('circuits.provider'),
  'circuits/circuit-types': named('circuits.circuittype'),
  'virtualization/cluster-types': named('virtualization.clustertype'),
  'dcim/regions': named('dcim.region', {}, { links: { parent: 'dcim/regions' } }),
  'dcim/site-groups': named('dcim.sitegroup', {}, { links: { parent: 'dcim/site-groups' } }),
  'ipam/vlan-groups': named('ipam.vlangroup', { scope_type: null, scope_id: null }),
  'dcim/locations': named(
    'dcim.location',
    {},
    {
      required: words('name slug site'),
      links: { site, tenant, parent: 'dcim/locations' },
      choices: { status: words('active planned staging decommissioning retired') },
      unique: [words('site parent name')],
    },
  ),
  'dcim/virtual-chassis': {
    type: 'dcim.virtualchassis',
    required: ['name'],
    fields: { name: '' },
    links: { master: device },
    search: ['name'],
  },
  'dcim/sites': named(
    'dcim.site',
    { facility: '', physical_address: '', comments: '' },
    {
      links: { tenant, region: 'dcim/regions', group: 'dcim/site-groups' },
      choices: { status: words('active planned staging decommissioning retired') },
      search: words('name facility physical_address comments'),
    },
  ),
  'dcim/racks': {
    type: 'dcim.rack',
    required: ['name', 'site'],
    fields: { name: '', serial: '', u_height: 42 },
    links: { site, tenant, role: 'dcim/rack-roles' },
    choices: { status: words('active reserved available planned deprecated') },
    search: ['name', 'serial'],
  },
  'dcim/device-types': {
    type: 'dcim.devicetype',
    required: words('manufacturer model slug'),
    fields: { model: '', slug: '', part_number: '' },
    links: { manufacturer: 'dcim/manufacturers' },
    unique: [words('manufacturer model'), words('manufacturer slug')],
    search: ['model'],
  },
  'dcim/interface-templates': {
    type: 'dcim.interfacetemplate',
    required: words('device_type name type'),
    fields: { name: '' },
    links: { device_type: 'dcim/device-types' },
    choices: { type: [] },
  },
  'dcim/devices': {
    type: 'dcim.device',
    required: words('site role device_type'),
    fields: { name: null, serial: '', asset_tag: null, comments: '', local_context_data: null, vc_position: null },
    links: {
      site,
      tenant,
      ...primary,
      role: 'dcim/device-roles',
      device_type: 'dcim/device-types',
      platform: 'dcim/platforms',
      rack: 'dcim/racks',
      virtual_chassis: 'dcim/virtual-chassis',
    },
    choices: { status: words('active offline planned staged failed inventory decommissioning') },
    unique: [words('site tenant name')],
    search: words('name serial asset_tag comments'),
  },
  'dcim/interfaces': {
    type: 'dcim.interface',
    required: words('device name type'),
    fields: { name: '', label: '', enabled: true, mtu: null, mac_address: null, mark_connected: false },
    links: { device, vrf, lag: 'dcim/interfaces', untagged_vlan: vlan, tagged_vlans: vlan },
    choices: { type: [], mode: words('access tagged tagged-all') },
    unique: [['device', 'name']],
    search: ['name', 'label'],
  },
  'dcim/mac-addresses': {
    type: 'dcim.macaddress',
    required: ['mac_address'],
    fields: { mac_address: '', assigned_object_type: null, assigned_object_id: null },
  },
  'dcim/cables': {
    type: 'dcim.cable',
    required: ['a_terminations', 'b_terminations'],
    fields: { label: '', a_terminations: [], b_terminations: [] },
    links: { tenant },
    choices: { status: words('connected planned decommissioning') },
    search: ['label'],
  },
  'virtualization/clusters': {
    type: 'virtualization.cluster',
    required: ['name', 'type'],
    fields: { name: '' },
    links: { site, tenant, type: 'virtualization/cluster-types' },
    choices: { status: words('active planned staging decommissioning offline') },
    search: ['name'],
  },
  'virtualization/virtual-machines': {
    type: 'virtualization.virtualmachine',
    required: ['name'],
    fields: { name: '', vcpus: null, memory: null, comments: '' },
    links: { site, tenant, ...primary, cluster: 'virtualization/clusters', role: 'dcim/device-roles' },
    choices: { status: words('active offline planned staged failed decommissioning') },
    search: ['name', 'comments'],
  },
  'virtualization/interfaces': {
    type: 'virtualization.vminterface',
    required: ['virtual_machine', 'name'],
    fields: { name: '', mac_address: null },
    links: { vrf, virtual_machine: 'virtualization/virtual-machines' },
    search: ['name'],
  },
  'ipam/vrfs': {
    type: 'ipam.vrf',
    required: ['name'],
    fields: { name: '', rd: null },
    links: { tenant },
    search: ['name', 'rd'],
  },
  'ipam/ip-ranges': {
    type: 'ipam.iprange',
    required: ['start_address', 'end_address'],
    fields: { start_address: '', end_address: '', mark_utilized: false, mark_populated: false },
    links: { tenant, vrf, role: 'ipam/roles' },
    choices: { status: words('active reserved deprecated') },
    search: ['start_address', 'end_address'],
  },
  'ipam/aggregates': {
    type: 'ipam.aggregate',
    required: ['prefix', 'rir'],
    fields: { prefix: '' },
    links: { tenant, rir: 'ipam/rirs' },
    search: ['prefix'],
  },
  'ipam/prefixes': {
    type: 'ipam.prefix',
    required: ['prefix'],
    fields: { prefix: '', is_pool: false, mark_utilized: false },
    links: { site, tenant, vlan, vrf, role: 'ipam/roles' },
    choices: { status: words('active container reserved deprecated') },
    search: ['prefix'],
  },
  'ipam/ip-addresses': {
    type: 'ipam.ipaddress',
    required: ['address'],
    fields: { address: '', dns_name: '', assigned_object_type: null, assigned_object_id: null },
    links: { tenant, vrf },
    choices: {
      status: words('active reserved deprecated dhcp slaac'),
      role: words('loopback secondary anycast vip vrrp hsrp glbp carp'),
    },
    search: ['dns_name'],
  },
  'ipam/vlans': {
    type: 'ipam.vlan',
    required: ['vid', 'name'],
    fields: { vid: 0, name: '' },
    links: { site, tenant, role: 'ipam/roles', group: 'ipam/vlan-groups' },
    choices: { status: words('active reserved deprecated') },
    search: ['name'],
  },
  'ipam/fhrp-groups': {
    type: 'ipam.fhrpgroup',
    required: ['protocol', 'group_id'],
    fields: { name: '', protocol: '', group_id: 0, auth_key: '' },
  },
  'circuits/circuits': {
    type: 'circuits.circuit',
    required: words('cid provider type'),
    fields: { cid: '', comments: '' },
    links: { tenant, provider: 'circuits/providers', type: 'circuits/circuit-types' },
    choices: { status: words('active planned provisioning offline deprovisioning decommissioned') },
    search: ['cid', 'comments'],
  },
  'extras/custom-fields': {
    type: 'extras.customfield',
    required: words('name type object_types'),
    fields: { name: '', label: '', object_types: [], required: false, default: null, validation_maximum: null },
    links: { choice_set: 'extras/custom-field-choice-sets' },
    choices: { type: [], ui_visible: words('always if-set hidden') },
    unique: [['name']],
  },
  'extras/custom-field-choice-sets': {
    type: 'extras.customfieldchoiceset',
    required: ['name'],
    fields: { name: '', extra_choices: [] },
  },
  'extras/webhooks': {
    type: 'extras.webhook',
    required: ['name', 'payload_url'],
    fields: { name: '', payload_url: '', secret: '', http_method: 'POST', body_template: '', ssl_verification: true },
    unique: [['name']],
  },
  'extras/event-rules': {
    type: 'extras.eventrule',
    required: words('name object_types event_types action_object_type action_object_id'),
    fields: { name: '', enabled: true, object_types: [], event_types: [], action_object_type: '', action_object_id: 0 },
    choices: { action_type: ['webhook', 'script'] },
    unique: [['name']],
  },
};

export const pathOfType = (type: unknown): string | undefined =>
  Object.keys(MODELS).find((path) => MODELS[path]?.type === type);

/** The models whose `site` is a `scope` from 4.2. */
export const SCOPED = ['ipam/prefixes', 'virtualization/clusters'];
