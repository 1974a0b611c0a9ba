import { groupBy } from '../network/group';
import type { Device } from '../network/model';
import type { SwitchPort } from './switch-port';

/** One row of a MAC table. */
export interface Sighting {
  port: SwitchPort;
  vlan: number | null;
  isStatic?: boolean;
}

/** A sighting on the last link that can be followed, and the switch beyond it. */
export interface TrailEnd extends Sighting {
  beyond?: Device;
}

/** Where one MAC address is. */
export interface Resolved {
  found: Sighting[];
  /** Other ports without a switch as their neighbour, which are less likely to be its own. */
  alsoOn: Sighting[];
  /** Empty when the address is on an edge port that is in use. */
  trailEnds: TrailEnd[];
}

/** What `resolve` needs to know of the network. */
export interface Surroundings {
  hasMacTable(device: Device): boolean;
  /** Its neighbours whose MAC tables are unknown. */
  unreadNeighboursOf(device: Device): Device[];
}

const isLive = ({ port }: Sighting): boolean => (port.facts.status ?? 'up') === 'up';

const hasEndpoint = ({ port }: Sighting): boolean => port.facts.neighbors.length > 0;

/**
 * The likeliest of several edge ports in one VLAN. A link between switches that speak neither CDP nor LLDP passes for
 * an edge port too, but it is a trunk, or has many more addresses than the real one.
 */
function likeliest(edges: Sighting[]): Sighting[] {
  const prefer = (some: Sighting[], isBetter: (one: Sighting) => boolean): Sighting[] =>
    some.some(isBetter) ? some.filter(isBetter) : some;
  const plain = prefer(prefer(edges, isLive), (one) => !one.port.isTrunk || hasEndpoint(one));
  const fewest = plain.reduce((least, { port }) => Math.min(least, port.facts.addresses), Infinity);
  const best = new Set(plain.filter((one) => hasEndpoint(one) || one.port.facts.addresses <= fewest * 2 + 1));
  const lags = new Set([...best].flatMap(({ port }) => port.lagKey ?? []));
  return plain.filter((one) => best.has(one) || (lags.has(one.port.lagKey ?? '') && plain.length === 2));
}

/** Where following the uplinks stops: at a switch whose MAC table is unknown, or else at one that lacks the address. */
function trailEndsOf(uplinks: Sighting[], seenOn: Set<Device>, network: Surroundings): TrailEnd[] {
  const steps = uplinks.flatMap((one): TrailEnd[] => one.port.towards.map((beyond) => ({ ...one, beyond })));
  const stops = steps.filter(({ beyond }) => !seenOn.has(beyond!));
  const unread = stops.filter(({ beyond }) => !network.hasMacTable(beyond!));
  if (!stops.length) return uplinks;

  const next = new Map(steps.map(({ port, beyond }) => [port.device, beyond!]));
  function lastFrom(start: Device): Device {
    const passed = new Set<Device>();
    let here = start;
    for (; next.has(here) && !passed.has(here); here = next.get(here)!) passed.add(here);
    for (const device of passed) if (device !== here) next.set(device, here);
    return here;
  }
  // A switch is only on the way if a neighbour of it has the address in another direction.
  const onTheWay = new Set(
    [...seenOn].flatMap((device) => network.unreadNeighboursOf(device).filter((other) => other !== lastFrom(device))),
  );
  const isLast = ({ beyond }: TrailEnd): boolean => !onTheWay.has(beyond!);
  return [unread.filter(isLast), stops.filter(isLast), unread].find((some) => some.length) ?? stops;
}

/** Picks, from all the ports that have an address, those that the device is plugged into. */
export function resolve(sightings: Sighting[], network: Surroundings): Resolved {
  const isEdge = ({ port }: Sighting): boolean => !port.towards.length && !port.isOverlay;
  const edges = sightings.filter(isEdge);
  const areVlansKnown = edges.every(({ vlan }) => vlan !== null);
  const byVlan = [...groupBy(edges, ({ vlan }) => areVlansKnown && vlan).values()];
  const likely = edges.length > 1 ? byVlan.flatMap(likeliest) : edges;
  const found = new Set(likely.some(isLive) ? likely.filter(isLive) : likely);
  const uplinks = likely.some(isLive) ? [] : sightings.filter((one) => !isEdge(one));
  return {
    found: [...found],
    alsoOn: edges.filter((one) => !found.has(one)),
    trailEnds: uplinks.length ? trailEndsOf(uplinks, new Set(sightings.map(({ port }) => port.device)), network) : [],
  };
}
