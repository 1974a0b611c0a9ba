import { check } from '../../../../src/plugins/topology/check';
import { buildNetwork } from '../../../../src/plugins/topology/network/build';
import { deviceNamed } from '../../../../src/plugins/topology/network/find';
import type { Network } from '../../../../src/plugins/topology/network/model';
import { cdp, linksIn, namesIn, networkOf, vlans } from '../networks';

type Seen = [local: string, name: string, port: string, chassis: number, address?: string];

const lldp = (...rows: Seen[]) => ({
  'show lldp neighbors detail': rows
    .map(
      ([local, name, port, chassis, address = '']) =>
        `Local Intf: ${local}\nChassis id: 0000.5e00.530${chassis}\nPort id: ${port}\nSystem Name: ${name}\n` +
        `Enabled Capabilities: B\n    IP: ${address}\n`,
    )
    .join('-----\n'),
});
const version = (hostname: string, serial: string, more = '') => ({
  'show version': `Cisco IOS Software, Version 15.2(7)E\n${hostname} uptime is 1 day\nSystem serial number : ${serial}\n${more}`,
});
const weakPoints = (network: Network) =>
  check(network).singlePointsOfFailure.map(({ name }) => name.replaceAll('GigabitEthernet', 'Gi'));

describe('neighbours of one name', () => {
  test('with different chassis ids are two, through which no VLAN runs', () => {
    const network = networkOf({
      a: { ...vlans(10), ...lldp(['Gi0/1', 'desk', 'Gi0/1', 1]) },
      b: { ...vlans(10), ...lldp(['Gi0/1', 'desk', 'Gi0/2', 2]) },
    });
    expect(namesIn(network)).toEqual(['a', 'b', 'desk (00005e005301)', 'desk (00005e005302)']);
    expect(check(network).splitVlans).toMatchObject([{ vlan: 10 }]);
  });

  test('so they are on one port', () => {
    expect(networkOf({ a: lldp(['Gi0/1', 'desk', '1', 1], ['Gi0/1', 'desk', '1', 2]) }).devices).toHaveLength(3);
  });

  test.each<[string, Seen[]]>([
    [
      'one chassis id',
      [
        ['Gi0/1', 'core', 'Gi1/0/1', 1],
        ['Gi0/2', 'core', 'Gi2/0/1', 1],
      ],
    ],
    [
      'one management address',
      [
        ['Gi0/1', 'core', 'Gi1/0/1', 1, '192.0.2.9'],
        ['Gi0/2', 'core', 'Gi2/0/1', 2, '192.0.2.9'],
      ],
    ],
  ])('with %s are one', (_, rows) => expect(namesIn(networkOf({ a: lldp(...rows) }))).toEqual(['a', 'core']));

  test("the inventory's is the one that reports the link back", () => {
    const network = networkOf({
      a: lldp(['Gi0/1', 'hall', 'Gi0/8', 1], ['Gi0/2', 'hall', 'Gi0/9', 2]),
      hall: lldp(['Gi0/9', 'a', 'Gi0/2', 3]),
    });
    expect(linksIn(network)).toEqual(['a Gi0/2 - hall Gi0/9', 'a Gi0/1 - hall (00005e005301) Gi0/8']);
  });
});

