import { plural } from 'porterbot/logic';
import { graphOf } from '../network/graph';
import { allows, type Device, hasVlan, isEndpoint, type Link, type Network } from '../network/model';
import { everything, fitsWhole, neighborhood, spreadColumns } from './layout';
import { vlanView } from './vlan-view';

export interface SceneNode {
  device: Device;
  /** Which of the VLAN's segments it is in, from 0. */
  segment?: number;
  state?: 'culprit' | 'lacks' | 'unknown';
  /** Counts up from left to right. */
  column: number;
  /** How many of its neighbours are not drawn. */
  hidden: number;
}

export interface SceneEdge {
  link: Link;
  /** The segment whose VLAN it carries. */
  segment?: number;
  /** For each end, whether it is to blame for a split. */
  blocked: boolean[];
}

/** What a map shows, whatever its format. */
export interface Scene {
  vlan?: number;
  title: string;
  notes: string[];
  nodes: SceneNode[];
  edges: SceneEdge[];
}

export interface SceneOptions {
  vlan?: number;
  /** The device to put in the middle. */
  around?: Device;
  /** Leaves out phones, access points and servers, and draws no more than stays legible. */
  legible: boolean;
}

export function sceneOf(network: Network, { vlan, around, legible }: SceneOptions): Scene {
  const view = vlan === undefined ? undefined : vlanView(network, vlan);
  const segmentOf = new Map(view?.segments.flatMap((names, segment) => names.map((name) => [name, segment])));
  const isDrawn = (device: Device): boolean =>
    !legible ||
    device.scanned ||
    device.failure !== undefined ||
    device === around ||
    (!isEndpoint(device) && (device.isNameCertain || device.kind !== undefined));
  const graph = graphOf(network, ({ ends }) =>
    ends.every(({ device }) => isDrawn(device) || ends.some((end) => end.device === around)),
  );
  const candidates = graph.devices.flatMap((device, index) =>
    isDrawn(device) || graph.steps[index]!.length ? [index] : [],
  );

  const isCulprit = (index: number): boolean => view?.culprits.has(graph.devices[index]!.name) ?? false;
  const centers = around ? [graph.indexOf.get(around)!] : candidates.filter(isCulprit);
  const groupOf = (index: number): number | undefined => segmentOf.get(graph.devices[index]!.name);
  const focus = { candidates, centers, segmentOf: groupOf };
  const isPart = around !== undefined || (legible && !fitsWhole(graph, focus));
  const shown = spreadColumns(graph, isPart ? neighborhood(graph, focus) : everything(graph, focus));

  const nodes = [...shown].map(([index, column]): SceneNode => {
    const device = graph.devices[index]!;
    const isUnknown = vlan === undefined ? !device.scanned : !device.vlans;
    const lacks = vlan !== undefined && !hasVlan(device, vlan);
    return {
      device,
      segment: groupOf(index),
      state: isCulprit(index) ? 'culprit' : isUnknown ? 'unknown' : lacks ? 'lacks' : undefined,
      column,
      hidden: new Set(graph.steps[index]!.flatMap(({ to }) => (shown.has(to) ? [] : [to]))).size,
    };
  });
  const edges = graph.edges
    .filter(({ from, to }) => shown.has(from) && shown.has(to))
    .map(({ link, from, to }): SceneEdge => ({
      link,
      segment:
        groupOf(from) === groupOf(to) && link.ends.every((end) => allows(end, vlan ?? 0)) ? groupOf(from) : undefined,
      blocked: link.ends.map((end) => view?.blocked.has(`${end.device.name}\n${end.bundle ?? end.port}`) ?? false),
    }));

  const notes = [...(view?.notes ?? [])];
  const left = network.devices.length - candidates.length;
  if (shown.size < candidates.length)
    notes.push(`Showing ${shown.size} of ${plural(candidates.length, 'device')}, around ${nodes[0]!.device.name}.`);
  if (left)
    notes.push(`${plural(left, 'phone, access point or host is', 'phones, access points and hosts are')} not drawn.`);
  return {
    vlan,
    title: view?.title ?? `${plural(candidates.length, 'device')}, ${plural(graph.edges.length, 'link')}`,
    notes,
    nodes,
    edges,
  };
}
