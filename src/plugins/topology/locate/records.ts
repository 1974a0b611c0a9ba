import { UserError } from 'porterbot/logic';
import type { PortFacts } from './switch-port';

/** A port that has a MAC address. `Port` is the port's number in the index, or its facts once they are looked up. */
export interface Place<Port = number> {
  port: Port;
  vlan: number | null;
  isStatic?: boolean;
  /** Where a trail ends: the switch beyond this port, and why it cannot be followed further. */
  beyond?: { name: string; cause: 'not scanned' | 'no MAC table' | 'not in its table' };
}

/** An ARP entry, with the first device that has it. */
export interface Binding {
  ip: string;
  mac: string;
  vrf?: string;
  device: string;
  interface?: string;
  /** The address is that device's own. */
  isOwn?: boolean;
}

/** All that one scan knows of a MAC address. An empty list is left out. */
export interface MacRecord {
  found?: Place[];
  alsoOn?: Place[];
  trailEnds?: Place[];
  bindings?: Binding[];
}

/** What an index was made from. */
export interface IndexSummary {
  /** How many MAC and ARP tables were read. */
  tables: number;
  /** Switches whose MAC table was not read. */
  withoutMacs: string[];
  /** Devices whose ARP table was read for only some of their VRFs. */
  withoutVrfs: string[];
  warnings: string[];
  /** Of the files that it was made from. */
  fingerprint?: string;
  /** The tables have been erased for their age. */
  isErased?: boolean;
}

/** The record under each kind of key. A key is its kind, a space and a name, such as `ip 192.0.2.1`. */
export interface Records {
  mac: MacRecord;
  ip: Binding[];
  port: PortFacts;
  summary: IndexSummary;
}

/** The name of the summary. An index in another format lacks it, and is made anew. */
export const FORMAT = '1';

/** The index over a function that gives the JSON under a key. */
export const indexOver =
  (jsonAt: (key: string) => Promise<string | undefined>): AddressIndex =>
  async (kind, name) => {
    const json = await jsonAt(`${kind} ${name}`);
    try {
      return json === undefined ? undefined : (JSON.parse(json) as Records[typeof kind]);
    } catch {
      throw new UserError("The scan's index of addresses is damaged. Scan again.");
    }
  };

/** Finds a record of one scan. */
export type AddressIndex = <Kind extends keyof Records>(kind: Kind, name: string) => Promise<Records[Kind] | undefined>;
