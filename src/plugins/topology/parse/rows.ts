/** An address that a switch has on one real port or port-channel. */
export interface MacEntry {
  /** In lower case, with colons. */
  mac: string;
  vlan: number | null;
  interface: string;
  /** From platforms that print the VLAN's name in place of its number. */
  vlanName?: string;
  /** Set by hand or by port security, so it does not show that the device is there now. */
  isStatic?: boolean;
}

export interface ArpEntry {
  ip: string;
  mac: string;
  vrf?: string;
  /** The routed interface, such as `Vlan10`, or on some platforms the switch port. */
  interface?: string;
  /** The address is the device's own. */
  isOwn?: boolean;
}

export type PortState = 'up' | 'down' | 'disabled' | 'err-disabled';

export interface PortStatus {
  interface: string;
  status: PortState;
  description?: string;
  /** As printed: a number, `trunk` or `routed`. */
  vlan?: string;
  /** The device's words for why the port is not up. */
  reason?: string;
  /** A guard has shut it down, on a platform whose word for that is just `down`. */
  isShutByError?: boolean;
  /** It has a link, but its port-channel does not use it. */
  isSuspended?: boolean;
}

/** A port's state in one spanning tree. */
export interface TreePort {
  interface: string;
  state: 'forwarding' | 'blocking' | 'other';
  /** `VLAN10` or `MST1`. Absent where one tree serves every VLAN. */
  instance?: string;
  /** An `other` state that lasts: a guard has broken the port, and it forwards nothing. */
  isBroken?: boolean;
  /** The port is down, which some platforms print as blocking. */
  isDisabled?: boolean;
}

/** The VLANs of an MST instance. */
export interface TreeInstance {
  instance: string;
  /** A list such as `1-9,11`. */
  vlans: string;
}

/** A port-channel. */
export interface Bundle {
  interface: string;
  members: string[];
  isDown?: boolean;
  /** Members that have a link, but that it does not use. */
  suspended?: string[];
  /** Members that it does not use, from a table that says the same of those that have no link. */
  unselected?: string[];
  /** Members that forward as ports of their own, because the far end speaks no LACP. */
  standAlone?: string[];
}
