export interface LabPort {
  /** The interface name, such as `GigabitEthernet0/1`. */
  name: string;
  peer: LabSwitch;
  peerPort: string;
  /** The allowed VLANs, such as `1,10-20`. */
  allowed: string;
  native: number;
  /** The number of its port-channel. */
  channel?: number;
  /** Its port-channel does not use it. */
  isSuspended?: boolean;
  /** The addresses that are beyond it. */
  learned: { mac: string; vlan: number }[];
}

/** A computer, a phone or the like. */
export interface LabHost {
  /** As IOS prints it: `0000.5e00.5310`. */
  mac: string;
  ip: string;
}

/** An access port. */
export interface LabEdgePort {
  name: string;
  description: string;
  vlan: number;
  status: 'connected' | 'notconnect' | 'disabled' | 'err-disabled';
  hosts: LabHost[];
}

/** A simulated Cisco IOS switch. Its output reflects any change to these fields. */
export interface LabSwitch {
  name: string;
  address: string;
  /** VLAN names by id. */
  vlans: Record<number, string>;
  /** Its links to other switches. */
  ports: LabPort[];
  edgePorts: LabEdgePort[];
  arp: (LabHost & { vlan: number })[];
  /** The roles of its links in each VLAN's spanning tree. `converge` sets these, and what the links have learned. */
  trees: { vlan: number; ports: { port: LabPort; role: 'Root' | 'Desg' | 'Altn' }[] }[];
}

export const DOMAIN = 'lab.example';

export const labSwitch = (name: string, address: string, vlans: Record<number, string>): LabSwitch => ({
  name,
  address,
  vlans: { 1: 'default', ...vlans },
  ports: [],
  edgePorts: [],
  arp: [],
  trees: [],
});

/** Cables the next free ports of two switches as a trunk, and returns both. */
export function cable(a: LabSwitch, b: LabSwitch, settings: Partial<LabPort> = {}): [LabPort, LabPort] {
  const [near, far] = [a, b].map(({ ports }) => `GigabitEthernet0/${ports.length + 1}`) as [string, string];
  const trunk = { allowed: '1-4094', native: 1, ...settings };
  const ends: [LabPort, LabPort] = [
    { ...trunk, name: near, peer: b, peerPort: far, learned: [] },
    { ...trunk, name: far, peer: a, peerPort: near, learned: [] },
  ];
  a.ports.push(ends[0]);
  b.ports.push(ends[1]);
  return ends;
}

/** Adds an access port from `GigabitEthernet1/1` up, which is connected if it has a host. */
export function plugIn(device: LabSwitch, description: string, vlan: number, ...hosts: LabHost[]): LabEdgePort {
  const name = `GigabitEthernet1/${device.edgePorts.length + 1}`;
  device.edgePorts.push({ name, description, vlan, hosts, status: hosts.length ? 'connected' : 'notconnect' });
  return device.edgePorts.at(-1)!;
}

const STAFF: LabSwitch['vlans'] = { 10: 'Staff' };

export type LabSwitches = Record<`SW${1 | 2 | 3 | 4 | 5 | 6}`, LabSwitch>;

/** Two triangles joined by a port-channel. VLAN 10 is split because SW4 lacks it. SW3 is the hosts' gateway. */
export function sixSwitches(): LabSwitches {
  const make = (number: number, hasStaff: boolean): LabSwitch =>
    labSwitch(`SW${number}`, `192.0.2.${number}`, { ...(hasStaff ? STAFF : {}), 20: 'Voice', 99: 'Management' });
  const [SW1, SW2, SW3] = [make(1, false), make(2, true), make(3, true)];
  const [SW4, SW5, SW6] = [make(4, false), make(5, true), make(6, true)];
  cable(SW1, SW2);
  cable(SW1, SW3);
  cable(SW2, SW3);
  cable(SW3, SW4, { channel: 1 });
  cable(SW3, SW4, { channel: 1 });
  cable(SW4, SW5);
  cable(SW4, SW6);
  cable(SW5, SW6);
  const hosts = [
    [SW2, 'Reception desk', 10, '0000.5e00.5310', '198.51.100.10'],
    [SW3, 'Printer, first floor', 10, '0000.5e00.5311', '198.51.100.11'],
    [SW6, 'Meeting room phone', 20, '0000.5e00.5320', '203.0.113.20'],
    [SW5, 'Monitoring server', 99, '0000.5e00.5350', '10.0.2.5'],
  ] as const;
  for (const [device, description, vlan, mac, ip] of hosts) {
    const host = { mac, ip };
    plugIn(device, description, vlan, host);
    SW3.arp.push({ ...host, vlan });
  }
  plugIn(SW2, 'Spare desk', 10);
  return { SW1, SW2, SW3, SW4, SW5, SW6 };
}
