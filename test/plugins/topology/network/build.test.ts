import fc from 'fast-check';
import { portKey, portName } from '../../../../src/plugins/topology/network/ports';
import { formatVlans, NO_VLANS, typedVlans, VlanSet } from '../../../../src/plugins/topology/network/vlan-set';
import { sixSwitches } from '../../../../src/sandbox/lab/model';
import { cdp, labNetwork, linksIn, lldp, namesIn, networkOf, vlans } from '../networks';

const detail = (...entries: [name: string, port: string, description?: string][]) => ({
  'show lldp neighbors detail': entries
    .map(
      ([name, port, description = ''], index) =>
        `Chassis id: 0000.5e00.530${index}\nPort id: ${port}\nPort Description: ${description}\nSystem Name: ${name}\n`,
    )
    .join('-----\n'),
});
const JUNOS = 'Local Interface    Parent Interface    Chassis Id          Port info          System Name';

describe('links', () => {
  test('one that both protocols see from both ends is one', () => {
    const network = networkOf({
      sw1: {
        ...cdp(['GigabitEthernet0/1', 'sw2.example.com', 'GigabitEthernet0/2']),
        ...lldp(['Gi0/1', 'sw2', 'Gi0/2']),
      },
      sw2: lldp(['Gi0/2', 'sw1', 'Gi0/1']),
    });
    expect(linksIn(network)).toEqual(['sw1 Gi0/1 - sw2 Gi0/2']);
    expect(network.links[0]).toMatchObject({ protocols: ['cdp', 'lldp'], doubt: undefined });
  });

  test('so it is when the neighbour was not scanned', () => {
    const network = networkOf({
      sw1: { ...cdp(['Gig 0/1', 'sw2.example.com', 'GigabitEthernet0/2']), ...lldp(['Gi0/1', 'sw2', 'Gi0/2']) },
    });
    expect(linksIn(network)).toEqual(['sw1 Gi0/1 - sw2.example.com Gi0/2']);
  });

  test.each(['not advertised', 'null', '[DISABLED]'])('neighbours listed as %s are not one device', (name) => {
    const network = networkOf({ sw1: lldp(['Gi0/1', name, 'eth0']), sw2: lldp(['Gi0/1', name, 'eth0']) });
    expect(namesIn(network)).toEqual(['neighbour on sw1 Gi0/1', 'neighbour on sw2 Gi0/1', 'sw1', 'sw2']);
  });

  test('a name that IOS XR has cut finds its device', () => {
    const network = networkOf({ pe1: lldp(['Gi0/1', 'aggregat[...]', 'Gi0/2']), 'aggregation-7': vlans(1) });
    expect(linksIn(network)).toEqual(['aggregation-7 Gi0/2 - pe1 Gi0/1']);
  });

  test('the members of a port-channel are two links, with the settings of the channel', () => {
    const members = labNetwork(sixSwitches()).links.filter(({ ends }) => ends[0].bundle);
    expect(members.map(({ ends }) => ends.map(({ port, bundle, mode }) => `${port} ${bundle} ${mode?.mode}`))).toEqual([
      ['GigabitEthernet0/3 Port-channel1 trunk', 'GigabitEthernet0/1 Port-channel1 trunk'],
      ['GigabitEthernet0/4 Port-channel1 trunk', 'GigabitEthernet0/2 Port-channel1 trunk'],
    ]);
  });

  describe('without a summary of the port-channels', () => {
    const trunks = (...rows: string[]) =>
      [...rows, 'Port Vlans allowed on trunk', 'Po4 10', 'Eth1/1 10', ''].join('\n');

    test('a trunk whose members are unknown is a warning', () => {
      const table = trunks('Port Mode Encapsulation Status Native vlan', 'Po4 on 802.1q trunking 1');
      const network = networkOf({
        sw1: { ...cdp(['Gi0/1', 'sw2', 'Gi0/1']), ...vlans(10), 'show interfaces trunk': table },
      });
      expect(network.warnings).toEqual([
        'sw1: The members of Po4 are unknown, and count as allowing all VLANs. Add "show etherchannel summary".',
      ]);
    });

    test("NX-OS's table of trunks names the members, and the platform", () => {
      const table = trunks('Port Native Status Port', 'Eth1/1 1 trnk-bndl Po4', 'Po4 1 trunking --');
      const { warnings, links } = networkOf({
        sw1: { ...cdp(['Eth1/1', 'sw2', 'Gi0/1']), ...vlans(10), 'show interface trunk': table },
      });
      expect(warnings).toEqual([]);
      expect(links[0].ends[0]).toMatchObject({ bundle: 'port-channel4', device: { platform: 'cisco_nxos' } });
    });
  });

  test('detail without a local port is completed from the table, and gives the table its full names', () => {
    const [a, b] = ['access-switch-01.floor-1.example.com', 'access-switch-02.floor-2.example.com'];
    const network = networkOf({
      sw1: { ...detail([b, 'Gi0/9'], [a, 'Gi0/9']), ...lldp(['Gi0/1', a, 'Gi0/9'], ['Gi0/2', b, 'Gi0/9']) },
    });
    expect(linksIn(network)).toEqual([`${a} Gi0/9 - sw1 Gi0/1`, `${b} Gi0/9 - sw1 Gi0/2`]);
  });

  test('names that are cut to the same text are told apart by the far end', () => {
    const [a, b] = ['building-7-access-switch-a', 'building-7-access-switch-b'];
    const network = networkOf({
      core: lldp(['Gi0/1', a, 'Gi0/9'], ['Gi0/2', b, 'Gi0/9']),
      [a]: lldp(['Gi0/9', 'core', 'Gi0/1']),
      [b]: lldp(['Gi0/9', 'core', 'Gi0/2']),
    });
    expect(linksIn(network)).toEqual([`${a} Gi0/9 - core Gi0/1`, `${b} Gi0/9 - core Gi0/2`]);
  });

  test.each(['00:00:5e:00:53:02', '0000.5e00.5302', 'ae00.5e00.5302', '00 00 5e 00 53 02', '531'])(
    'the port id %s names no interface',
    (id) => {
      const network = networkOf({ sw1: lldp(['Gi0/1', 'sw2', id]) });
      expect(linksIn(network)).toEqual(['sw1 Gi0/1 - sw2 (unknown port)']);
      expect(network.links[0].doubt).toBe('the port on sw2 is unknown');
    },
  );

  test('its description may name it, or else the far end does', () => {
    expect(
      linksIn(networkOf({ sw1: { ...detail(['j', '531', 'ge-0/0/1.0']), ...lldp(['Gi0/1', 'j', '531']) } })),
    ).toEqual(['j ge-0/0/1 - sw1 Gi0/1']);
    const j = {
      'show lldp neighbors': `${JUNOS}\nge-0/0/1.0         -                   00:00:5e:00:53:01   to the core        sw1`,
    };
    expect(linksIn(networkOf({ sw1: lldp(['Gi0/1', 'j', '531']), j }))).toEqual(['j ge-0/0/1 - sw1 Gi0/1']);
  });

  test('parallel links that cannot be paired up are counted once, and are not certain', () => {
    const macs = (name: string) => lldp(['Gi0/1', name, '0000.5e00.5301'], ['Gi0/2', name, '0000.5e00.5302']);
    const { links } = networkOf({ sw1: macs('sw2'), sw2: macs('sw1') });
    expect(links.map(({ doubt }) => doubt)).toEqual(Array(2).fill('the port on sw2 is unknown'));
  });

  test('a port with several neighbours is no certain cable', () => {
    const { links } = networkOf({ sw1: cdp(['Gi0/1', 'a', 'Gi0/1'], ['Gi0/1', 'b', 'Gi0/1']) });
    expect(links.map(({ doubt }) => doubt)).toEqual(Array(2).fill('sw1 GigabitEthernet0/1 has several neighbours'));
  });

  test('CDP that passes through a switch makes no link around it', () => {
    const side = (other: string, port: string) => ({
      ...vlans(10),
      ...cdp(['Gi0/1', other, 'Gi0/1']),
      ...lldp(['Gi0/1', 'middle', port]),
    });
    expect(linksIn(networkOf({ a: side('b', 'ge-0/0/1'), b: side('a', 'ge-0/0/2') }))).toEqual([
      'a Gi0/1 - middle ge-0/0/1',
      'b Gi0/1 - middle ge-0/0/2',
    ]);
  });

  test('a switch that lists itself gets a warning, and no second device or link', () => {
    const network = networkOf({ sw1: { ...vlans(1), ...cdp(['Gi0/1', 'SW1.example.com', 'Gi0/2']) } });
    expect([namesIn(network), network.links]).toEqual([['sw1'], []]);
    expect(network.warnings).toEqual([
      expect.stringContaining('sw1 lists itself as a neighbour on GigabitEthernet0/1'),
    ]);
  });
});

