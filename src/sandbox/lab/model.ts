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
}

/** A simulated Cisco IOS switch. Its output reflects any change to these fields. */
export interface LabSwitch {
  name: string;
  address: string;
  /** VLAN names by id. */
  vlans: Record<number, string>;
  ports: LabPort[];
}

export const DOMAIN = 'lab.example';

export const labSwitch = (name: string, address: string, vlans: Record<number, string>): LabSwitch => ({
  name,
  address,
  vlans: { 1: 'default', ...vlans },
  ports: [],
});

/** Cables the next free ports of two switches as a trunk, and returns both. */
export function cable(a: LabSwitch, b: LabSwitch, settings: Partial<LabPort> = {}): [LabPort, LabPort] {
  const [near, far] = [a, b].map(({ ports }) => `GigabitEthernet0/${ports.length + 1}`) as [string, string];
  const trunk = { allowed: '1-4094', native: 1, ...settings };
  const ends: [LabPort, LabPort] = [
    { ...trunk, name: near, peer: b, peerPort: far },
    { ...trunk, name: far, peer: a, peerPort: near },
  ];
  a.ports.push(ends[0]);
  b.ports.push(ends[1]);
  return ends;
}

const STAFF: LabSwitch['vlans'] = { 10: 'Staff' };

export type LabSwitches = Record<`SW${1 | 2 | 3 | 4 | 5 | 6}`, LabSwitch>;

/** Two triangles joined by a port-channel. VLAN 10 is split because SW4 lacks it. */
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
  return { SW1, SW2, SW3, SW4, SW5, SW6 };
}
