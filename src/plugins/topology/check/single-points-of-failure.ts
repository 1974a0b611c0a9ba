import type { Network } from '../network/model';
import { type Edge, type Part, redundancyGraph, type Vertex } from './redundancy-graph';

export interface SinglePointOfFailure extends Part {
  /** How many devices lose their way to the largest part that is left. */
  cutsOff: number;
}

/** A vertex in the depth-first search. */
interface Visit {
  vertex: Vertex;
  via?: Edge;
  /** How many of its edges have been followed. */
  next: number;
  order: number;
  /** The lowest order that its subtree has an edge to. */
  low: number;
  /** The devices in its subtree. */
  size: number;
  /** The sizes of the subtrees that are connected only through it. */
  hanging: number[];
}

/** Tarjan's search of the part of the graph that holds `root`, with a stack of its own for long chains. */
function searchFrom(root: Vertex, visits: Map<Vertex, Visit>): SinglePointOfFailure[] {
  const stack: Visit[] = [];
  const finished: Visit[] = [];
  function enter(vertex: Vertex, via?: Edge): void {
    const order = visits.size;
    stack.push({ vertex, via, next: 0, order, low: order, size: Number(vertex.counts), hanging: [] });
    visits.set(vertex, stack.at(-1)!);
  }
  for (enter(root); stack.length;) {
    const here = stack.at(-1)!;
    const edge = here.vertex.edges[here.next++];
    if (edge) {
      const far = edge.ends[edge.ends[0] === here.vertex ? 1 : 0];
      if (!visits.has(far)) enter(far, edge);
      else if (edge !== here.via) here.low = Math.min(here.low, visits.get(far)!.order);
      continue;
    }
    finished.push(stack.pop()!);
    const parent = stack.at(-1);
    if (!parent) continue;
    parent.low = Math.min(parent.low, here.low);
    parent.size += here.size;
    if (here.low >= parent.order) parent.hanging.push(here.size);
  }

  const total = finished.at(-1)!.size;
  const found = (part: Part | undefined, cutsOff: number): SinglePointOfFailure[] =>
    part && cutsOff ? [{ ...part, cutsOff }] : [];
  const vertices = finished.flatMap(({ vertex, hanging }) => {
    const others = total - Number(vertex.counts);
    const above = others - hanging.reduce((sum, size) => sum + size, 0);
    return found(vertex.part, others - hanging.reduce((largest, size) => Math.max(largest, size), above));
  });
  const bridges = finished.filter(({ low, order }) => low === order);
  return [...vertices, ...bridges.flatMap(({ via, size }) => found(via?.part, Math.min(size, total - size)))];
}

/** Switches, routers, shared segments and links whose loss divides the rest, whatever links were not seen. */
export function findSinglePointsOfFailure(network: Network): SinglePointOfFailure[] {
  const visits = new Map<Vertex, Visit>();
  return redundancyGraph(network)
    .flatMap((vertex) => (visits.has(vertex) ? [] : searchFrom(vertex, visits)))
    .sort((a, b) => b.cutsOff - a.cutsOff);
}