describe('devices', () => {
  const seenBy = (...names: string[]) =>
    cdp(...names.map((name, index): [string, string, string] => [`Gi0/${index + 1}`, name, 'Gi0/9']));

  test.each([
    ['sw1', 'SW1.example.com'],
    ['sw1.example.com', 'SW1'],
    ['sw1', 'sw1.example.com(FOX1234ABCD)'],
  ])("the inventory's %s is the neighbour %s", (listed, seen) => {
    expect(namesIn(networkOf({ core: seenBy(seen), [listed]: vlans(1) }))).toEqual(['core', listed]);
  });

  test("a device that is listed under another name is known by the one in 'show version'", () => {
    const version = { 'show version': 'Cisco IOS Software, Version 15.2(7)E\nsw1 uptime is 1 day' };
    expect(linksIn(networkOf({ core: seenBy('sw1.example.com'), cellar: version }))).toEqual([
      'cellar Gi0/9 - core Gi0/1',
    ]);
  });

  const [acc, env] = ['sw10.acc.example.com', 'sw10.env.example.com'];

  test('names that differ in their domain are two devices', () => {
    expect(namesIn(networkOf({ core: seenBy(acc, env) }))).toEqual(['core', acc, env]);
    expect(namesIn(networkOf({ core: seenBy(acc, env), [acc]: vlans(1) }))).toEqual(['core', acc, env]);
  });

  test('so they are when both call themselves sw10', () => {
    const version = { 'show version': 'Cisco IOS Software, Version 15.2(7)E\nsw10 uptime is 1 day' };
    expect(namesIn(networkOf({ core: seenBy(acc, env), [acc]: version, [env]: version }))).toEqual(['core', acc, env]);
    expect(namesIn(networkOf({ core: seenBy(env), [acc]: version }))).toEqual(['core', acc, env]);
  });

  test('of those, the one that reports the link back is the one with the short name', () => {
    const network = networkOf({ core: seenBy(acc, env), sw10: cdp(['Gi0/9', 'core', 'Gi0/2']) });
    expect(linksIn(network)).toEqual(['core Gi0/2 - sw10 Gi0/9', `core Gi0/1 - ${acc} Gi0/9`]);
  });

  test('addresses as names are not cut at their dots, and serials tell unnamed switches apart', () => {
    expect(namesIn(networkOf({ 10: seenBy('10.0.0.1', 'switch(AAA1)', 'switch(BBB2)') }))).toEqual([
      '10',
      '10.0.0.1',
      'switch (AAA1)',
      'switch (BBB2)',
    ]);
  });

  test('a refused command leaves its subject unknown, and says why', () => {
    const network = networkOf({ sw1: { ...seenBy('a'), 'show vlan brief': '% Authorization failed' } });
    expect(network.devices[1]).toMatchObject({ scanned: true, vlans: null });
    expect(network.warnings).toEqual([
      'sw1: Its VLANs are unknown. The device refused "show vlan brief": % Authorization failed',
    ]);
  });
});