describe('two entries of the inventory', () => {
  const sw1 = { ...vlans(10), ...cdp(['Gi0/1', 'sw2', 'Gi0/2']) };
  const sw2 = { ...vlans(10), ...cdp(['Gi0/2', 'sw1', 'Gi0/1']) };

  test.each([
    ['a serial number', version('sw1', 'FOC1')],
    ['the same cables', { 'show version': 'Cisco IOS Software, Version 15.2(7)E\nsw1 uptime is 1 day\n' }],
  ])('with one host name and %s are one device', (_, shown) => {
    const network = networkOf({ 'sw1-mgmt': { ...sw1, ...shown }, sw1: { ...sw1, ...shown }, sw2 });
    expect(linksIn(network)).toEqual(['sw1 Gi0/1 - sw2 Gi0/2']);
    expect(network.warnings).toEqual([expect.stringMatching(/^sw1-mgmt and sw1 are one device/)]);
    expect(deviceNamed(network, 'sw1-mgmt').name).toBe('sw1');
  });

  test('virtual switches that share a serial number stay apart, also under one host name', () => {
    for (const [first, second] of [
      ['sw1', 'sw2'],
      ['Switch', 'Switch'],
    ]) {
      const network = networkOf({
        sw1: { ...sw1, ...version(first, '9A1') },
        sw2: { ...sw2, ...version(second, '9A1') },
      });
      expect(namesIn(network)).toEqual(['sw1', 'sw2']);
    }
  });

  test('if one of them fails, the links go to the other', () => {
    const answered = Object.entries({ 'sw1-mgmt': { ...sw1, ...version('sw1', 'FOC1') }, sw2 });
    const network = buildNetwork([
      { name: 'sw1', failure: 'It timed out.', outputs: new Map() },
      ...answered.map(([name, outputs]) => ({ name, outputs: new Map(Object.entries(outputs)) })),
    ]);
    expect(linksIn(network)).toEqual(['sw1-mgmt Gi0/1 - sw2 Gi0/2']);
  });

  test("a stack is one, whichever member is active, and has its members' serial numbers", () => {
    const stack = (active: number) =>
      version(
        'stack',
        `FOC${active}`,
        [
          'Switch Ports Model              SW Version        SW Image',
          ...[1, 2].map((at) => `${at === active ? '*' : ' '}    ${at} 52    WS-C2960X-${at}8    15.2(7)E    C2960X-M`),
          `Switch 0${3 - active}\n---------\nSystem serial number : FOC${3 - active}\n`,
        ].join('\n'),
      );
    const members = [1, 2].map((number) => ({ number, serial: `FOC${number}`, model: `WS-C2960X-${number}8` }));
    expect(networkOf({ lower: stack(2), upper: stack(1) }).devices).toMatchObject([{ members, aliases: ['upper'] }]);
  });
});

test("a Virtual Chassis of Junos has its members' numbers", () => {
  const member = (number: number) => `fpc${number}:\n-----\nHostname: vc\nModel: ex4300-48t\nJunos: 21.4R3.15\n`;
  const [{ members }] = networkOf({ vc: { 'show version': member(0) + member(1) } }).devices;
  expect(members).toEqual([0, 1].map((number) => ({ number, model: 'ex4300-48t', serial: null })));
});

describe('a port with several neighbours', () => {
  const seeing = (...names: string[]) => ({
    ...vlans(10),
    ...cdp(...names.map((name): [string, string, string] => ['Gi0/1', name, 'Gi0/1'])),
  });

  test('is a shared segment, which can fail as a ring cannot', () => {
    const network = networkOf({ a: seeing('b', 'c'), b: seeing('a', 'c'), c: seeing('a', 'b') });
    expect(network.warnings).toEqual([
      expect.stringMatching(/^a .*, b .* and c .* shared segment.*several neighbours/),
    ]);
    expect(weakPoints(network).sort()).toEqual([
      ...['a', 'b', 'c'].map((name) => `${name} Gi0/1 - shared segment`),
      'the shared segment of a Gi0/1, b Gi0/1 and c Gi0/1',
    ]);
  });

  test('is none if they are a phone and the computer behind it', () => {
    const desk = cdp(['Gi0/1', 'phone', 'Port 1', { can: 'Host Phone' }], ['Gi0/1', 'pc', 'eth0', { can: 'Host' }]);
    expect(networkOf({ a: { ...vlans(10), ...desk } }).warnings).toEqual([]);
  });
});

describe('single points of failure', () => {
  const [edge, leaf] = [
    cdp(['Gi0/1', 'core-a', 'Gi0/1'], ['Gi0/2', 'core-b', 'Gi0/1']),
    cdp(['Gi0/1', 'edge', 'Gi0/3']),
  ];

  test('cores that were not scanned may be linked, but what hangs on a scanned switch alone is known', () => {
    expect(weakPoints(networkOf({ edge }))).toEqual([]);
    expect(weakPoints(networkOf({ edge, leaf }))).toEqual(['edge', 'edge Gi0/3 - leaf Gi0/1']);
  });

  test('a port-channel of which one member shows a neighbour is no single link', () => {
    const summary = (second: string) => ({
      'show etherchannel summary': `Group  Port-channel  Protocol    Ports\n1      Po1(SU)         LACP      Gi0/1(P)    Gi0/2(${second})\n`,
    });
    const withMember = (state: string) => weakPoints(networkOf({ leaf: { ...vlans(1), ...leaf, ...summary(state) } }));
    expect([withMember('P'), withMember('s')]).toEqual([[], ['edge Gi0/3 - leaf Gi0/1']]);
  });
});
