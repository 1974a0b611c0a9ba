import { plural } from 'porterbot/logic';
import { graphOf } from '../network/graph';
import { theOnly } from '../network/group';
import { allows, type Device, hasVlan, isEndpoint, type Link, type Network } from '../network/model';
import type { Blocking } from '../ports/blocking';
import { everything, fitsWhole, neighborhood, spreadColumns } from './layout';
import { withSegmentNodes } from './shared-segments';
import { vlanView } from './vlan-view';

export interface SceneNode {
  device: Device;
  /** Which of the VLAN's segments it is in, from 0. */
  segment?: number;
  state?: 'culprit' | 'lacks' | 'unknown';
  /** It is no device, but stands for ports that all see each other. */
  isSharedSegment: boolean;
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
  /** For each end, what spanning tree blocks there of what the map shows. */
  spanningTree: (Blocking | undefined)[];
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
  /** Draws a shared segment as a node. */
  hasSegmentNodes: boolean;
  /** Puts no two linked devices in one column. */
  isSpread: boolean;
}

export function sceneOf(network: Network, { vlan, around, legible, hasSegmentNodes, isSpread }: SceneOptions): Scene {
  const view = vlan === undefined ? undefined : vlanView(network, vlan);
  const segmentOf = new Map(view?.segments.flatMap((names, segment) => names.map((name) => [name, segment])));
  const { network: drawn, hubs } = hasSegmentNodes
    ? withSegmentNodes(network)
    : { network, hubs: new Map<Device, Device[]>() };
  for (const [hub, members] of hubs) {
    const segment = theOnly(members.flatMap(({ name }) => segmentOf.get(name) ?? []));
    if (segment !== undefined) segmentOf.set(hub.name, segment);
  }
  const isDrawn = (device: Device): boolean =>
    !legible ||
    device.scanned ||
    device.failure !== undefined ||
    device === around ||
    (!isEndpoint(device) && (device.isNameCertain || device.kind !== undefined));
  const isLinkDrawn = ({ ends }: Link): boolean =>
    ends.every(({ device }) => isDrawn(device)) || ends.some(({ device }) => device === around);
  const graph = graphOf(drawn, isLinkDrawn);
  const candidates = graph.devices.flatMap((device, index) =>
    isDrawn(device) || graph.steps[index]!.length ? [index] : [],
  );

  const isCulprit = (index: number): boolean => view?.culprits.has(graph.devices[index]!.name) ?? false;
  const centers = around ? [graph.indexOf.get(around)!] : candidates.filter(isCulprit);
  const groupOf = (index: number): number | undefined => segmentOf.get(graph.devices[index]!.name);
  const focus = { candidates, centers, segmentOf: groupOf };
  const isPart = around !== undefined || (legible && !fitsWhole(graph, focus));
  const shown = spreadColumns(graph, isPart ? neighborhood(graph, focus) : everything(graph, focus), isSpread);

  const nodes = [...shown].map(([index, column]): SceneNode => {
    const device = graph.devices[index]!;
    const isUnknown = vlan === undefined ? !device.scanned : !device.vlans;
    const lacks = vlan !== undefined && !hasVlan(device, vlan);
    return {
      device,
      segment: groupOf(index),
      state: isCulprit(index) ? 'culprit' : isUnknown ? 'unknown' : lacks ? 'lacks' : undefined,
      isSharedSegment: hubs.has(device),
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
      spanningTree: link.ends.map(({ blocked }) =>
        vlan === undefined || blocked?.vlans.has(vlan) ? blocked : undefined,
      ),
    }));

  const notes = [...(view?.notes ?? [])];
  const left = drawn.devices.length - candidates.length;
  const devices = plural(candidates.length - hubs.size, 'device');
  if (shown.size < candidates.length) {
    const count = nodes.filter(({ isSharedSegment }) => !isSharedSegment).length;
    notes.push(`Showing ${count} of ${devices}, around ${nodes[0]!.device.name}.`);
  }
  const blocked = edges.filter(({ spanningTree }) => spanningTree.some(Boolean)).length;
  if (blocked) notes.push(`Spanning tree blocks ${plural(blocked, 'link')} here, at the end with a bar and "STP".`);
  if (left)
    notes.push(`${plural(left, 'phone, access point or host is', 'phones, access points and hosts are')} not drawn.`);
  return {
    vlan,
    title: view?.title ?? `${devices}, ${plural(graph.edges.length, 'link')}`,
    notes,
    nodes,
    edges,
  };
}
