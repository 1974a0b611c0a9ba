import type { Viz } from '@viz-js/viz';
import { deviceNamed } from '../network/find';
import type { Network } from '../network/model';
import { toDot } from './dot';
import { toGraphMl } from './graphml';
import { hasOverlap, type Layout } from './overlap';
import { type Scene, sceneOf } from './scene';
import { FONT } from './style';

export type MapFormat = 'png' | 'svg' | 'dot' | 'graphml';

const MAX_PIXELS_PER_SIDE = 4000;

/** One instance of Graphviz's WebAssembly serves every drawing of this thread. */
let graphviz: Promise<Viz> | undefined;

/**
 * The layout runs twice: once to learn where the devices go, and once with the ports in that order. Graphviz keeps room
 * for a label only between columns, so if one within a column runs into something, the `spread` scene is drawn.
 */
async function toSvg(scene: Scene, spread: () => Scene): Promise<string> {
  const viz = await (graphviz ??= import('@viz-js/viz').then(({ instance }) => instance()));
  const { objects = [] } = viz.renderJSON(toDot(scene)) as Layout;
  const places = new Map(objects.map(({ id, pos }) => [id, Number(pos?.split(',')[1])]));
  const heights = new Map(scene.nodes.map((node, index) => [node, places.get(`n${index}`)!]));
  const { output } = viz.renderFormats(toDot(scene, heights), ['json', 'svg']);
  if (output && !hasOverlap(JSON.parse(output.json!) as Layout)) return output.svg!;
  return viz.renderString(toDot(spread()), { format: 'svg' });
}

async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const fontFiles = ['DejaVuSans', 'DejaVuSans-Bold'].map((name) =>
    require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`),
  );
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: FONT };
  const { width, height } = new Resvg(svg, { font });
  const zoom = Math.min(1.5, MAX_PIXELS_PER_SIDE / Math.max(width, height));
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: zoom } }).render().asPng();
}

export interface Drawing {
  content: string | Uint8Array;
  /** What the picture shows, in words. */
  caption: string;
}

/** A picture shows a neighbourhood of a large network. DOT and GraphML hold all of it, unless `around` is given. */
export async function drawMap(
  network: Network,
  format: MapFormat,
  focus: { vlan?: number; around?: string } = {},
): Promise<Drawing> {
  const around = focus.around === undefined ? undefined : deviceNamed(network, focus.around);
  const legible = format === 'png' || format === 'svg';
  // Whoever lays out a DOT file gets no second try, so no link there stays within a column.
  const options = {
    vlan: focus.vlan,
    around,
    legible,
    hasSegmentNodes: format !== 'graphml',
    isSpread: format === 'dot',
  };
  const scene = sceneOf(network, options);
  const caption = [`${scene.title}.`, ...scene.notes].join(' ');
  if (format === 'graphml') return { caption, content: toGraphMl(scene) };
  if (format === 'dot') return { caption, content: toDot(scene) };
  const svg = await toSvg(scene, () => sceneOf(network, { ...options, isSpread: true }));
  return {
    caption,
    content: format === 'png' ? await toPng(svg) : svg.replaceAll(`"${FONT}"`, `"${FONT},Verdana,sans-serif"`),
  };
}
