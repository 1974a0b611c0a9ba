import {
  findCommand,
  parseOutput,
  platformNamed,
  platforms,
  printedShape,
} from '../../../../src/plugins/topology/parse';
import { contentLines } from '../../../../src/plugins/topology/parse/text';
import { linksIn, networkOf } from '../networks';

const read = (platform: string, command: string, ...lines: string[]) =>
  parseOutput(platformNamed(platform), command, `${lines.join('\n')}\n`);

/** The printed table, with each row's values in one string. */
const rows = (...given: Parameters<typeof read>) =>
  (Object.values(printedShape(read(...given)))[0] as object[]).map((row) => Object.values(row).map(String).join(' '));

const MAC = '00:00:5e:00:53:01';

test('every command that a scan sends can be read', () => {
  const unread = platforms().flatMap((platform) =>
    [...platform.collect, ...platform.collectIfAble!].flat().filter((command) => !findCommand(platform, command)),
  );
  expect(unread).toEqual([]);
});

describe('MAC tables', () => {
  test.each([
    [
      'nxos',
      'show mac address-table',
      'VLAN MAC Address Type age Secure NTFY Ports',
      '+ 10 0000.5e00.5301 dynamic ~~~ F F Po20',
      '10 Po20',
    ],
    ['ios', 'sh mac add dynamic', 'Vlan Mac Address Type Ports', '10 0000.5e00.5301 DYNAMIC pv Gi1/0/3', '10 Gi1/0/3'],
    [
      'ios',
      'show mac address-table vlan 10',
      'vlan mac address type protocols port',
      '10 0000.5e00.5301 dynamic ip,ipx\nGigabitEthernet1/1',
      '10 GigabitEthernet1/1',
    ],
    [
      'vrp',
      'dis mac-address',
      'MAC Address VLAN/ PEVLAN CEVLAN Port Type LSP/LSR-ID',
      '0000-5e00-5301 7 - - Eth-Trunk1 security 0/-',
      '7 Eth-Trunk1',
    ],
    [
      'vrp',
      'display mac-address',
      'MAC Address VLAN/VSI/BD Learned-From Type Age',
      '0000-5e00-5301 -/vsi1/- 10GE1/0/1 dynamic 42',
      'null 10GE1/0/1',
    ],
    [
      'junos',
      'show ethernet-switching table',
      'VLAN MAC address Type Age Interfaces',
      `v10 * Flood - All-members\nv10 ${MAC} Learn 1:02 ge-0/0/3.0`,
      'null ge-0/0/3.0',
    ],
    [
      'xr',
      'show l2vpn forwarding bridge-domain mac-address location 0/0/CPU0',
      'Mac Address Type Learned from/Filtered on',
      '0000.5e00.5301 dynamic BE1.20 0/0/CPU0 0d 0h 0m 9s N/A',
      'null BE1.20',
    ],
    ['procurve', 'show mac-address', 'MAC Address Located on Port', '00005e-005301 A7', 'null A7'],
  ])('%s: %s (%#)', (platform, command, header, row, expected) => {
    expect(rows(platform, command, header, row)).toEqual([`${MAC} ${expected}`]);
  });

  test('the peer link, a tunnel and a list of ports that runs on name no port', () => {
    const table = [
      'VLAN MAC Address Type age Secure NTFY Ports',
      '+ 10 0000.5e00.5301 dynamic 0 F F vPC Peer-Link',
      'C 10 0000.5e00.5302 dynamic 0 F F nve1(192.0.2.9)',
      '* 10 0000.5e00.5304 static - F F Eth1/1',
      '                                  Eth1/2',
    ];
    expect(rows('nxos', 'show mac address-table', ...table)).toEqual([]);
  });

  test('an address of only digits is not taken for the time stamp of a log', () => {
    expect(
      rows(
        'aoscx',
        'show mac-address-table',
        'MAC Address VLAN Type Port',
        ...Array(3).fill('00:11:22:33:44:55 1 dynamic 1/1/1'),
      ),
    ).toHaveLength(3);
  });

  test('a damaged row is not left out in silence', () => {
    const { warnings } = read(
      'ios',
      'show mac address-table',
      'Vlan Mac Address Type Ports',
      '1 00zz.5e00.5301 DYNAMIC Gi0/1',
    );
    expect(warnings).toEqual([expect.stringContaining('00zz.5e00.5301')]);
  });
});

