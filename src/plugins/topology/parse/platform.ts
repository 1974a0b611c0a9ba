import type { ArpEntry, Bundle, MacEntry, PortStatus, TreeInstance, TreePort } from './rows';

/** One row of a CDP or LLDP table. Values are as printed, and `null` where the text gives none. */
export interface Neighbor {
  localInterface: string | null;
  remoteDevice: string | null;
  remoteInterface: string | null;
  /** The name filled its column, so it may be only the start of the real one. */
  nameMayBeCut?: boolean;
  /** The column holds the port's description when the neighbour sends one. */
  portMayBeDescription?: boolean;
  chassisId?: string | null;
  portDescription?: string | null;
  /** That for management comes first. */
  addresses?: string[];
  model?: string | null;
  /** The neighbour's own account of its software. */
  software?: string | null;
  kind?: DeviceKind;
}

/** Only a switch carries a VLAN from one link to another. */
export type DeviceKind = 'switch' | 'router' | 'phone' | 'access point' | 'host';

export interface Vlan {
  id: number;
  name: string | null;
  /** Defined, but suspended or shut down. */
  suspended?: boolean;
  /** The ports that the table lists for it, which on Cisco IOS leaves out the trunks. */
  ports?: string[];
}

export interface Trunk {
  interface: string;
  nativeVlan: number | null;
  allowedVlans: string | null;
}

/** One switch of a stack. */
export interface StackMember {
  /** As in the names of its ports: 2 for `Gi2/0/1`. */
  number: number;
  serial: string | null;
  model: string | null;
}

export interface System {
  hostname: string | null;
  model: string | null;
  version: string | null;
  serial: string | null;
  /** Only for a stack of two or more, by number. `serial` is then the active member's. */
  members?: StackMember[];
}

/** What the output of one command says. */
export interface ParsedOutput {
  neighbors?: Neighbor[];
  vlans?: Vlan[];
  trunks?: Trunk[];
  accessPorts?: { interface: string; vlan: number }[];
  routedPorts?: string[];
  /** Every port that the table of switch ports has, whatever its mode. */
  listedPorts?: string[];
  /** Ports with every VLAN that they carry, from platforms that list a port under each of its VLANs. */
  memberships?: { interface: string; vlans: number[]; untagged?: number }[];
  bundles?: Bundle[];
  macs?: MacEntry[];
  arp?: ArpEntry[];
  /** The ARP table is that of one VRF, and the device may have others. */
  isOneVrf?: boolean;
  vrfs?: string[];
  ports?: PortStatus[];
  descriptions?: { interface: string; description: string }[];
  spanningTree?: TreePort[];
  treeInstances?: TreeInstance[];
  system?: System;
  kind?: DeviceKind;
  /** Reasons to doubt that the output was whole. */
  warnings?: string[];
}

/** Reads cleaned lines. Returns `undefined` for text that is not this command's output. */
export type Parser = (lines: string[]) => ParsedOutput | undefined;

/** Everything that Porter knows of one network operating system. Each file in `platforms/` exports one. */
export interface Platform {
  name: string;
  /** What Nornir, NAPALM, Netmiko, Scrapli and NetBox users call it. */
  aliases: string[];
  manufacturer: string;
  /** Matches its `show version`, and how it describes itself to its neighbours. */
  software: RegExp;
  /** Matches tables that only this platform prints, for folders without `show version`. */
  signs?: RegExp;
  /** Set when the platform never switches VLANs. */
  kind?: DeviceKind;
  /** Interface types that it spells in its own way, by their usual spelling. */
  spellings?: Record<string, string>;
  /** The command that ends a session, where that is not `exit`. */
  logOut?: string;
  /** Sent after login to switch the pager off. A refusal is harmless. */
  terminal: string[];
  /** Whether a prompt that ends in `>` has a privileged mode behind `enable`. */
  hasEnable: boolean;
  /** What a scan sends. Of each inner list, the first command that the device accepts is enough. */
  collect: string[][];
  /**
   * What a scan sends after those, in the same form: port status, spanning tree, and the MAC and ARP tables.
   * A device that lacks one of them, or fails on one, still counts as scanned.
   */
  collectIfAble?: string[][];
  /** The command that prints one VRF's ARP table once the VRF's name is added, where no command prints them all. */
  collectForVrf?: string;
  parsers: Record<string, Parser>;
}
