import { clip } from 'porterbot/logic';
import { shortPort } from '../network/ports';
import { xml } from './markup';
import type { Scene, SceneEdge, SceneNode } from './scene';
import { colorsOf, GREY, INK, PALE, RED, small } from './style';

/** How high Graphviz has put each device. */
export type Heights = Map<SceneNode, number>;

/** In points, a little over the usual. */
const CHARACTER_WIDTH = 7;

const sideOf = ({ link }: SceneEdge, { device }: SceneNode): number =>
  link.ends.findIndex((end) => end.device === device);

/** What keeps a port from forwarding, in parts that may each take a line, and their colour. */
function remarkOn({ link, blocked, spanningTree }: SceneEdge, side: number, { vlan }: Scene): [string[], string] {
  const [{ outage }, blocking] = [link.ends[side]!, spanningTree[side]];
  if (outage) return [[outage.includes(' ') ? 'channel down' : outage], RED];
  if (blocked[side]) return [[`blocks ${vlan}`], RED];
  if (!blocking) return [[], INK];
  return [
    blocking.isTotal || vlan !== undefined ? ['(STP)'] : `(STP: ${clip(blocking.label, 24)})`.split(/ (?=\d)/),
    INK,
  ];
}

/** A port's name and remark. Beside an upright link there is little room, so they take several lines there. */
function portLabel(edge: SceneEdge, node: SceneNode, scene: Scene, isUpright: boolean): string {
  const side = sideOf(edge, node);
  const name = clip(shortPort(edge.link.ends[side]!.port ?? '?'), 24);
  const [remark, color] = remarkOn(edge, side, scene);
  if (!remark.length) return xml(name);
  const lines = isUpright ? [name, ...remark] : [[name, ...remark].join(' ')];
  return lines.map((line) => `<b>${small(line, color)}</b>`).join('<br/>');
}

/** The ports are one label in the order of the ends, for which Graphviz makes room. End labels would overlap. */
function labelOf(edge: SceneEdge, ends: [SceneNode, SceneNode], scene: Scene, heights?: Heights): string {
  const isUpright = ends[0].column === ends[1].column;
  const heightOf = (node: SceneNode): number => (isUpright && heights?.get(node)) || 0;
  const ports = ends
    .filter(({ isSharedSegment }) => !isSharedSegment)
    .sort((a, b) => heightOf(b) - heightOf(a))
    .map((node) => portLabel(edge, node, scene, isUpright));
  const text = ports.join(isUpright ? '<br/>' : '&#160;–&#160;');
  // Graphviz puts an upright link's label half of its height from the line, so it must be as high as it is wide.
  const longest = Math.max(...text.split('<br/>').map((line) => line.replace(/<[^>]*>/g, '').length));
  const height = isUpright ? ` height="${longest * CHARACTER_WIDTH}"` : '';
  // The padding keeps the text off the line.
  return `<table border="0" cellspacing="0" cellpadding="3"><tr><td${height}>${text}</td></tr></table>`;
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
