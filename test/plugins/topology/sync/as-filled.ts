import { NetBoxClient, slugFor } from 'porterbot/netbox';
import { differencesOf, findDrift } from '../../../../src/plugins/topology/drift';
import type { Device, Network } from '../../../../src/plugins/topology/network/model';
import { applyPlan, planSync } from '../../../../src/plugins/topology/sync';
import { tally } from '../../../../src/plugins/topology/sync/plan';
import { cdp, networkOf, vlans } from '../networks';
import { findingOrMaking } from './named';

const GI = 'GigabitEthernet';
const version = (serial: string, model = 'C9300') => ({
  'show version': `Cisco IOS Software, Version 17.9.4\ncisco ${model} (X86) processor\nProcessor board ID ${serial}\n`,
});
const channel = (...members: string[]) => ({
  'show etherchannel summary': `Group  Port-channel  Protocol    Ports\n------+-------------+-----------+------\n1      Po1(SU)         LACP      ${members.map((port) => `${port}(P)`).join('  ')}\n`,
});
const having = (network: Network, name: string, facts: Partial<Device>) =>
  Object.assign(
    network.devices.find((device) => device.name === name)!,
    facts,
  ) && network;
const stackOf = (...serials: string[]) => ({
  members: serials.map((serial, at) => ({ number: at + 1, serial, model: null })),
});

