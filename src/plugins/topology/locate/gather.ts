import { groupBy } from '../network/group';
import type { Capture, Device, Network } from '../network/model';
import type { MacEntry } from '../parse/rows';
import { farEndsIn } from '../ports/neighbours';
import { addressTablesOf } from './address-tables';
import type { Binding, IndexSummary } from './records';
import type { Sighting } from './resolve';
import { type SwitchPort, switchPort } from './switch-port';

/** The rows of all of a scan's MAC and ARP tables. */
export interface Gathered {
  /** By MAC address. */
  sightings: Map<string, Sighting[]>;
  bindings: Binding[];
  withMacs: Set<Device>;
  withoutArp: string[];
  summary: IndexSummary;
}

/** A device's rows by MAC address. A chassis prints each once for every line card. */
function sightingsOn(device: Device, macs: MacEntry[], portNamed: (name: string) => SwitchPort): [string, Sighting][] {
  const idByName = new Map([...(device.vlans?.values() ?? [])].map(({ id, name }) => [name, id]));
  return [...groupBy(macs, (entry) => entry.interface)].flatMap(([name, entries]) => {
    const port = portNamed(name);
    port.facts.addresses = new Set(entries.map(({ mac }) => mac)).size;
    const distinct = new Map(entries.map((entry) => [`${entry.mac} ${entry.vlan ?? entry.vlanName}`, entry]));
    return [...distinct.values()].map(({ mac, vlan, vlanName = '', isStatic }): [string, Sighting] => [
      mac,
      { port, vlan: vlan ?? idByName.get(vlanName) ?? null, isStatic },
    ]);
  });
}

/** Reads the MAC and ARP tables of a scan, one device at a time. */
export function gatherTables(captures: Capture[], network: Network): Gathered {
  const byName = new Map(captures.map((capture) => [capture.name, capture]));
  const farEnds = farEndsIn(network);
  const sightings = new Map<string, Sighting[]>();
  const bindings = new Map<string, Binding>();
  const withMacs = new Set<Device>();
  const summary: IndexSummary = { tables: 0, withoutMacs: [], withoutVrfs: [], warnings: [] };
  const withoutArp: string[] = [];
  for (const device of network.devices) {
    const capture = [device.name, ...(device.aliases ?? [])]
      .map((name) => byName.get(name))
      .find((one) => one?.outputs.size);
    const { macs, arp, lacksVrfs, warnings = [] } = capture ? addressTablesOf(capture, device) : {};
    summary.tables += Number(Boolean(macs)) + Number(Boolean(arp));
    summary.warnings.push(...warnings);
    if (macs) withMacs.add(device);
    else if (byName.has(device.name) && device.mayBridge && !(arp && !device.scanned))
      summary.withoutMacs.push(device.name);
    if (lacksVrfs) summary.withoutVrfs.push(device.name);
    if (!arp && device.scanned) withoutArp.push(device.name);
    for (const [mac, sighting] of sightingsOn(device, macs ?? [], (port) => switchPort(device, port, farEnds))) {
      (sightings.get(mac) ?? sightings.set(mac, []).get(mac)!).push(sighting);
    }
    for (const { isOwn, ...entry } of arp ?? []) {
      const key = `${entry.ip} ${entry.mac}`;
      if (isOwn || !bindings.has(key)) bindings.set(key, { ...entry, device: device.name, isOwn: isOwn || undefined });
    }
  }
  return { sightings, bindings: [...bindings.values()], withMacs, summary, withoutArp };
}
