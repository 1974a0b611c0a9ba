import { logicalName, row, short } from './layout';
import type { LabSwitch } from './model';

/** The switch's own MAC address, from the range for documentation. */
const ownMac = ({ address }: LabSwitch): string =>
  `0000.5e00.53${(0xf0 + (Number(address.split('.')[3]) % 16)).toString(16)}`;

/** Each port and port-channel, with its description, status and VLAN. */
function portRows({ ports, edgePorts }: LabSwitch): [string, string, string, string | number][] {
  const channels = new Map(ports.filter(({ channel }) => channel).map((port) => [logicalName(port), port]));
  const isUp = (channel?: number): boolean => ports.some((port) => port.channel === channel && !port.isSuspended);
  type Row = ReturnType<typeof portRows>[number];
  return [
    ...ports.map((port): Row => [
      short(port.name),
      `To ${port.peer.name}`,
      port.isSuspended ? 'suspended' : 'connected',
      'trunk',
    ]),
    ...edgePorts.map(({ name, description, status, vlan }): Row => [short(name), description, status, vlan]),
    ...[...channels].map(([name, { peer, channel }]): Row => [
      name,
      `To ${peer.name}`,
      isUp(channel) ? 'connected' : 'notconnect',
      'trunk',
    ]),
  ];
}

export function portStatus(device: LabSwitch): string[] {
  const widths = [10, 19, 13, 11, 7, 7];
  return [
    row(widths, 'Port', 'Name', 'Status', 'Vlan', 'Duplex', ' Speed', 'Type'),
    ...portRows(device).map(([name, description, status, vlan]) => {
      const link = status === 'connected' ? ['a-full', 'a-1000'] : ['  auto', '  auto'];
      return row(
        widths,
        name,
        description.slice(0, 18),
        status,
        vlan,
        ...link,
        name.startsWith('Po') ? '' : '10/100/1000BaseTX',
      );
    }),
  ];
}

export function portDescriptions(device: LabSwitch): string[] {
  const widths = [31, 15, 9];
  return [
    row(widths, 'Interface', 'Status', 'Protocol', 'Description'),
    ...portRows(device).map(([name, description, status]) => {
      const link = status === 'connected' ? 'up' : 'down';
      return row(widths, name, status === 'disabled' ? 'admin down' : link, link, description);
    }),
  ];
}

export function macTable({ ports, edgePorts }: LabSwitch): string[] {
  const entry = (vlan: number, mac: string, port: string): string =>
    row([8, 18, 12], String(vlan).padStart(4), mac, 'DYNAMIC', port);
  const entries = [
    ...edgePorts.flatMap(({ name, vlan, hosts }) => hosts.map(({ mac }) => entry(vlan, mac, short(name)))),
    ...ports.flatMap((port) => port.learned.map(({ mac, vlan }) => entry(vlan, mac, logicalName(port)))),
  ];
  return [
    '          Mac Address Table',
    '-------------------------------------------',
    '',
    'Vlan    Mac Address       Type        Ports',
    '----    -----------       --------    -----',
    ' All    0100.0ccc.cccc    STATIC      CPU',
    ...entries.sort(),
    `Total Mac Addresses for this criterion: ${entries.length + 1}`,
  ];
}

export function arpTable(device: LabSwitch): string[] {
  const entry = (ip: string, age: string, mac: string, vlan: number): string =>
    row([10, 17, 11, 16, 7], 'Internet', ip, age.padStart(8), mac, 'ARPA', `Vlan${vlan}`);
  return [
    'Protocol  Address          Age (min)  Hardware Addr   Type   Interface',
    entry(device.address, '-', ownMac(device), 99),
    ...device.arp.map(({ ip, mac, vlan }) => entry(ip, '3', mac, vlan)),
  ];
}

export function spanningTree({ trees, edgePorts }: LabSwitch): string[] {
  if (!trees.length) return ['No spanning tree instance exists.'];
  return trees
    .toSorted((a, b) => a.vlan - b.vlan)
    .flatMap(({ vlan, ports }) => {
      const edges = edgePorts.filter((port) => port.vlan === vlan && port.status === 'connected');
      const roles = new Map([
        ...ports.map(({ port, role }) => [logicalName(port), role] as const),
        ...edges.map(({ name }) => [short(name), 'Desg'] as const),
      ]);
      return [
        '',
        `VLAN${String(vlan).padStart(4, '0')}`,
        '  Spanning tree enabled protocol rstp',
        '',
        'Interface           Role Sts Cost      Prio.Nbr Type',
        '------------------- ---- --- --------- -------- --------------------------------',
        ...[...roles].map(([name, role], index) =>
          row([20, 5, 4, 10, 9], name, role, role === 'Altn' ? 'BLK' : 'FWD', 4, `128.${index + 1}`, 'P2p'),
        ),
      ];
    });
}