/** Sync and drift where NetBox has stacks, other names and custom fields. Each test has its own site and names. */
export function describeAsFilled(connection: () => { url: string; token: string }) {
  let netbox: NetBoxClient;
  let [maker, role, type]: any[] = [];
  const make = (path: string, ...objects: object[]) => netbox.createAll<any>(path, objects);
  const all = (path: string, query = {}) => netbox.all<any>(path, query);
  const named = findingOrMaking(() => netbox);

  beforeAll(async () => {
    netbox = new NetBoxClient({ ...connection(), timeoutMs: 100_000 });
    [maker, role] = [await named('dcim/manufacturers', 'Cisco'), await named('dcim/device-roles', 'Access')];
    [type] = await make('dcim/device-types', { manufacturer: maker.id, model: 'C9300', slug: 'c9300' });
  });
  afterAll(() => netbox?.close());

  async function devicesIn(siteName: string, ...devices: object[]) {
    const site = (await named('dcim/sites', siteName)).id;
    return make('dcim/devices', ...devices.map((fields) => ({ site, role: role.id, device_type: type.id, ...fields })));
  }
  async function chassisIn(site: string, name: string, ...members: object[]) {
    const [{ id }] = await make('dcim/virtual-chassis', { name });
    return devicesIn(site, ...members.map((fields, at) => ({ ...fields, virtual_chassis: id, vc_position: at + 1 })));
  }
  const ports = (...wanted: [device: any, name: string][]) =>
    make('dcim/interfaces', ...wanted.map(([{ id }, name]) => ({ device: id, name, type: '1000base-t' })));
  const cable = (a: any, b: any, fields = {}) => {
    const [a_terminations, b_terminations] = [a, b].map(({ id }) => [{ object_type: 'dcim.interface', object_id: id }]);
    return { a_terminations, b_terminations, ...fields };
  };
  const wiringOf = async (site: string) =>
    (await all('dcim/interfaces', { site: slugFor(site) }))
      .map(({ device, name, lag, link_peers: [peer] }) =>
        `${device.name} ${name}${lag ? ` in ${lag.name}` : ''}${peer ? ` to ${peer.device.name}` : ''}`.replace(
          GI,
          'Gi',
        ),
      )
      .sort();
  async function sync(network: Network, site: string, fields = {}) {
    const plan = await planSync(netbox, network, { site, fields });
    expect((await applyPlan(netbox, plan)).refused).toEqual(plan.refused);
    return plan;
  }

  test("a stack is its virtual chassis, and each cable goes on the port's member", async () => {
    const [one, two] = await chassisIn(
      'Izmir',
      'i-stack',
      { name: 'i-1', serial: 'IA' },
      { name: 'i-2', serial: 'IB' },
    );
    // Each member has the ports of its type, numbered as for the first.
    await ports([one, `${GI}1/0/1`], [two, `${GI}1/0/1`], [two, `${GI}2/0/2`]);
    const links = ['Gi1/0/1', 'Gi2/0/1', 'Gi2/0/2', 'Gi3/0/1'].map((port, at) => [port, 'i-core', `Gi0/${at}`] as any);
    const network = networkOf({ 'i-stack': { ...version('IB'), ...cdp(...links), ...channel('Gi2/0/1') } });
    const plan = await sync(network, 'Izmir');
    expect([plan.conflicts, plan.skipped]).toEqual([[], [expect.stringContaining('which member of i-stack')]]);
    expect(await wiringOf('Izmir')).toEqual([
      'i-1 Gi1/0/1 to i-core',
      'i-1 Port-channel1',
      'i-2 Gi1/0/1',
      'i-2 Gi2/0/1 in Port-channel1 to i-core',
      'i-2 Gi2/0/2 to i-core',
      'i-core Gi0/0 to i-1',
      'i-core Gi0/1 to i-2',
      'i-core Gi0/2 to i-2',
    ]);

    const again = await planSync(netbox, having(network, 'i-stack', stackOf('IX', 'IB', 'IC')));
    expect([again.creations, again.conflicts]).toEqual([
      [],
      [
        'i-stack, member 1 (i-1): its serial number is IX, but NetBox has IA.',
        'i-stack: NetBox lacks its member 3, with the serial number IC.',
      ],
    ]);
    // A neighbour knows the stack only by its name.
    const seen = networkOf({ 'i-core': cdp(['Gi0/2', 'I-STACK.example.com', 'Gi2/0/2']) });
    expect((await planSync(netbox, seen)).creations).toEqual([]);
  });

  test('members that are scanned apart keep their own ports, and those without a chassis are found by serial', async () => {
    const [a, b] = await chassisIn('Jena', 'j-pair', { name: 'j-a' }, { name: 'j-b' });
    await devicesIn('Jena', { name: 'j-s1', serial: 'J1' }, { name: 'j-s2', serial: 'j2' });
    await ports([a, `${GI}1/1`], [b, `${GI}1/2`]);
    const network = networkOf({
      'j-a': cdp(['Gi1/1', 'j-b', 'Gi1/1'], ['Gi1/2', 'j-s', 'Gi2/0/1']),
      'j-s': { ...version('J1'), ...cdp(['Gi2/0/1', 'j-a', 'Gi1/2']) },
    });
    await sync(having(network, 'j-s', stackOf('J1', 'J2')), 'Jena');
    expect(await wiringOf('Jena')).toEqual([
      'j-a Gi1/1 to j-b',
      'j-a Gi1/2 to j-s2',
      'j-b Gi1/1 to j-a',
      'j-b Gi1/2',
      'j-s2 Gi2/0/1 to j-a',
    ]);
  });

  test('a serial number finds a renamed switch, and where it contradicts the name nothing is picked', async () => {
    const serials = {
      'k-old': 'K1',
      'k-swapped': 'K2',
      'k-spare': 'K3',
      'k-twin-1': 'K4',
      'k-twin-2': 'K4',
      'k-vm': 'K5',
    };
    await devicesIn('Kiel', ...Object.entries(serials).map(([name, serial]) => ({ name, serial })));
    const network = networkOf({
      'k-new': { ...version('K1'), ...cdp(['Gi0/1', 'k-vm', 'Gi0/1']) },
      'k-old': version('K9'),
      'k-swapped': version('K3'),
      'k-twin': version('K4'),
    });
    const plan = await sync(network, 'Kiel');
    expect(plan.conflicts).toEqual([
      'k-new: NetBox calls the device with its serial number K1 "k-old", in Kiel.',
      "k-old: NetBox's k-old has the serial number of k-new.",
      expect.stringMatching(/^k-swapped: its name is that of .*k-swapped.* serial number is that of k-spare/),
      expect.stringContaining('its serial number on k-twin-1 in Kiel and k-twin-2 in Kiel'),
    ]);
    expect([plan.of('device'), await wiringOf('Kiel')]).toEqual([[], ['k-old Gi0/1 to k-vm', 'k-vm Gi0/1 to k-old']]);
  });

  test("a type's ports join their port-channel, also after a failure, but not on another's device", async () => {
    const [{ id }] = await make('dcim/device-types', { manufacturer: maker.id, model: 'L-24', slug: 'l-24' });
    await make(
      'dcim/interface-templates',
      ...[1, 2].map((n) => ({ device_type: id, name: `${GI}0/${n}`, type: 'other' })),
    );
    await devicesIn('Lyon', { name: 'l-old', device_type: id });
    // Only the first member shows a neighbour.
    const side = (far: string, serial: string) => ({
      ...version(serial, 'L-24'),
      ...cdp(['Gi0/1', far, 'Gi0/1']),
      ...channel('Gi0/1', 'Gi0/2'),
    });
    const network = networkOf({ 'l-new': side('l-old', 'L1'), 'l-old': side('l-new', 'L2') });
    const flaky = new NetBoxClient({ ...connection(), timeoutMs: 100_000 });
    flaky.updateAll = () => Promise.reject(new Error('The answer was lost'));
    const plan = await planSync(netbox, network, { site: 'Lyon' });
    expect(tally(plan.creations)).toMatch(/1 device, 1 port-channel, 2 port-channel members, 1 cable$/);
    await expect(applyPlan(flaky, plan).finally(() => flaky.close())).rejects.toThrow('lost');
    await sync(network, 'Lyon');
    expect(await wiringOf('Lyon')).toEqual([
      'l-new Gi0/1 in Port-channel1 to l-old',
      'l-new Gi0/2 in Port-channel1',
      'l-new Port-channel1',
      'l-old Gi0/1 to l-new',
      'l-old Gi0/2',
    ]);
    expect((await planSync(netbox, network)).creations).toEqual([]);
  });

  test('drift is empty after a sync, and then names each kind of difference', async () => {
    const links = [1, 2, 3].map((n) => [`Gi0/${n}`, 'm2', `Gi0/${n}`] as any);
    const before = networkOf({ m1: { ...version('M1'), ...vlans(1, 50, 51), ...cdp(...links) }, m2: version('M2') });
    await sync(before, 'Metz');
    expect(differencesOf(await findDrift(netbox, before))).toEqual([]);

    const [[m1], other] = [await all('dcim/devices', { name: 'm1' }), await named('dcim/device-roles', 'Server')];
    const [box] = await make('dcim/device-types', {
      manufacturer: maker.id,
      model: 'Rack server',
      slug: 'rack-server',
    });
    const [gone, server, planned] = await devicesIn(
      'Metz',
      { name: 'm-gone' },
      { name: 'm-server', role: other.id, device_type: box.id },
      { name: 'm-planned', status: 'planned' },
    );
    const ends = await ports(
      [m1, 'Gi0/7'],
      [gone, 'Gi0/1'],
      [m1, 'Gi0/8'],
      [server, 'eth0'],
      [m1, 'Gi0/9'],
      [planned, 'Gi0/1'],
    );
    await make(
      'dcim/cables',
      cable(ends[0], ends[1]),
      cable(ends[2], ends[3]),
      cable(ends[4], ends[5], { status: 'planned' }),
    );
    await make(
      'ipam/vlans',
      { vid: 53, name: 'shared' },
      { vid: 54, name: 'later', site: m1.site.id, status: 'reserved' },
    );
    const after = networkOf({
      m1: {
        ...version('M9'),
        ...vlans(1, 50, 52),
        ...cdp(['Gi0/1', 'm-two', 'Gi0/1'], ['Gi0/2', 'm3', 'Gi0/1'], ['Gi0/4', 'm-two', 'Gi0/4']),
      },
      'm-two': { ...version('M2'), ...vlans(1), ...cdp(['Gi0/1', 'm1', 'Gi0/1']) },
    });
    expect(await findDrift(netbox, after)).toEqual({
      onlyInScan: ['m3 (C9200)'],
      onlyInNetBox: ['m-gone in Metz'],
      devices: ['m-two: NetBox calls the device with its serial number M2 "m2", in Metz.'],
      serials: ['m1: its serial number is M9, but NetBox has M1.'],
      cables: [
        `m-two ${GI}0/4 - m1 ${GI}0/4: only in the scan.`,
        `m1 ${GI}0/2 - m3 ${GI}0/1: in NetBox, m1 ${GI}0/2 already has a cable to m2 ${GI}0/2.`,
        `m1 ${GI}0/3 - m2 ${GI}0/3: only in NetBox.`,
        'm1 Gi0/7 - m-gone Gi0/1: only in NetBox.',
      ],
      vlans: ['VLAN 52 "net-52" in Metz: only in the scan, on m1.', 'VLAN 51 "net-51" in Metz: only in NetBox.'],
      notCompared: [],
    });
    await expect(findDrift(netbox, after, { site: 'Atlantis' })).rejects.toThrow('no site called "Atlantis"');
  });

  // This comes last, since its required fields would have NetBox refuse the other tests' objects.
  test('the plan names what a custom field would have refused, and the inventory gives values of each type', async () => {
    const types = (await netbox.isAtLeast('4.0')) ? 'object_types' : 'content_types';
    const [tiers] = await make('extras/custom-field-choice-sets', { name: 'Tiers', extra_choices: [['g', 'Gold']] });
    await make(
      'extras/custom-fields',
      ...[
        { name: 'owner', label: 'Owning team', type: 'text', required: true },
        { name: 'floor', type: 'integer', validation_maximum: 9 },
        { name: 'tier', type: 'select', choice_set: tiers.id },
        { name: 'backed_up', type: 'boolean', required: true, default: true },
      ].map((field) => ({ ...field, [types]: ['dcim.device'] })),
      { name: 'ticket', type: 'text', required: true, [types]: ['dcim.cable'] },
    );
    const network = networkOf({ n1: { ...version('N1'), ...cdp(['Gi0/1', 'n2', 'Gi0/1']) }, n3: version('N3') });
    const bare = await planSync(netbox, network, { site: 'Nice' });
    expect([bare.creations, bare.refused[0]]).toEqual([
      [],
      'The device n1 (C9300) in Nice: the required custom field owner ("Owning team") has no value.',
    ]);

    having(network, 'n1', { customFields: { owner: '007', floor: '3', tier: 'gold', onwer: 'x' } });
    having(network, 'n3', { customFields: { floor: '12', tier: 'tin' } });
    const plan = await sync(network, 'Nice', { owner: 'Networks' });
    expect(plan.refused).toEqual([
      expect.stringMatching(/^The device n3.*floor takes a number of at most 9, and .*tier takes one of g\.$/),
      expect.stringMatching(/^The cable n1 .*ticket has no value/),
    ]);
    expect(plan.skipped[0]).toBe('The values for onwer: NetBox has no custom field of that name.');
    const values = (await all('dcim/devices', { site: 'nice' })).map(({ custom_fields }) => custom_fields);
    expect(values).toMatchObject([{ owner: '007', floor: 3, backed_up: true }, { owner: 'Networks' }]);
    expect(values[0].tier.value ?? values[0].tier).toBe('g');

    await sync(having(network, 'n1', { customFields: { ticket: 'T-1' } }), 'Nice');
    expect(await all('dcim/cables', { site: 'nice' })).toMatchObject([{ custom_fields: { ticket: 'T-1' } }]);
  });
}
