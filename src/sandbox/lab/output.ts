import { logicalName, row, short } from './layout';
import { DOMAIN, type LabPort, type LabSwitch } from './model';
import { arpTable, macTable, portDescriptions, portStatus, spanningTree } from './tables';

const MODEL = 'WS-C2960X-24TS-L';
const SOFTWARE =
  'Cisco IOS Software, C2960X Software (C2960X-UNIVERSALK9-M), Version 15.2(7)E8, RELEASE SOFTWARE (fc1)';

const fullName = ({ name }: LabSwitch): string => `${name}.${DOMAIN}`;

const version = ({ name, address }: LabSwitch): string[] => [
  SOFTWARE,
  '',
  `${name} uptime is 3 weeks, 2 days, 4 hours, 11 minutes`,
  `cisco ${MODEL} (APM86XXX) processor (revision A0) with 524288K bytes of memory.`,
  `Processor board ID LAB${address
    .split('.')
    .map((part) => Number(part).toString(16).padStart(2, '0').toUpperCase())
    .join('')}`,
];

const cdpDetail = ({ ports }: LabSwitch): string[] => [
  ...ports.flatMap(({ name, peer, peerPort, native }) => [
    '-------------------------',
    `Device ID: ${fullName(peer)}`,
    'Entry address(es): ',
    `  IP address: ${peer.address}`,
    `Platform: cisco ${MODEL},  Capabilities: Switch IGMP `,
    `Interface: ${name},  Port ID (outgoing port): ${peerPort}`,
    'Holdtime : 150 sec',
    '',
    'Version :',
    SOFTWARE,
    '',
    `Native VLAN: ${native}`,
    '',
  ]),
  `Total cdp entries displayed : ${ports.length}`,
];

const lldpTable = ({ ports }: LabSwitch): string[] => [
  'Capability codes:',
  '    (R) Router, (B) Bridge, (T) Telephone, (C) DOCSIS Cable Device',
  '',
  'Device ID           Local Intf     Hold-time  Capability      Port ID',
  ...ports.map((port) =>
    row([20, 15, 11, 16], fullName(port.peer).slice(0, 20), short(port.name), 120, 'B', short(port.peerPort)),
  ),
  '',
  `Total entries displayed: ${ports.length}`,
];

const vlanTable = ({ vlans }: LabSwitch): string[] => [
  '',
  'VLAN Name                             Status    Ports',
  '---- -------------------------------- --------- -------------------------------',
  ...Object.entries(vlans).map(([id, name]) => row([5, 33], id, name, 'active')),
  ...['fddi', 'token-ring', 'fddinet', 'trnet'].map((type, index) =>
    row([5, 33], 1002 + index, `${type}-default`, 'act/unsup'),
  ),
];

function trunkTables({ ports }: LabSwitch): string[] {
  const trunks = [...new Map(ports.map((port) => [logicalName(port), port]))];
  if (!trunks.length) return [];
  const widths = [12, 17, 15, 14];
  return [
    '',
    row(widths, 'Port', 'Mode', 'Encapsulation', 'Status', 'Native vlan'),
    ...trunks.map(([name, { native }]) => row(widths, name, 'on', '802.1q', 'trunking', native)),
    '',
    'Port        Vlans allowed on trunk',
    ...trunks.map(([name, { allowed }]) => row(widths, name, allowed)),
  ];
}

function channels({ ports }: LabSwitch): string[] {
  const members = (channel: number): LabPort[] => ports.filter((port) => port.channel === channel);
  return [
    'Group  Port-channel  Protocol    Ports',
    '------+-------------+-----------+-----------------------------------------------',
    ...[...new Set(ports.flatMap(({ channel }) => channel ?? []))].map((channel) =>
      row(
        [7, 16, 10],
        channel,
        `Po${channel}(${members(channel).every(({ isSuspended }) => isSuspended) ? 'SD' : 'SU'})`,
        'LACP',
        members(channel)
          .map(({ name, isSuspended }) => `${short(name)}(${isSuspended ? 's' : 'P'})`)
          .join('    '),
      ),
    ),
  ];
}

const COMMANDS = {
  'show version': version,
  'show cdp neighbors detail': cdpDetail,
  'show lldp neighbors': lldpTable,
  'show vlan brief': vlanTable,
  'show interfaces trunk': trunkTables,
  'show etherchannel summary': channels,
  'show interfaces status': portStatus,
  'show interfaces description': portDescriptions,
  'show spanning-tree': spanningTree,
  'show mac address-table': macTable,
  'show ip arp': arpTable,
  // The lab has no VRFs, for which IOS prints nothing.
  'show vrf': () => [],
};

/** What the switch prints for each command that it has. */
export const outputsOf = (device: LabSwitch): Map<string, string> =>
  new Map(Object.entries(COMMANDS).map(([command, print]) => [command, `${print(device).join('\n')}\n`]));
