import type { Device, Link, Network } from './model';

/** One link, as seen from one of its ends. */
export interface Step {
  link: Link;
  /** Indices into `devices`. */
  from: number;
  to: number;
}

/** A network with its devices numbered, for searches that keep their state in arrays. */
export interface Graph {
  devices: Device[];
  indexOf: Map<Device, number>;
  /** Each link once. */
  edges: Step[];
  /** The steps that leave each device. */
  steps: Step[][];
}

export function graphOf({ devices, links }: Network, keep: (link: Link) => boolean = () => true): Graph {
  const indexOf = new Map(devices.map((device, index) => [device, index]));
  const edges = links
    .filter(keep)
    .map((link) => ({ link, from: indexOf.get(link.ends[0].device)!, to: indexOf.get(link.ends[1].device)! }));
  const steps = devices.map((): Step[] => []);
  for (const edge of edges) {
    steps[edge.from]!.push(edge);
    steps[edge.to]!.push({ link: edge.link, from: edge.to, to: edge.from });
  }
  return { devices, indexOf, edges, steps };
}

/** Union-find over numbered devices. */
export class UnionFind {
  readonly #parents: Int32Array;

  constructor(size: number) {
    this.#parents = new Int32Array(size).map((_, index) => index);
  }

  /** The lowest number in the item's part. */
  find(item: number): number {
    const parents = this.#parents;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]!]!;
    return item;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.#parents[Math.max(first, second)] = Math.min(first, second);
  }
}

export interface Distances {
  cost: Float64Array;
  /** The step that reached each device at its lowest cost. */
  via: (Step | undefined)[];
  /** The start that each device is nearest to, or -1. */
  origin: Int32Array;
}

/** Dijkstra's search from several starts. Few different costs occur, so a list for each cost replaces the heap. */
export function search({ devices, steps }: Graph, starts: number[], costOf: (step: Step) => number): Distances {
  const cost = new Float64Array(devices.length).fill(Infinity);
  const origin = new Int32Array(devices.length).fill(-1);
  const via = new Array<Step | undefined>(devices.length);
  for (const start of starts) [cost[start], origin[start]] = [0, start];
  const waiting = new Map([[0, [...starts]]]);
  for (let level = 0; waiting.size; waiting.delete(level), level = Math.min(...waiting.keys())) {
    for (const here of waiting.get(level)!) {
      if (cost[here] !== level) continue;
      for (const step of steps[here]!) {
        const total = level + costOf(step);
        if (total >= cost[step.to]!) continue;
        cost[step.to] = total;
        origin[step.to] = origin[here]!;
        via[step.to] = step;
        (waiting.get(total) ?? waiting.set(total, []).get(total)!).push(step.to);
      }
    }
  }
  return { cost, via, origin };
}
