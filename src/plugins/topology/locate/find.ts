import { UserError } from 'porterbot/logic';
import { type OpenIndex, openIndex } from './index-file';
import type { AddressIndex, Binding, IndexSummary, Place } from './records';
import type { PortFacts } from './switch-port';
import type { Address } from './typed-address';

/** A port, with the MAC address and the VLAN that it has. */
export type Located = PortFacts & Omit<Place, 'port'> & { mac: string };

/** What one scan knows of an address. */
export interface Whereabouts {
  /** The edge ports. There are several for a port-channel to a pair of switches, or an address that is used twice. */
  found: Located[];
  alsoOn: Located[];
  trailEnds: Located[];
  arp: Binding[];
}

/** Where an address was in a run of earlier scans. */
export interface Earlier extends Whereabouts {
  firstSeen: number;
  lastSeen: number;
}

export interface Location extends Whereabouts {
  address: Address;
  seenAt: number;
  /** The latest comes first. */
  before: Earlier[];
  summary: IndexSummary;
}

async function whereaboutsOf({ kind, value }: Address, find: AddressIndex): Promise<Whereabouts> {
  const all: Whereabouts = {
    found: [],
    alsoOn: [],
    trailEnds: [],
    arp: kind === 'ip' ? ((await find('ip', value)) ?? []) : [],
  };
  for (const mac of kind === 'ip' ? all.arp.map((binding) => binding.mac) : [value]) {
    const record = (await find('mac', mac)) ?? {};
    if (kind === 'mac') all.arp = record.bindings ?? [];
    for (const list of ['found', 'alsoOn', 'trailEnds'] as const) {
      const located = (record[list] ?? []).map(async ({ port, ...place }) => ({
        ...(await find('port', String(port)))!,
        ...place,
        mac,
      }));
      all[list].push(...(await Promise.all(located)));
    }
  }
  return all;
}

/** Whether any table has the address. */
export const isKnown = ({ found, trailEnds, arp }: Whereabouts): boolean =>
  found.length + trailEnds.length + arp.length > 0;

/** The same for two scans in which the address is in the same place. */
function placeKey({ found, trailEnds }: Whereabouts): string {
  const places = found.length
    ? found.map((one) => [one.device, one.interface, one.vlan, one.mac])
    : trailEnds.map(({ beyond }) => beyond?.name ?? '');
  return [...new Set(places.map(String))].sort().join('\n');
}

/** The places that the address has left, from earlier scans that come newest first. */
async function historyOf(
  address: Address,
  now: Whereabouts,
  scans: { folder: string; at: number }[],
): Promise<Earlier[]> {
  const seen = await Promise.all(
    scans.map(async ({ folder, at }) => {
      const index = await openIndex(folder);
      let then = index && (await whereaboutsOf(address, index.find));
      // An ARP entry ages out apart from the MAC address's own entries.
      if (index && !isKnown(then!) && now.arp[0])
        then = await whereaboutsOf({ kind: 'mac', value: now.arp[0].mac }, index.find);
      return then && placeKey(then) ? [{ ...then, firstSeen: at, lastSeen: at }] : [];
    }),
  );
  const runs: Earlier[] = [];
  for (const then of seen.flat()) {
    if (placeKey(then) !== placeKey(runs.at(-1) ?? now)) runs.push(then);
    else if (runs.length) runs.at(-1)!.firstSeen = then.firstSeen;
  }
  return runs;
}

/** Where an address is in a scan, and where it was in `earlier` ones. */
export async function locate(
  address: Address,
  { find, summary }: OpenIndex,
  seenAt: number,
  earlier: { folder: string; at: number }[] = [],
): Promise<Location> {
  if (summary.isErased)
    throw new UserError("The scan's MAC and ARP tables have been erased for their age. Scan again.");
  if (!summary.tables) {
    const remedy = 'Scan again, with an account that may show them.';
    throw new UserError(`The scan has no MAC or ARP table. ${summary.warnings[0] ?? remedy}`);
  }
  const now = await whereaboutsOf(address, find);
  return { ...now, address, seenAt, summary, before: await historyOf(address, now, earlier) };
}