test.each([
  [
    'ios',
    'show mac address-table',
    'Protocol Address Age (min) Hardware Addr Type Interface\nInternet 192.0.2.1 0 0000.5e00.5301 ARPA Vlan1',
  ],
  ['ios', 'show ip arp', 'Vlan Mac Address Type Ports\n1 0000.5e00.5301 DYNAMIC Gi0/1'],
  [
    'ios',
    'show interfaces status',
    'Port Name Status Config-mode Speed Type Tagged Untagged\nA1 Up Auto 1000FDx 100/1000T No 1',
  ],
  ['ios', 'show spanning-tree', 'VLAN Name Status Ports\n1 default active'],
])('%s refuses another table as that of %s', (platform, command, text) => {
  expect(() => read(platform, command, text)).toThrow('not understood');
});

test("an ARP entry keeps its VRF, and whether it is the device's own", () => {
  const { arp } = read(
    'vrp',
    'display arp',
    'IP ADDRESS      MAC ADDRESS    EXP(M) TYPE/VLAN INTERFACE   VPN-INSTANCE',
    '192.0.2.1       0000-5e00-5301        I         Vlanif10    staff',
    '192.0.2.2       0000-5e00-5302   12   D/10      GE1/0/1',
  );
  expect(arp).toMatchObject([
    { vrf: 'staff', isOwn: true, interface: 'Vlanif10' },
    { vrf: undefined, isOwn: false, interface: 'GE1/0/1' },
  ]);
});

describe('port status', () => {
  test.each([
    [
      'nxos',
      'show interface status',
      'Port Name Status Vlan Duplex Speed Type',
      'Eth1/1 up 10 full linkFlapE 1 full 1000 --',
      'Eth1/1 err-disabled',
    ],
    [
      'nxos',
      'show interface status',
      'Port Name Status Vlan Duplex Speed Type',
      'nve1 -- connected -- auto auto --',
      'nve1 up',
    ],
    [
      'ios',
      'show int status',
      'Port Name Status Vlan Duplex Speed Type',
      'Te1/1 disabled fan connected trunk a-fulla-10G unknown',
      'Te1/1 up',
    ],
    [
      'aoscx',
      'show interface brief',
      'Port Native Mode Type Enabled Status Reason Speed Description',
      '1/1/3 1 access 1GbT no down Administratively down -- --',
      '1/1/3 disabled',
    ],
    ['junos', 'show interfaces terse', 'Interface Admin Link Proto Local Remote', 'ge-0/0/1 up down', 'ge-0/0/1 down'],
    [
      'junos',
      'show ethernet-switching interface',
      'Logical Vlan TAG MAC STP Logical Tagging',
      'ge-0/0/1.0 8192 DN untagged\n  v10 10 8192 Discarding untagged',
      'ge-0/0/1.0 down',
    ],
  ])('%s: %s (%#)', (platform, command, header, row, expected) => {
    expect(rows(platform, command, header, row)).toEqual([expected]);
  });

  test("AOS-CX's reason and description may both hold spaces and numbers", () => {
    const header = 'Port Native Mode Type Enabled Status Reason Speed Description';
    expect(
      read('aoscx', 'show interface brief', header, '1/1/3 20 access 1GbT yes down Waiting for link -- Room 12').ports,
    ).toMatchObject([{ reason: 'Waiting for link', description: 'Room 12', vlan: '20' }]);
  });
});

