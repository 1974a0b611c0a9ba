import { type Device, isEndpoint, type LinkEnd, type PortMode } from '../network/model';
import { isLagPort, isPlainlyPort, portKey } from '../network/ports';
import { NO_VLANS } from '../network/vlan-set';
import type { PortState } from '../parse/rows';
import type { FarEnds } from '../ports/neighbours';

/** What an answer tells of a port. */
export interface PortFacts {
  device: string;
  /** As the MAC table prints it. */
  interface: string;
  description?: string;
  status?: PortState;
  /** Of a port-channel. Empty when they are unknown. */
  members?: string[];
  /** What CDP or LLDP shows on the port. */
  neighbors: { name: string; kind?: string }[];
  /** How many MAC addresses the port has. */
  addresses: number;
}

/** A port that has MAC addresses. */
export interface SwitchPort {
  facts: PortFacts;
  device: Device;
  /** The switches at its far end. An edge port has none. */
  towards: Device[];
  /** It leads into a tunnel or a fabric, whose far end no table names. */
  isOverlay: boolean;
  isTrunk: boolean;
  /** The same for the two halves of a port-channel that spans a pair of switches. */
  lagKey?: string;
}

const OVERLAY = /^(?:vtep|esi|irb|vlan\.|lsi|vcp|pw|\d+\.\d+\.\d+)/i;

/** A phone's port has two VLANs, and is no trunk for that. */
const carriesMany = (mode?: PortMode): boolean =>
  mode?.mode === 'trunk' || (mode?.mode === 'membership' && mode.allowed.without(NO_VLANS).length > 2);

/** Whether addresses beyond a link may be on ports of the device at its far end. */
function isSwitch({ device, port, mode }: LinkEnd, isTrunk: boolean): boolean {
  if (!device.mayBridge || isEndpoint(device) || mode?.mode === 'routed') return false;
  if (device.scanned || device.kind || device.platform) return true;
  // Some tables of neighbours do not say what a neighbour is. A phone or a server has no port such as `ge-0/0/1`.
  return isTrunk || (port !== null && port.includes('/') && isPlainlyPort(port));
}

/** What the network knows of a port that a MAC table names. Its addresses are yet to be counted. */
export function switchPort(device: Device, port: string, farEnds: FarEnds): SwitchPort {
  const status = device.ports?.statusOf(port);
  const isTrunk = status?.vlan === 'trunk' || carriesMany(device.ports?.settingsOf(port).mode);
  const ends = farEnds(device, port);
  const lagKey = isLagPort(portKey(port)) ? portKey(port) : undefined;
  const members = lagKey === undefined ? undefined : (device.ports?.bundleNamed(port)?.members ?? []);
  return {
    device,
    // A port-channel whose members are unknown may well lead to a switch.
    isTrunk: isTrunk || members?.length === 0,
    towards: [...new Set(ends.filter((end) => isSwitch(end, isTrunk)).map((end) => end.device))],
    isOverlay: OVERLAY.test(port),
    lagKey,
    facts: {
      device: device.name,
      interface: port,
      description: status?.description,
      status: status?.status,
      members,
      neighbors: [...new Set(ends.map((end) => end.device))].map(({ name, kind }) => ({ name, kind })),
      addresses: 0,
    },
  };
}