test.each([
  ['Gig 1/0/1', 'GigabitEthernet1/0/1'],
  ['Tw2/0/33', 'TwoGigabitEthernet2/0/33'],
  ['Twe 1/0/3', 'TwentyFiveGigE1/0/3'],
  ['Fou1/0/22', 'FourHundredGigE1/0/22'],
  ['Fo1/1/1', 'FortyGigabitEthernet1/1/1'],
  ['Et3/1', 'Ethernet3/1'],
  ['Gi0/0.10', 'GigabitEthernet0/0'],
  ['et-0/0/1.0', 'et-0/0/1'],
  ['eth0', 'eth0'],
  ['mgmt0', 'mgmt0'],
  ['Port 1', 'Port 1'],
])('the port %s is %s', (printed, name) => {
  expect([portName(printed), portKey(printed)]).toEqual([name, portKey(name)]);
});

test('a list of VLANs survives being written and read', () => {
  const ranges = fc.array(fc.tuple(fc.integer({ min: 1, max: 4094 }), fc.nat(70)));
  const run = (given: [number, number][]) => {
    const all = given.flatMap(([first, more]) => Array.from({ length: more + 1 }, (_, index) => first + index));
    const ids = [...new Set(all)].filter((id) => id <= 4094).sort((a, b) => a - b);
    expect(VlanSet.parse(formatVlans(ids))!.without(NO_VLANS)).toEqual(ids);
  };
  fc.assert(fc.property(ranges, run), { seed: 6 });
  expect(['10, 20-21', '0', '4095', '9-1', 'all', ''].map(typedVlans)).toEqual([
    [10, 20, 21],
    ...Array(5).fill(undefined),
  ]);
});