describe('spanning tree', () => {
  test.each([
    [
      'eos',
      'show spanning-tree',
      'VL10\nInterface Role State Cost Prio.Nbr Type\nEt2 alternate discarding 2000 128.2 P2p',
      'Et2 VLAN10',
    ],
    [
      'junos',
      'show spanning-tree interface',
      'Spanning tree interface parameters for instance 2\nInterface Port ID Designated Designated Port State Role\nae0 128:3 128:3 4096.00005e005301 10000 BLK ALT',
      'ae0 MST2',
    ],
    [
      'vrp',
      'display stp brief',
      ' MSTID Port Role STP State Protection\n 1 10GE1/0/2 ALTE discarding none',
      '10GE1/0/2 MST1',
    ],
    [
      'aoscx',
      'show spanning-tree mst',
      '#### MST1\nPort Role State Cost\n1/1/2 Alternate Blocking 20000',
      '1/1/2 MST1',
    ],
    [
      'procurve',
      'show spanning-tree',
      '  Port Type | Cost rity State | Bridge\n  Trk1 | 20000 64 Blocking | 00005e-005301',
      'Trk1 undefined',
    ],
    [
      'ios',
      'show spanning-tree brief',
      'VLAN1\nName Port ID Prio Cost Sts Cost Bridge ID\nFastEthernet1/2 128.43 128 19 BLK 0 32768',
      'FastEthernet1/2 VLAN1',
    ],
  ])('%s: %s', (platform, command, text, expected) => {
    expect(
      read(platform, command, text).spanningTree!.map((row) => `${row.interface} ${row.instance} ${row.state}`),
    ).toEqual([`${expected} blocking`]);
  });

  test("VRP's instances have their VLANs in words, over several lines", () => {
    const { treeInstances } = read(
      'vrp',
      'display stp region-configuration',
      '   Instance   VLANs Mapped',
      '      0       1 to 9, 11,',
      '              21 to 4094',
      '      1       10',
    );
    expect(treeInstances!.map(({ vlans }) => vlans.split(',').filter(Boolean))).toEqual([
      ['1-9', '11', '21-4094'],
      ['10'],
    ]);
  });
});

test.each([
  ['eos', 'show port-channel dense', 'Port-Channel Protocol Ports\nPo1(U) LACP(a) Et1(PG+) Et2(s)', 'Et2'],
  [
    'junos',
    'show lacp interfaces',
    'Aggregated interface: ae0\n xe-0/0/0 Current Fast periodic Collecting distributing\n xe-0/0/1 Defaulted Fast periodic Detached\n xe-0/0/2 Port disabled No periodic Detached',
    'xe-0/0/1',
  ],
  [
    'aoscx',
    'show lacp interfaces',
    'Actor details of all interfaces:\n1/1/1 lag1(mc) 1 1 ALFNCD 00:00:5e:00:53:01 1 1 up\n1/1/2 lag1(mc) 2 1 ALFOE 00:00:5e:00:53:01 1 1 lacp-block',
    '1/1/2',
  ],
  [
    'procurve',
    'show lacp',
    ' LACP Trunk Port LACP\n 1 Active Trk1 Up Yes Success\n 2 Active Trk1 Blocked No Failure',
    '2',
  ],
  [
    'xr',
    'show bundle',
    'Bundle-Ether1\n Gi0/0/0/0 Local Active 0x8000\n Gi0/0/0/1 Local Configured 0x8000\n  Partner System ID/Key do not match',
    'Gi0/0/0/1',
  ],
])('%s: "%s" names a suspended member', (platform, command, text, member) => {
  expect(read(platform, command, text).bundles).toMatchObject([{ isDown: false, suspended: [member] }]);
});

