import { kindOf } from './capabilities';
import { NO_ENTRIES } from './cisco-tables';
import { cutShort } from './completeness';
import type { Neighbor, Parser } from './platform';
import { type Fields, paragraphOf, recordsOf, valueOf } from './records';

/** The keys under which a platform prints each fact of a neighbour, spelt as `recordsOf` spells them. */
export interface DetailKeys {
  protocol: 'cdp' | 'lldp';
  openers: string[];
  local: string[];
  name: string[];
  port: string[];
  chassis?: string[];
  description?: string[];
  address: string[];
  model?: string[];
  software: string[];
  capabilities: string[];
  /** A port is printed once, above all of its neighbours. */
  groupedByPort?: boolean;
  /** Matches a line that shows this to be the command's output, though it lists nobody. */
  whenEmpty?: RegExp;
}

function neighborOf(record: Fields, keys: DetailKeys): Neighbor {
  const value = (names: string[] = []): string | null => valueOf(record, ...names);
  return {
    localInterface: value(keys.local),
    remoteDevice: value(keys.name),
    remoteInterface: value(keys.port),
    chassisId: value(keys.chassis),
    portDescription: value(keys.description),
    addresses: [...new Set(keys.address.flatMap((key) => value([key])?.split(/[ ,]/, 1) ?? []))],
    model: value(keys.model),
    software: paragraphOf(record, ...keys.software),
    kind: kindOf(keys.protocol, value(keys.capabilities)),
  };
}

/** A parser for neighbours that are printed as blocks of `Key: value` lines. */
export function neighborDetails(keys: DetailKeys): Parser {
  return (lines) => {
    const records = recordsOf(lines, keys.openers);
    const hasPort = (record: Fields): boolean => keys.port.some((key) => record.has(key));
    if (!records.some(hasPort)) {
      const empty = lines.some((line) => (keys.whenEmpty ?? NO_ENTRIES).test(line));
      return empty ? { neighbors: [] } : undefined;
    }
    const neighbors: Neighbor[] = [];
    let local: string | null = null;
    for (const record of records) {
      const neighbor = neighborOf(record, keys);
      if (keys.groupedByPort) local = neighbor.localInterface ??= local;
      const known = neighbor.remoteDevice ?? neighbor.chassisId;
      if (hasPort(record) && (known ?? neighbor.remoteInterface)) neighbors.push(neighbor);
      else if (known) throw cutShort(`the entry for "${known.slice(0, 100)}" has no port id`);
    }
    const last = records.at(-1)!;
    // Where entries are grouped by port, a port may have none.
    if (!keys.groupedByPort && !hasPort(last)) throw cutShort('its last entry has no port id');
    return { neighbors };
  };
}

const cdpRecords = neighborDetails({
  protocol: 'cdp',
  openers: ['deviceid'],
  local: ['interface'],
  name: ['deviceid'],
  port: ['portid(outgoingport)'],
  address: ['managementip', 'ipaddress', 'ipv4address', 'ipv6address'],
  model: ['platform'],
  software: ['version'],
  capabilities: ['capabilities'],
});

/** `show cdp neighbors detail` on IOS, NX-OS and IOS XR, which put two fields on some lines. */
export const cdpDetail: Parser = (lines) =>
  cdpRecords(
    lines.flatMap((line, at) =>
      // The address for management has the same key as that of the port, under a heading of its own.
      /^ *(?:Mgmt|Management) address\(es\)/i.test(lines[at - 1] ?? '')
        ? line.replace(/^ *IP(?:v4)? address/i, 'Management IP')
        : line.split(/, {0,4}(?=Capabilities ?:|Port ID \(outgoing port\)|$)/i),
    ),
  );

/** `show lldp neighbors detail` on IOS, NX-OS and IOS XR. */
export const lldpDetail = neighborDetails({
  protocol: 'lldp',
  openers: ['localintf', 'localinterface', 'chassisid'],
  local: ['localintf', 'localinterface', 'localportid'],
  name: ['systemname'],
  port: ['portid'],
  chassis: ['chassisid'],
  description: ['portdescription'],
  address: ['ip', 'ipv4address', 'managementaddress', 'ipv6', 'ipv6address'],
  software: ['systemdescription'],
  capabilities: ['enabledcapabilities', 'systemcapabilities'],
});
