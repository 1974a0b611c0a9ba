import { type Graph, search } from '../network/graph';
import { groupBy } from '../network/group';

/** More than these, and the labels are too small to read in chat. */
const MAX_DEVICES = 24;
const MAX_LINKS = 30;
const MAX_CENTERS = 6;

export interface Focus {
  /** The devices that may be drawn. */
  candidates: number[];
  centers: number[];
  segmentOf(device: number): number | undefined;
}

/** The column of each device to draw. */
export type Columns = Map<number, number>;

export const fitsWhole = ({ edges }: Graph, { candidates }: Focus): boolean =>
  candidates.length <= MAX_DEVICES && edges.length <= Math.max(MAX_LINKS, 2 * candidates.length);

/** Every device, in columns by its distance from the first device of its part of the network. */
export function everything({ steps }: Graph, { candidates }: Focus): Columns {
  const columns: Columns = new Map();
  for (const root of candidates) {
    if (columns.has(root)) continue;
    columns.set(root, 0);
    const queue = [root];
    for (const here of queue) {
      for (const { to } of steps[here]!) {
        if (!columns.has(to)) queue.push(to);
        columns.set(to, columns.get(to) ?? columns.get(here)! + 1);
      }
    }
  }
  return columns;
}

/**
 * The centres, or else the best-connected device, and as much around them as stays legible. Each segment gets its turn,
 * and the first lies to the left of the centres, so that a split reads from left to right.
 */
export function neighborhood(graph: Graph, { candidates, centers, segmentOf }: Focus): Columns {
  const { steps } = graph;
  const busiest = (devices: number[]): number =>
    devices.reduce((a, b) => (steps[b]!.length > steps[a]!.length ? b : a));
  const segments = [...groupBy(candidates, segmentOf)].flatMap(([segment, members]) =>
    segment === undefined ? [] : [members],
  );
  const starts = (centers.length ? centers : (segments.length ? segments : [candidates]).map(busiest)).slice(
    0,
    MAX_CENTERS,
  );
  const { cost, via } = search(graph, starts, () => 1);
  const nearest = candidates
    .filter((device) => cost[device]! < Infinity)
    .sort((a, b) => cost[a]! - cost[b]! || steps[b]!.length - steps[a]!.length);
  const turns = [...groupBy(nearest, segmentOf).values()]
    .flatMap((members) => members.map((device, turn) => ({ device, turn })))
    .sort((a, b) => (a.turn && cost[a.device]!) - (b.turn && cost[b.device]!) || a.turn - b.turn);

  const columns: Columns = new Map(starts.map((start) => [start, 0]));
  let links = 0;
  for (const { device: goal } of turns) {
    const way = [];
    for (let step = via[goal]; step && !columns.has(step.to) && way.length < MAX_DEVICES; step = via[step.from])
      way.push(step);
    for (const { from, to } of way.reverse()) {
      links += steps[to]!.filter((step) => columns.has(step.to)).length;
      const column = columns.get(from);
      if (columns.size >= MAX_DEVICES || (links > MAX_LINKS && columns.size > starts.length)) return columns;
      if (column === undefined) break;
      const goesLeft = column ? column < 0 : segments.length > 1 && segmentOf(goal) === 0;
      columns.set(to, column + (goesLeft ? -1 : 1));
    }
  }
  return columns;
}

/**
 * Graphviz draws a link within a column well only between adjacent devices, and not beside a parallel one. So all but
 * chains of single links move a step outwards, and with `isSpread` those do too.
 */
export function spreadColumns({ steps }: Graph, columns: Columns, isSpread: boolean): Columns {
  const moved: Columns = new Map(columns);
  const placed = new Set<number>();
  const followed = new Set<number>();
  for (const device of [...columns.keys()].sort((a, b) => a - b)) {
    const home = columns.get(device)!;
    for (let shift = 0; !placed.has(device); shift++) {
      const column = home + ((home < 0 ? -1 : 1) * shift) / (shift + 1);
      const [above, other] = steps[device]!.flatMap(({ to }) =>
        placed.has(to) && moved.get(to) === column ? [to] : [],
      );
      if (other !== undefined || (above !== undefined && (isSpread || followed.has(above)))) continue;
      if (above !== undefined) followed.add(above);
      placed.add(device);
      moved.set(device, column);
    }
  }
  return moved;
}