describe('Huawei VRP', () => {
  test("its prompts and its pager's traces are no output", () => {
    const pager = `  ---- More ----\x1b[42D${' '.repeat(42)}\x1b[42D`;
    expect(contentLines(`<sw1>display vlan\none\n${pager}two\n[~sw1]\nHRP_M<sw1>\n`)).toEqual(['one', 'two']);
  });

  test.each([
    ['Local Intf Neighbor Dev Neighbor Intf Exptime(s)', 'GE0/0/1 hall switch GE0/0/2 104'],
    ['Local Interface Exptime(s) Neighbor Interface Neighbor Device', 'GE0/0/1 104 GE0/0/2 hall switch'],
  ])('the table of neighbours "%s"', (header, row) => {
    expect(rows('vrp', 'display lldp neighbor brief', header, row)).toEqual(['GE0/0/1 hall switch GE0/0/2']);
  });

  test('two switches are recognised and joined by an Eth-Trunk, with its VLANs', () => {
    const outputs = (far: string) => ({
      'display version':
        'VRP (R) software, Version 5.170 (S5735 V200R021C00SPC100)\nHUAWEI S5735-L24T4X-A1 Routing Switch uptime is 1 week\n',
      'display lldp neighbor': `XGigabitEthernet0/0/1 has 1 neighbor(s):\nNeighbor index :1\nPort ID :XGigabitEthernet0/0/1\nSystem name :${far}\n`,
      'display vlan': 'VID  Type    Ports\n10   common  TG:Eth-Trunk1(U)\n',
      'display port vlan':
        'Port Link Type PVID Trunk VLAN List\nEth-Trunk1 trunk 1 1 10\n      20-21\nXGigabitEthernet0/0/1 - 0 -\n',
      'display eth-trunk': "Eth-Trunk1's state information is:\nXGigabitEthernet0/0/1 Selected 10GE\n",
    });
    const network = networkOf({ a: outputs('b'), b: outputs('a') });
    expect(network.warnings).toEqual([]);
    expect(network.devices[0]).toMatchObject({
      platform: 'huawei_vrp',
      model: 'S5735-L24T4X-A1',
      version: 'V200R021C00SPC100',
    });
    expect(network.links.map(({ ends: [{ port, bundle, mode }] }) => [port, bundle, String(mode!.allowed)])).toEqual([
      ['XGigabitEthernet0/0/1', 'Eth-Trunk1', '1,10,20-21'],
    ]);
  });
});

test("Junos's version is its release, not the build of its kernel", () => {
  const packages = ['JUNOS OS Kernel 64-bit [20210101.abc1234_builder_stable_11]', 'JUNOS na telemetry [21.2R1.4]'];
  expect(read('junos', 'show version', 'Hostname: a', ...packages).system!.version).toBe('21.2R1.4');
});

test("a neighbour's address for management comes before that of its port", () => {
  const entry = [
    'Device ID:b',
    'Interface address(es):',
    ' IPv4 Address: 192.0.2.1',
    'Interface: Ethernet1/1, Port ID (outgoing port): Ethernet1/1',
  ];
  const { neighbors } = read(
    'nxos',
    'show cdp neighbors detail',
    ...entry,
    'Mgmt address(es):',
    ' IPv4 Address: 192.0.2.2',
  );
  expect(neighbors![0].addresses).toEqual(['192.0.2.2', '192.0.2.1']);
});

test.each([
  ['33', 'B1', 'B1'],
  ['7', 'B12', '7'],
])('the port id %s of a ProCurve with the description %s is the port %s', (id, description, port) => {
  const entry = `  Local Port : A1\n  PortId : ${id}\n  SysName : b\n  PortDescr : ${description}\n`;
  expect(linksIn(networkOf({ a: { 'show lldp info remote-device detail': entry } }))).toEqual([`a A1 - b ${port}`]);
});

test('a feature that a device does not use is no warning', () => {
  const a = {
    'show version': 'Junos: 21.4R3\n',
    'show lacp interfaces': 'warning: lacp subsystem not running - not needed by configuration.\n',
  };
  expect(networkOf({ a }).warnings.join()).not.toContain('lacp');
});

test.each([
  ['5 to', '9, 12'],
  ['5', 'to 9, 12'],
  ['5 to 9,', '12'],
])("an MST instance's VLANs may break after %j", (first, rest) => {
  const lines = ['Instance VLANs Mapped', `   3    ${first}`, `        ${rest}`];
  expect(read('huawei', 'display stp region-configuration', ...lines).treeInstances).toEqual([
    { instance: 'MST3', vlans: '5-9,12' },
  ]);
});
