import { clip } from 'porterbot/logic';
import { shortPort } from '../network/ports';
import { xml } from './markup';
import type { Scene, SceneEdge, SceneNode } from './scene';
import { colorsOf, GREY, INK, PALE, RED, small } from './style';

/** How high Graphviz has put each device. */
export type Heights = Map<SceneNode, number>;

const sideOf = ({ link }: SceneEdge, { device }: SceneNode): number =>
  link.ends.findIndex((end) => end.device === device);

/** A port's name, with what keeps it from forwarding. */
function portLabel(edge: SceneEdge, node: SceneNode, { vlan }: Scene, withDevice: boolean): string {
  const side = sideOf(edge, node);
  const { device, port, outage } = edge.link.ends[side]!;
  const name = `${withDevice ? `${clip(device.name, 36)} ` : ''}${clip(shortPort(port ?? '?'), 24)}`;
  const bold = (text: string, color: string): string => `<b>${small(text, color)}</b>`;
  if (outage) return bold(`${name} ${outage.includes(' ') ? 'channel down' : outage}`, RED);
  if (edge.blocked[side]) return bold(`${name} blocks ${vlan}`, RED);
  const blocking = edge.spanningTree[side];
  if (!blocking) return xml(name);
  return bold(`${name} (STP${blocking.isTotal || vlan !== undefined ? '' : `: ${clip(blocking.label, 24)}`})`, INK);
}

/** The ports are one label in the order of the ends, for which Graphviz makes room. End labels would overlap. */
function labelOf(edge: SceneEdge, ends: [SceneNode, SceneNode], scene: Scene, heights?: Heights): string {
  const isUpright = ends[0].column === ends[1].column;
  const heightOf = (node: SceneNode): number => (isUpright && heights?.get(node)) || 0;
  const ports = ends
    .filter(({ isSharedSegment }) => !isSharedSegment)
    .sort((a, b) => heightOf(b) - heightOf(a))
    .map((node) => portLabel(edge, node, scene, isUpright && !heights));
  const text = ports.join(isUpright ? '<br/>' : '&#160;–&#160;');
  // The padding keeps the text off the line.
  return `<table border="0" cellspacing="0" cellpadding="3"><tr><td>${text}</td></tr></table>`;
}

function lineOf({ link, segment, blocked, spanningTree }: SceneEdge, { vlan }: Scene): string {
  if (blocked.includes(true) || link.ends.some(({ outage }) => outage))
    return `color="${RED}" penwidth=2.5 style=dashed`;
  const isIdle = spanningTree.some((blocking) => blocking && (blocking.isTotal || vlan !== undefined));
  const color = segment === undefined ? (vlan === undefined ? GREY : PALE) : colorsOf(segment)[0];
  return `color="${color}" penwidth=${segment !== undefined || isIdle ? 2.5 : 1.3}${isIdle ? ' style=dotted' : ''}`;
}

/** The attributes of a link whose `ends` are given from left to right. A bar marks where spanning tree blocks. */
export function edgeAttributes(edge: SceneEdge, ends: [SceneNode, SceneNode], scene: Scene, heights?: Heights): string {
  const [tail, head] = ends.map((node) => (edge.spanningTree[sideOf(edge, node)] ? 'tee' : 'none'));
  const bars = edge.spanningTree.some(Boolean) ? ` dir=both arrowtail=${tail} arrowhead=${head}` : '';
  return `label=<${labelOf(edge, ends, scene, heights)}> ${lineOf(edge, scene)}${bars}`;
}
