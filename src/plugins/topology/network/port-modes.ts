import type { ParsedOutput } from '../parse/platform';
import type { PortMode } from './model';
import { isManagementPort, portKey } from './ports';
import { NO_VLANS, VlanSet } from './vlan-set';

const ROUTED: PortMode = { mode: 'routed', allowed: NO_VLANS, native: null };

export type PortLookup = (port: string) => { mode?: PortMode; bundle?: string };

/** Looks up what one device's tables say of a port. */
export function portModes(readings: ParsedOutput[]): PortLookup {
  // Only the few ports that have a link are ever asked for, so their sets are made on demand.
  const modes = new Map<string, () => PortMode | undefined>();
  const bundles = new Map<string, string>();

  for (const reading of readings) {
    for (const port of reading.routedPorts ?? []) modes.set(portKey(port), () => ROUTED);
    for (const { interface: port, vlan } of reading.accessPorts ?? []) {
      modes.set(portKey(port), () => ({ mode: 'access', allowed: VlanSet.of([vlan]), native: vlan }));
    }
    for (const { interface: port, vlans, untagged = null } of reading.memberships ?? []) {
      modes.set(portKey(port), () => ({ mode: 'membership', allowed: VlanSet.of(vlans), native: untagged }));
    }
    for (const { interface: bundle, members } of reading.bundles ?? []) {
      for (const member of members) bundles.set(portKey(member), bundle);
    }
  }
  for (const { interface: port, nativeVlan, allowedVlans } of readings.flatMap((reading) => reading.trunks ?? [])) {
    modes.set(portKey(port), () => {
      const allowed = VlanSet.parse(allowedVlans ?? 'unknown');
      return allowed && { mode: 'trunk', allowed, native: nativeVlan };
    });
  }

  /** A port that the VLAN table lists under one VLAN, and the trunk table leaves out, is an access port. */
  let listed: Map<string, number[]> | undefined;
  function accessMode(key: string): PortMode | undefined {
    if (!readings.some((reading) => reading.trunks)) return undefined;
    if (!listed) {
      listed = new Map();
      for (const { id, ports = [] } of readings.find((reading) => reading.vlans)?.vlans ?? []) {
        for (const port of ports.map(portKey)) (listed.get(port) ?? listed.set(port, []).get(port)!).push(id);
      }
    }
    const ids = listed.get(key);
    return ids?.length === 1 ? { mode: 'access', allowed: VlanSet.of(ids), native: ids[0]! } : undefined;
  }

  // EOS leaves routed ports out of its switch ports, and IOS XE its management port. A LAG member may be left out too.
  const switchPorts = new Set(readings.flatMap((reading) => reading.listedPorts?.map(portKey) ?? []));
  const knowsAll = switchPorts.size > 0 && readings.some((reading) => reading.bundles && !reading.listedPorts);

  return (port) => {
    const key = portKey(port);
    if (isManagementPort(key)) return { mode: ROUTED };
    const bundle = bundles.get(key);
    if (knowsAll && !switchPorts.has(key) && !switchPorts.has(portKey(bundle ?? port))) return { bundle, mode: ROUTED };
    const configured = (bundle && modes.get(portKey(bundle))) || modes.get(key);
    return { bundle, mode: configured ? configured() : accessMode(portKey(bundle ?? port)) };
  };
}
