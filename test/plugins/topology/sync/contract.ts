import { NetBoxClient } from 'porterbot/netbox';
import type { Network } from '../../../../src/plugins/topology/network/model';
import { applyPlan, planSync } from '../../../../src/plugins/topology/sync';
import { tally } from '../../../../src/plugins/topology/sync/plan';
import { sixSwitches } from '../../../../src/sandbox/lab/model';
import { cdp, labNetwork, lldp, networkOf, vlans } from '../networks';
import { findingOrMaking } from './named';

/** What a sync does, on the stand-in and on a real NetBox alike. Each test has its own site and names of devices. */
export function describeSync(connection: () => { url: string; token: string }) {
  let netbox: NetBoxClient;
  beforeAll(() => (netbox = new NetBoxClient(connection())));
  afterAll(() => netbox?.close());

  const all = (path: string, query = {}) => netbox.all<any>(path, query);
  const named = findingOrMaking(() => netbox);
  let box: { id: number } | undefined;
  async function device(name: string, site: string) {
    const manufacturer = (await named('dcim/manufacturers', 'Acme')).id;
    box ??= await netbox.create('dcim/device-types', { manufacturer, model: 'Box', slug: 'box' });
    return netbox.create('dcim/devices', {
      name,
      site: (await named('dcim/sites', site)).id,
      role: (await named('dcim/device-roles', 'Core')).id,
      device_type: box.id,
    });
  }
  const port = (owner: { id: number }, name: string, type = '1000base-t') =>
    netbox.create('dcim/interfaces', { device: owner.id, name, type });
  const end = ({ id }: { id: number }) => [{ object_type: 'dcim.interface', object_id: id }];
  const portsOf = async (name: string) =>
    (await all('dcim/interfaces', { device: name })).map(
      ({ name, lag, link_peers: [peer] }) =>
        `${name}${lag ? ` in ${lag.name}` : ''}${peer ? ` to ${peer.device.name} ${peer.name}` : ''}`,
    );

  /** Syncs, and shows that a second run has nothing to create. */
  async function sync(network: Network, site?: string) {
    const plan = await planSync(netbox, network, { site });
    expect((await applyPlan(netbox, plan)).refused).toEqual([]);
    const again = await planSync(netbox, network, { site });
    expect([again.creations, again.conflicts]).toEqual([[], plan.conflicts]);
    return plan;
  }

  test('the lab is planned without a write, and then created whole, with cables on the members of a port-channel', async () => {
    const lab = labNetwork(sixSwitches());
    const plan = await planSync(netbox, lab, { site: 'Lab' });
    expect(tally(plan.creations)).toBe(
      '1 site, 1 manufacturer, 1 device type, 1 role, 6 devices, 2 port-channels, 16 interfaces, 4 VLANs, 8 cables',
    );
    expect(await all('dcim/sites')).toEqual([]);
    await sync(lab, 'Lab');
    expect(await all('dcim/devices', { name: 'SW4' })).toMatchObject([
      { serial: 'LABC0000204', site: { name: 'Lab' }, device_type: { model: 'WS-C2960X-24TS-L' } },
    ]);
    expect(await portsOf('SW4')).toEqual([
      'Port-channel1',
      'GigabitEthernet0/1 in Port-channel1 to SW3 GigabitEthernet0/3',
      'GigabitEthernet0/2 in Port-channel1 to SW3 GigabitEthernet0/4',
      'GigabitEthernet0/3 to SW5 GigabitEthernet0/1',
      'GigabitEthernet0/4 to SW6 GigabitEthernet0/1',
    ]);
    expect((await all('ipam/vlans')).map(({ vid, name }) => `${vid} ${name}`)).toEqual([
      '1 default',
      '10 Staff',
      '20 Voice',
      '99 Management',
    ]);
    expect((await planSync(netbox, lab)).creations).toEqual([]);
  });

  test('a port that has a cable is a conflict, the first cable stays, and the rest goes on', async () => {
    const [a, other] = [await device('B1.example.com', 'Bergen'), await device('b-other', 'Bergen')];
    await netbox.create('dcim/cables', {
      a_terminations: end(await port(a, 'Gi0/1')),
      b_terminations: end(await port(other, 'eth0')),
    });
    await port(a, 'Gi0/3', 'virtual');
    await netbox.create('ipam/vlans', { vid: 30, name: 'Printers', site: (await named('dcim/sites', 'Bergen')).id });
    const plan = await sync(
      networkOf({
        b1: { ...vlans(30), ...cdp(['Gi0/1', 'b2', 'Gi0/1'], ['Gi0/2', 'b2', 'Gi0/2'], ['Gi0/3', 'b2', 'Gi0/3']) },
      }),
    );
    expect(plan.conflicts).toEqual([
      expect.stringContaining('b1 GigabitEthernet0/1 already has a cable to b-other eth0'),
      expect.stringContaining('b1 GigabitEthernet0/3 has the type virtual'),
      'VLAN 30 in Bergen is "net-30" on the switches, but "Printers" in NetBox.',
    ]);
    expect(await portsOf('B1.example.com')).toEqual([
      'Gi0/1 to b-other eth0',
      'Gi0/3',
      'GigabitEthernet0/2 to b2 GigabitEthernet0/2',
    ]);
    expect(await all('dcim/devices', { name: 'b2' })).toMatchObject([{ site: { name: 'Bergen' } }]);
  });

  test('models whose slugs clash are both created', async () => {
    const models = ['x3550 M5 -[54]-', 'x3550 M5: -[54]-'];
    await sync(
      networkOf({
        c1: cdp(
          ['Gi0/1', 'c-a', 'eth0', { model: models[0], can: 'Host' }],
          ['Gi0/2', 'c-b', 'eth0', { model: models[1], can: 'Host' }],
        ),
      }),
      'Cork',
    );
    expect((await all('dcim/device-types', { q: 'x3550' })).map(({ model }) => model)).toEqual(models);
  });

  test('no interface is named after a MAC address, and a loop, a hub or a phone gets no cable', async () => {
    const d1 = {
      ...lldp(['Gi0/1', 'd2', '00:00:5e:00:53:02']),
      ...cdp(
        ['Gi0/2', 'd1', 'Gi0/3'],
        ['Gi0/4', 'd3', 'Gi0/1'],
        ['Gi0/4', 'd4', 'Gi0/1'],
        ['Gi0/5', 'SEP01', 'Port 1', { can: 'Host Phone' }],
      ),
    };
    const plan = await sync(networkOf({ d1 }), 'Delft');
    expect(plan.of('device').map(({ label }) => label.split(' ')[0])).toEqual(['d1', 'd2', 'd3', 'd4']);
    expect([await portsOf('d1'), await portsOf('d2'), plan.skipped.length]).toEqual([[], [], 3]);
  });

  test('of two devices with one name, none is picked unless the site is named', async () => {
    await device('e1', 'Essen');
    await device('e1', 'Espoo');
    const network = networkOf({ e1: cdp(['Gi0/1', 'e2', 'Gi0/1']) });
    const plan = await planSync(netbox, network);
    expect([plan.conflicts, plan.of('cable')]).toEqual([
      [expect.stringContaining('NetBox has e1 in Essen and e1 in Espoo')],
      [],
    ]);
    expect((await sync(network, 'espoo')).of('cable')).toHaveLength(1);
  });

  test('a type is found by its part number, and the interfaces of its template are used', async () => {
    const manufacturer = (await named('dcim/manufacturers', 'Cisco')).id;
    const type = await netbox.create('dcim/device-types', {
      manufacturer,
      model: 'Catalyst 9200-24T',
      slug: 'c9200-24t',
      part_number: 'C9200-24T',
    });
    await netbox.create('dcim/interface-templates', { device_type: type.id, name: 'Gi0/1', type: '1000base-t' });
    const version = 'Cisco IOS Software, Version 17.9.4\ncisco C9200-24T (ARM64) processor';
    await sync(networkOf({ f1: { 'show version': version, ...cdp(['GigabitEthernet0/1', 'f2', 'Gi0/1']) } }), 'Faro');
    expect(await portsOf('f1')).toEqual(['Gi0/1 to f2 GigabitEthernet0/1']);
  });

  test('a cable that someone makes after the plan is refused alone', async () => {
    const [near, far] = [
      await port(await device('g1', 'Graz'), 'Gi0/1'),
      await port(await device('g-other', 'Graz'), 'eth0'),
    ];
    const plan = await planSync(netbox, networkOf({ g1: cdp(['Gi0/1', 'g2', 'Gi0/1'], ['Gi0/2', 'g2', 'Gi0/2']) }));
    await netbox.create('dcim/cables', { a_terminations: end(near), b_terminations: end(far) });
    expect((await applyPlan(netbox, plan)).refused).toEqual([
      expect.stringContaining('The cable g1 GigabitEthernet0/1'),
    ]);
    expect(await portsOf('g1')).toEqual(['Gi0/1 to g-other eth0', 'GigabitEthernet0/2 to g2 GigabitEthernet0/2']);
  });

  test('after a failure at any write, even one that took effect, the next run does the rest', async () => {
    const network = networkOf({ h1: { ...vlans(40), ...cdp(['Gi0/1', 'h2', 'Gi0/1', { model: 'H-1' }]) } });
    const flaky = new NetBoxClient(connection());
    flaky.createAll = async (...given) => {
      await netbox.createAll(...given);
      throw new Error('The answer was lost');
    };
    const left: number[] = [];
    for (let plan; (plan = await planSync(netbox, network, { site: 'Hull' })).creations.length && left.length < 10;) {
      left.push(plan.creations.length);
      await expect(applyPlan(flaky, plan)).rejects.toThrow('lost');
    }
    await flaky.close();
    expect(left).toEqual([...new Set(left)].sort((a, b) => b - a));
    expect(await portsOf('h1')).toEqual(['GigabitEthernet0/1 to h2 GigabitEthernet0/1']);
    expect(await all('ipam/vlans', { vid: 40 })).toHaveLength(1);
  });
}
