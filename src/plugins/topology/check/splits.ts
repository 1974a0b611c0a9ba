import { type Graph, graphOf, UnionFind, type Step } from '../network/graph';
import { allows, hasVlan, isRouted, type LinkEnd, type Network, vlanIds } from '../network/model';
import type { Outage } from '../ports/port-table';
import { cheapestPaths } from './cheapest-paths';

export interface BlockedPort {
  device: string;
  port: string;
  /** The device at the link's other end. */
  towards: string;
  /** Set where the cause is not the port's list of VLANs. */
  outage?: Outage;
}

export interface SplitVlan {
  vlan: number;
  segments: string[][];
  /** Switches between the segments that lack the VLAN, or have it suspended. */
  missingOn: string[];
  /** Ports between the segments that do not allow it. */
  blockedOn: BlockedPort[];
  /** Devices between the segments whose VLANs are unknown. */
  unknownOn: string[];
  /** Whether some segment has no switched link to the others at all. */
  unlinked: boolean;
}

/** A VLAN that is whole only if devices that were not scanned carry it. */
export type UnverifiedVlan = Pick<SplitVlan, 'vlan' | 'segments' | 'unknownOn'>;

/** It has neither member when the VLAN is in one piece. */
export interface VlanTrace {
  split?: SplitVlan;
  unverified?: UnverifiedVlan;
}

/** The links that a VLAN could be made to cross. */
export const switchedGraph = (network: Network): Graph =>
  graphOf(network, (link) => !isRouted(link) && link.ends.every(({ device }) => device.mayBridge));

const HAS = 0;
const UNKNOWN = 1;
const LACKS = 2;

const blockedEnds = ({ link: { ends } }: Step, vlan: number): number =>
  Number(!allows(ends[0], vlan)) + Number(!allows(ends[1], vlan));

/** The switches that have the VLAN, grouped by the links between devices in a state up to `limit`. */
function segmentsOf({ edges }: Graph, states: Uint8Array, open: Uint8Array, limit: number): number[][] {
  const parts = new UnionFind(states.length);
  edges.forEach(({ from, to }, edge) => {
    if (open[edge] && states[from]! <= limit && states[to]! <= limit) parts.join(from, to);
  });
  const segments = new Map<number, number[]>();
  states.forEach((state, device) => {
    if (state !== HAS) return;
    const part = parts.find(device);
    (segments.get(part) ?? segments.set(part, []).get(part)!).push(device);
  });
  return [...segments.values()];
}

function blockedPorts(steps: Step[], vlan: number): BlockedPort[] {
  const portOf = (end: LinkEnd, far: LinkEnd): [string, BlockedPort][] => {
    const { device, bundle, port, outage } = end;
    const place = { device: device.name, towards: far.device.name };
    const blocked = outage ? { ...place, port: port!, outage } : { ...place, port: bundle ?? port! };
    return allows(end, vlan) ? [] : [[`${blocked.device}\n${blocked.port}`, blocked]];
  };
  const ports = steps.flatMap(({ link: { ends } }) => [...portOf(ends[0], ends[1]), ...portOf(ends[1], ends[0])]);
  return [...new Map(ports).values()];
}

/** How one VLAN lies in the network. */
export function traceVlan(graph: Graph, vlan: number, states = statesOf(graph, [vlan]).get(vlan)!): VlanTrace {
  const { devices, edges } = graph;
  const open = new Uint8Array(edges.length);
  edges.forEach((edge, index) => (open[index] = Number(blockedEnds(edge, vlan) === 0)));
  const names = (members: number[]): string[] => members.map((member) => devices[member]!.name);
  const certain = segmentsOf(graph, states, open, HAS);
  if (certain.length <= 1) return {};

  // A switch that nobody sees, and whose own neighbours are unknown, could be linked anywhere.
  const isAdrift = ([only, other]: number[]): boolean =>
    other === undefined && !devices[only!]!.hasNeighborTable && !graph.steps[only!]!.length;
  const hoped = segmentsOf(graph, states, open, UNKNOWN).filter((segment) => !isAdrift(segment));
  const isSplit = hoped.length > 1;
  const segments = isSplit ? hoped : certain;
  const isUsable = (step: Step): boolean =>
    states[step.from] !== LACKS && states[step.to] !== LACKS && blockedEnds(step, vlan) === 0;
  const { steps, joinsAll } = cheapestPaths(graph, segments, {
    device: (index) => Number(states[index] === (isSplit ? LACKS : UNKNOWN)),
    link: (step) => (isSplit ? blockedEnds(step, vlan) : isUsable(step) ? 0 : Infinity),
  });
  const between = [...new Set(steps.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  const inState = (state: number): string[] => names(between.filter((device) => states[device] === state));
  const found = { vlan, segments: segments.map(names), unknownOn: inState(UNKNOWN) };
  if (isSplit) {
    return {
      split: { ...found, missingOn: inState(LACKS), blockedOn: blockedPorts(steps, vlan), unlinked: !joinsAll },
    };
  }
  return { unverified: { ...found, unknownOn: [...found.unknownOn, ...names(certain.filter(isAdrift).flat())] } };
}

/** For each VLAN, the state of each device. */
function statesOf({ devices }: Graph, vlans: number[]): Map<number, Uint8Array> {
  const blank = new Uint8Array(devices.length).map((_, index) => (devices[index]!.vlans ? LACKS : UNKNOWN));
  const states = new Map(vlans.map((vlan) => [vlan, blank.slice()]));
  devices.forEach((device, index) => {
    for (const vlan of device.vlans?.keys() ?? [])
      if (hasVlan(device, vlan)) states.get(vlan)?.fill(HAS, index, index + 1);
  });
  return states;
}

export function traceVlans(network: Network): VlanTrace[] {
  const graph = switchedGraph(network);
  return [...statesOf(graph, vlanIds(network))].map(([vlan, states]) => traceVlan(graph, vlan, states));
}
