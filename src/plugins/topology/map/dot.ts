import { clip } from 'porterbot/logic';
import { groupBy } from '../network/group';
import { edgeAttributes, type Heights } from './dot-edge';
import { xml } from './markup';
import type { Scene, SceneNode } from './scene';
import { colorsOf, FONT, GREY, INK, PALE, PINK, RED, small } from './style';

function noteOf({ device, state, segment }: SceneNode, { vlan }: Scene, isSplit: boolean): string | undefined {
  if (state === 'unknown')
    return device.scanned ? (device.kind === 'router' ? 'router' : 'VLANs unknown') : 'not scanned';
  if (vlan === undefined) return device.model ?? undefined;
  if (segment !== undefined) return isSplit ? `segment ${segment + 1}` : undefined;
  return device.vlans?.has(vlan)
    ? `VLAN ${vlan} suspended`
    : state === 'culprit'
      ? `lacks VLAN ${vlan}`
      : `no VLAN ${vlan}`;
}

function nodeLine(node: SceneNode, scene: Scene, isSplit: boolean): string {
  const { device, state, segment, hidden } = node;
  if (node.isSharedSegment)
    return `label=<${small('shared')}<br/>${small('segment')}> shape=ellipse margin=0.03 color="${GREY}" style=dashed`;
  const isCulprit = state === 'culprit';
  const plain = isCulprit ? [RED, PINK] : state ? [PALE, '#ffffff'] : [GREY, '#eef1f4'];
  const [line, fill] = segment === undefined ? plain : colorsOf(segment);
  const note = noteOf(node, scene, isSplit);
  const label = [
    `<b>${xml(clip(device.name, 36)) || ' '}</b>`,
    note && small(clip(note, 36), isCulprit && segment === undefined ? RED : GREY),
    hidden && small(`+${hidden} more`),
  ];
  const style = `rounded,filled${state === 'unknown' ? ',dashed' : ''}`;
  return `label=<${label.filter(Boolean).join('<br/>')}> color="${isCulprit ? RED : line}" fillcolor="${fill}" style="${style}" penwidth=${isCulprit ? 3.5 : 1.5}`;
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;

/** Graphviz decides which of two devices in a column is on top. `heights` tells that from an earlier layout. */
export function toDot(scene: Scene, heights?: Heights): string {
  const nodes = new Map(scene.nodes.map((node) => [node.device, node]));
  const isSplit = scene.nodes.some(({ segment }) => segment);
  const notes = scene.notes.flatMap((note) => note.match(/\S.{0,89}(?= |$)|\S{90}/g) ?? []);
  const heading = [`<b>${xml(scene.title)}</b>`, ...notes.map((note) => `<font point-size="12">${xml(note)}</font>`)];
  const edges = scene.edges.map((edge) => {
    const ends = edge.link.ends.map(({ device }) => nodes.get(device)!).sort((a, b) => a.column - b.column);
    const names = ends.map(({ device }) => quoted(device.name)).join(' -- ');
    return `  ${names} [${edgeAttributes(edge, [ends[0]!, ends[1]!], scene, heights)}];`;
  });
  const columns = [...groupBy(scene.nodes, ({ column }) => column).values()];
  return [
    'graph network {',
    `  graph [rankdir=LR nodesep=0.25 ranksep=0.6 pad=0.3 bgcolor=white fontname="${FONT}" fontsize=16 fontcolor="${INK}" labelloc=t];`,
    `  label=<<table border="0">${heading.map((line) => `<tr><td>${line}</td></tr>`).join('')}<tr><td></td></tr></table>>;`,
    `  node [shape=box fontname="${FONT}" fontsize=13 fontcolor="${INK}" margin="0.16,0.09"];`,
    `  edge [fontname="${FONT}" fontsize=10 fontcolor="${INK}"];`,
    ...scene.nodes.map(
      (node, index) => `  ${quoted(node.device.name)} [id=n${index} ${nodeLine(node, scene, isSplit)}];`,
    ),
    ...columns.map((column) => `  { rank=same; ${column.map(({ device }) => quoted(device.name)).join('; ')} }`),
    ...edges,
    '}\n',
  ].join('\n');
}
