import { graphOf } from '../network/graph';
import { groupBy } from '../network/group';
import type { Capture, Network } from '../network/model';
import { gatherTables } from './gather';
import type { IndexSummary, MacRecord, Place } from './records';
import { resolve, type Surroundings, type TrailEnd } from './resolve';
import type { SwitchPort } from './switch-port';

/** An address with more places than this, such as a gateway's, keeps only these. */
const MAX_PLACES = 64;

export interface BuiltIndex {
  /** JSON by key. */
  records: Map<string, string>;
  summary: IndexSummary;
  /** Scanned devices whose ARP table was not read. */
  withoutArp: string[];
}

/** Works out where every address of a scan is. Time and memory are linear in the rows of its tables. */
export function buildIndex(captures: Capture[], network: Network): BuiltIndex {
  const { sightings, bindings, withMacs, summary, withoutArp } = gatherTables(captures, network);
  const { devices, indexOf, steps } = graphOf(network);
  const unread = steps.map((some) => some.map(({ to }) => devices[to]!).filter((device) => !withMacs.has(device)));
  const surroundings: Surroundings = {
    hasMacTable: (device) => withMacs.has(device),
    unreadNeighboursOf: (device) => unread[indexOf.get(device)!]!,
  };

  const records = new Map<string, string>();
  const numbers = new Map<SwitchPort, number>();
  function placeOf({ port, vlan, isStatic, beyond }: TrailEnd): Place {
    if (!numbers.has(port)) {
      records.set(`port ${numbers.size}`, JSON.stringify(port.facts));
      numbers.set(port, numbers.size);
    }
    const cause =
      beyond && withMacs.has(beyond) ? 'not in its table' : beyond?.scanned ? 'no MAC table' : 'not scanned';
    return {
      port: numbers.get(port)!,
      vlan,
      isStatic: isStatic || undefined,
      beyond: beyond && { name: beyond.name, cause },
    };
  }
  const places = (some: TrailEnd[]): Place[] | undefined =>
    some.length ? some.slice(0, MAX_PLACES).map(placeOf) : undefined;

  const byMac = groupBy(bindings, ({ mac }) => mac);
  for (const mac of new Set([...sightings.keys(), ...byMac.keys()])) {
    const { found, alsoOn, trailEnds } = resolve(sightings.get(mac) ?? [], surroundings);
    const record: MacRecord = {
      found: places(found),
      alsoOn: places(alsoOn),
      trailEnds: places(trailEnds),
      bindings: byMac.get(mac)?.slice(0, MAX_PLACES),
    };
    records.set(`mac ${mac}`, JSON.stringify(record));
  }
  for (const [ip, some] of groupBy(bindings, ({ ip }) => ip))
    records.set(`ip ${ip}`, JSON.stringify(some.slice(0, MAX_PLACES)));
  return { records, summary, withoutArp };
}
