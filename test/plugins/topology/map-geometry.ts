import { Resvg } from '@resvg/resvg-js';

const fontFiles = ['DejaVuSans', 'DejaVuSans-Bold'].map((name) => require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));
const advances = new Map<string, number>();

/** The width of a character at size 1, as the PNG's renderer draws it between two bars. */
function advanceOf(character: string, weight: string) {
  const widthOf = (text: string) =>
    new Resvg(
      `<svg xmlns="http://www.w3.org/2000/svg" width="900" height="200"><text xml:space="preserve" y="100" font-family="DejaVu Sans" font-weight="${weight}" font-size="100">|${text}|</text></svg>`,
      { font: { fontFiles, loadSystemFonts: false } },
    ).getBBox()!.width / 100;
  if (!advances.has(weight)) advances.set(weight, widthOf(''));
  const key = weight + character;
  if (!advances.has(key)) advances.set(key, widthOf(`&#${character.codePointAt(0)};`) - advances.get(weight)!);
  return advances.get(key)!;
}

interface Box {
  name: string;
  owner: string;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

function labelsIn(body: string, owner: string): Box[] {
  return [...body.matchAll(/<text ([^>]*)>([^<]*)</g)].map(([, attributes, raw]) => {
    const read = (name: string) => new RegExp(`(?:^| )${name}="(.+?)"`).exec(attributes)?.[1];
    const [x, y, size] = ['x', 'y', 'font-size'].map((name) => Number(read(name)));
    const name = raw.replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code)).replaceAll('&quot;', '"');
    const widthOf = (text: string) =>
      [...text].reduce((sum, one) => sum + advanceOf(one, read('font-weight') ?? 'normal') * size, 0);
    const [left, right] = [x + widthOf(/^\s*/.exec(name)![0]), x + widthOf(name.trimEnd())];
    return { name, owner, left, right, top: y - size * 0.76, bottom: y + size * 0.2 };
  });
}

function outlineIn(body: string, owner: string): Box {
  const ellipse = /<ellipse .*cx="(.+?)" cy="(.+?)" rx="(.+?)" ry="(.+?)"/.exec(body)?.slice(1).map(Number);
  const points = ellipse
    ? [-1, 1].map((sign) => [ellipse[0] + sign * ellipse[2], ellipse[1] + sign * ellipse[3]])
    : [...body.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return { name: 'a device', owner, left, right, top, bottom };
}

const meet = (a: Box, b: Box) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The labels of a map that run into another label or into a device, or out of their own device's box. */
export function collisionsIn(svg: string) {
  const groups = [...svg.matchAll(/<g id="(\w+)" class="(node|edge)">([^]*?)<\/g>/g)];
  const heading = labelsIn(svg.slice(0, groups[0].index), 'heading');
  const labels = [...heading, ...groups.flatMap(([, id, , body]) => labelsIn(body, id))];
  const outlines = groups.flatMap(([, id, kind, body]) =>
    kind === 'node' ? [outlineIn(body.replace(/<(?:title|text)[^]*?<\/(?:title|text)>/g, ''), id)] : [],
  );
  const runsInto = (label: Box, other: Box) =>
    outlines.includes(other) && other.owner === label.owner
      ? label.left < other.left || label.right > other.right
      : meet(label, other);
  return labels.flatMap((label, index) =>
    [...labels.slice(index + 1), ...outlines]
      .filter((other) => label.name.trim() && runsInto(label, other))
      .map((other) => `${label.name} into ${other.name}`),
  );
}
