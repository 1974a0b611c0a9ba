import type { NetBoxClient } from 'porterbot/netbox';
import { freeIn } from '../../../src/plugins/netbox/objects/free';
import { kindNamed } from '../../../src/plugins/netbox/objects/kinds';
import { showObject } from '../../../src/plugins/netbox/objects/show';
import { trace } from '../../../src/plugins/netbox/objects/trace';
import { readSearch } from '../../../src/plugins/netbox/search/request';
import { search } from '../../../src/plugins/netbox/search/search';
import { readable } from './behaviour';

/**
 * What the plugin does with stacks, groups, ranges and custom fields, which it adds to the demo data. A real NetBox
 * is slow, so `variants: false` leaves out the cases that only vary what is typed, and ask nothing new of NetBox.
 */
export function describeAsFilled(api: () => NetBoxClient, { variants = true } = {}) {
  const ifVariants = <T>(...cases: T[]) => (variants ? cases : []);
  const make = (path: string, ...objects: object[]) => api().createAll<any>(path, objects);
  const named = (name: string, fields = {}) => ({ name, slug: name.toLowerCase().replaceAll(' ', '-'), ...fields });
  const card = async (type: string, name: string) => readable(await showObject(api(), kindNamed(type), name));
  async function found(text: string) {
    const first = await search(api(), readSearch(text), 100_000);
    const parts = [first, ...(first.late ? [await first.late.results] : [])];
    expect(parts.flatMap(({ failures }) => failures)).toEqual([]);
    const lines = parts
      .flatMap(({ hits }) => hits)
      .map(async ({ kind, count, slice }) => `${kind.word}: ${(await slice(0, count)).map((item) => item.display)}`);
    return (await Promise.all(lines)).sort();
  }

  let [site, tenant, vrf, members]: any[] = [];
  beforeAll(async () => {
    const [nordics] = await make('dcim/regions', named('Nordics'));
    const [finland] = await make('dcim/regions', named('Finland', { parent: nordics.id }));
    [tenant] = await make('tenancy/tenants', named('Quay Ltd'));
    let other;
    [site, other] = await make('dcim/sites', named('Turku', { region: finland.id }), named('Porto'));
    [vrf] = await make('ipam/vrfs', { name: 'quay', rd: '65000:7', tenant: tenant.id });
    const [floor] = await make('dcim/locations', named('Quay floor', { site: site.id }));
    await make('virtualization/clusters', { name: 'quay-kvm', type: { slug: 'kvm' } });
    const scopes = { location: floor, region: nordics, site };
    const groups = await make(
      'ipam/vlan-groups',
      ...Object.entries(scopes).map(([type, { id }]) => named(type, { scope_type: `dcim.${type}`, scope_id: id })),
      named('foreign', { scope_type: 'dcim.site', scope_id: other.id }),
    );
    await make(
      'ipam/vlans',
      ...groups.map((group, at) => ({ vid: 31 + at, name: `printers-${group.name}`, group: group.id })),
      { vid: 40, name: 'printers-own', site: site.id },
      { vid: 41, name: 'printers-global' },
    );

    const basics = { site: site.id, role: { slug: 'leaf-switch' }, device_type: { slug: 'mx204' } };
    const [chassis] = await make('dcim/virtual-chassis', { name: 'pile' });
    members = await make(
      'dcim/devices',
      ...[1, 2].map((vc_position) => ({
        ...basics,
        name: `unit ${vc_position}`,
        virtual_chassis: chassis.id,
        vc_position,
      })),
      { ...basics, name: 'far' },
    );
    const port = (at: number, name: string, fields = {}) => ({
      device: members[at].id,
      name,
      type: 'other',
      ...fields,
    });
    const [lag] = await make('dcim/interfaces', port(0, 'Port-channel1', { type: 'lag' }));
    const [, near, far] = await make(
      'dcim/interfaces',
      port(0, 'GigabitEthernet1/0/1', { lag: lag.id }),
      port(1, 'GigabitEthernet2/0/1', { lag: lag.id, description: 'Quay lift', mtu: 9216, vrf: vrf.id }),
      port(2, 'Gi0/9'),
      port(0, 'TenGigabitEthernet1/0/1'),
      port(0, 'GigabitEthernet11/0/1'),
      port(0, 'TwoGigabitEthernet1/1/1'),
      port(0, 'TwentyFiveGigE1/1/1'),
      port(0, 'mgmt0'),
      port(1, 'mgmt0'),
    );
    const end = ({ id }: any) => [{ object_type: 'dcim.interface', object_id: id }];
    await make('dcim/cables', { a_terminations: end(near), b_terminations: end(far), label: 'QUAY-7' });

    const inVrf = (fields: object) => ({ vrf: vrf.id, ...fields });
    await make(
      'ipam/prefixes',
      ...[
        { prefix: '172.16.0.0/16', status: 'container' },
        { prefix: '172.16.0.0/21', description: 'Quay campus', tenant: tenant.id },
        { prefix: '172.16.0.0/24', mark_utilized: true },
        { prefix: '172.17.0.0/24' },
        { prefix: '172.18.0.0/20' },
        { prefix: '172.18.1.0/24' },
        { prefix: '2001:db8:7::/48' },
        { prefix: '2001:db8:7::/64' },
      ].map(inVrf),
      { prefix: '172.17.0.0/24', description: 'Quay, global' },
    );
    await make(
      'ipam/ip-ranges',
      ...[
        {
          start_address: '172.17.0.1/24',
          end_address: '172.17.0.99/24',
          mark_utilized: true,
          description: 'Quay DHCP',
        },
        { start_address: '172.18.0.1/20', end_address: '172.18.15.251/20', mark_utilized: true },
      ].map(inVrf),
    );
    await make(
      'ipam/ip-addresses',
      inVrf({ address: '172.16.8.1/16', assigned_object_type: 'dcim.interface', assigned_object_id: near.id }),
      inVrf({ address: '172.18.15.253/32' }),
      { address: '172.16.8.2/16' },
    );
  });

  describe('search', () => {
    const [range, port] = ['range: 172.17.0.1-99/24', 'interface: GigabitEthernet2/0/1'];
    const quay = expect.stringMatching(/^vrf: quay/);
    test.each<[string, unknown[]]>([
      [
        'quay',
        [
          'cable: QUAY-7',
          'cluster: quay-kvm',
          port,
          'location: Quay floor',
          expect.stringMatching(/^prefix: (?=.*172.16.0.0\/21).*172.17.0.0\/24/),
          range,
          'tenant: Quay Ltd',
          quay,
        ],
      ],
      ['quay tenant:"Quay Ltd"', ['prefix: 172.16.0.0/21', 'tenant: Quay Ltd', quay]],
      ['quay vrf:QUAY', [port, 'prefix: 172.16.0.0/21', range, quay]],
      ['quay vrf:65000:7 type:prefix', ['prefix: 172.16.0.0/21']],
      ['quay vrf:global', ['prefix: 172.17.0.0/24']],
      ['quay site:turku type:cable,location,cluster,interface', ['cable: QUAY-7', port, 'location: Quay floor']],
      ['172.17.0.50', ['prefix: 172.17.0.0/24,172.17.0.0/24', range]],
      ...ifVariants<[string, string[]]>(
        ['172.17.0.100 type:range', []],
        ['2/0/1 type:interface', [port]],
        ['printers site:porto type:vlan', ['vlan: printers-foreign (34)']],
      ),
      [
        'printers site:Turku type:vlan',
        ['vlan: printers-own (40),printers-location (31),printers-region (32),printers-site (33)'],
      ],
      ['32 site:porto site:turku type:vlan', ['vlan: printers-region (32)']],
    ])('%s', async (text, expected) => expect(await found(text)).toEqual(expected));

    test('an exact name leads its kind, however many others match', async () => {
      const names = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', ''].map((start) => `${start}zone`);
      await make('ipam/vrfs', ...names.map((name) => ({ name })));
      expect(await found('ZONE type:vrf')).toEqual([`vrf: ${[names.pop(), ...names]}`]);
    });

    test.each([
      ['vrf:nosuch type:prefix', /No such VRF .*nosuch/],
      ['tenant:nosuch type:tenant,prefix', /No such tenant/],
      ['site:nosuch type:vlan', /No such site/],
      ['type:device vrf:quay', 'Devices cannot be narrowed by `vrf:`'],
    ])('%s is refused', (text, message) => expect(found(text)).rejects.toThrow(message));
  });

  describe('free', () => {
    const free = async (prefix: string) => readable(await freeIn(api(), `${prefix}@quay`)).replaceAll('`', '');

    test.each([
      [
        '172.17.0.0/24',
        /addresses: 172.17.0.100\/24\n[^]*subnets: 172.17.0.100\/30\n[^]*used: 172.17.0.1-99\/24 · Quay DHCP/,
      ],
      ['172.16.0.0/16', /addresses: 172.16.8.0\/16\n172.16.8.2\/16\n[^]*subnets: 172.16.8.0\/21\n/],
      ['172.18.0.0/20', /Free addresses: 172.18.15.252\/20\n172.18.15.254\/20\nFree subnets/],
      ['172.18.1.0/24', /Free addresses: None\nFree subnets: None/],
      ['2001:db8:7::/48', /addresses: 2001:db8:7:1::\/48\n2001:db8:7:1::1\/48/],
      ['172.16.0.0/24', /whole prefix is marked as used.*$/],
    ])('in %s', async (prefix, expected) => expect(await free(prefix)).toMatch(expected));
  });

  describe('a port', () => {
    test.each([
      'pile gi2/0/1',
      ...ifVariants('pile@turku Gig 2/0/1', 'unit 1 Gi2/0/1', '"unit 2" GigabitEthernet2/0/1'),
    ])('has a card as %s', async (name) =>
      expect(await card('interface', name)).toMatch(
        /^Quay lift[^]*Port-channel: unit 1 Port-channel1[^]*Connected to: far Gi0\/9[^]*IP addresses: 172.16.8.1\/16[^]*MTU: 9216/,
      ),
    );

    test('is traced by a short name, or by the long one of a short name', async () => {
      const path = ['unit 2 GigabitEthernet2/0/1', '↓ cable QUAY-7', 'far Gi0/9'];
      expect(readable(await trace(api(), 'unit 1', 'Gi2/0/1'))).toBe(path.join('\n'));
      if (!variants) return;
      expect(readable(await trace(api(), 'far', 'GigabitEthernet0/9'))).toBe(path.reverse().join('\n'));
      expect((await trace(api(), 'pile', 'Gi1/0/1')).title).toMatch(/1 GigabitEthernet1\/0\/1$/);
    });

    if (variants)
      test('is never picked from several', async () => {
        await expect(trace(api(), 'pile', 'Tw1/1/1')).rejects.toThrow(/Which do you mean[^]*TwentyFive/);
        await expect(trace(api(), 'pile', 'mgmt0')).rejects.toThrow('Which do you mean');
        expect((await trace(api(), 'unit 2', 'mgmt0')).title).toBe('Trace of unit 2 mgmt0');
        await expect(card('interface', 'Gi2/0/1')).rejects.toThrow('Name the device and then');
      });

    test('that is a port-channel shows its members', async () => {
      expect(await card('interface', 'pile Po1')).toContain(
        'Members: unit 1 GigabitEthernet1/0/1, unit 2 GigabitEthernet2/0/1',
      );
      expect(readable(await trace(api(), 'unit 2', 'po1'))).toMatch(
        /2 members.\s+unit 1 GigabitEthernet1\/0\/1\nIt has no cable.\s+unit 2 GigabitEthernet2\/0\/1\n.*\nfar Gi0\/9$/,
      );
    });
  });

  test.each([
    ['cable', 'quay-7', /End A: unit 2 GigabitEthernet2\/0\/1\nEnd B: far Gi0\/9/],
    ['range', '172.17.0.1', /^Quay DHCP/],
    ['range', '172.17.0.1-99/24', /^Quay DHCP/],
    ['vrf', 'Quay', /Route distinguisher: 65000:7/],
    ['vminterface', 'edge-monitor eth0', /IP addresses: 10.0.2.5\/24/],
  ])('the card of %s %s', async (type, name, expected) => expect(await card(type, name)).toMatch(expected));

  test('a custom field goes by its label, and is hidden by that or by NetBox', async () => {
    const types = { [(await api().isAtLeast('4.0')) ? 'object_types' : 'content_types']: ['dcim.location'] };
    await make(
      'extras/custom-fields',
      ...[
        { name: 'cc', label: 'Cost centre' },
        { name: 'door', label: 'Door PIN' },
        { name: 'memo', ui_visible: 'hidden' },
      ].map((field) => ({ ...field, ...types, type: 'text' })),
    );
    const custom_fields = { cc: 'K-12', door: 'hunter2', memo: 'hunter2' };
    await make('dcim/locations', named('Vault', { site: site.id, custom_fields }));
    const text = await card('location', 'vault');
    expect(text).toContain('Cost centre: K-12\nDoor PIN: [hidden]');
    expect(text).not.toMatch(/hunter2|memo/);
  });
}
