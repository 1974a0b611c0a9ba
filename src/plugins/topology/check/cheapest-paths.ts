import { type Graph, UnionFind, search, type Step } from '../network/graph';
import { groupBy } from '../network/group';

/** What it would take to carry a VLAN: 0 where it runs, 1 for each change needed, or Infinity. */
export interface Costs {
  device(index: number): number;
  link(step: Step): number;
}

export interface CheapestPaths {
  /** The links of the cheapest ways between the segments, and the devices on them. */
  steps: Step[];
  /** False when no way at all leads to some segment. */
  joinsAll: boolean;
}

/**
 * The ways between segments that need the fewest changes, with every alternative that needs as few.
 * This is Mehlhorn's Steiner tree: one search from all segments at once, then a spanning tree over the places where
 * their surroundings meet. It takes time linear in the links, however many segments there are.
 */
export function cheapestPaths(graph: Graph, segments: number[][], costs: Costs): CheapestPaths {
  const segmentOf = new Int32Array(graph.devices.length);
  segments.forEach((members, segment) => members.forEach((member) => (segmentOf[member] = segment)));
  const costOf = (step: Step): number => costs.link(step) + costs.device(step.to);
  const { cost, origin } = search(graph, segments.flat(), costOf);
  const regionOf = (device: number): number => segmentOf[origin[device]!]!;

  const borders = graph.edges.filter(
    (edge) => origin[edge.from]! >= 0 && regionOf(edge.from) !== regionOf(edge.to) && costs.link(edge) < Infinity,
  );
  const byCost = groupBy(borders, (edge) => cost[edge.from]! + costs.link(edge) + cost[edge.to]!);
  const joined = new UnionFind(segments.length);
  const steps: Step[] = [];
  for (const [, equals] of [...byCost].sort(([a], [b]) => a - b)) {
    const useful = equals.filter(({ from, to }) => joined.find(regionOf(from)) !== joined.find(regionOf(to)));
    for (const edge of useful) {
      joined.join(regionOf(edge.from), regionOf(edge.to));
      steps.push(edge);
    }
  }

  const onTheWay = new Set(steps.flatMap(({ from, to }) => [from, to]));
  for (const here of onTheWay) {
    if (cost[here] === 0) continue;
    for (const back of graph.steps[here]!) {
      if (cost[back.to]! + costs.link(back) + costs.device(here) !== cost[here]) continue;
      if (regionOf(back.to) !== regionOf(here)) continue;
      steps.push(back);
      onTheWay.add(back.to);
    }
  }
  return { steps, joinsAll: segments.every((_, segment) => joined.find(segment) === 0) };
}
