/** A piece of text in Graphviz's JSON. It starts at `pt`, on its baseline. */
interface DrawOperation {
  op: string;
  pt?: [number, number];
  width?: number;
  size?: number;
}

interface Drawn {
  id?: string;
  /** The centre of a node, in points. Its width and height are in inches. */
  pos?: string;
  width?: string;
  height?: string;
  _ldraw_?: DrawOperation[];
}

/** What Graphviz says of a layout. */
export interface Layout {
  objects?: Drawn[];
  edges?: Drawn[];
}

interface Box {
  owner: Drawn;
  x: [number, number];
  y: [number, number];
}

const POINTS_PER_INCH = 72;
/** Labels that are closer than this many points read as one. */
const GAP = 4;

function textBoxes(owner: Drawn): Box[] {
  let size = 0;
  return (owner._ldraw_ ?? []).flatMap(({ op, pt: [x, y] = [0, 0], width = 0, size: newSize }): Box[] => {
    size = newSize ?? size;
    return op === 'T' ? [{ owner, x: [x - GAP, x + width + GAP], y: [y - size * 0.3, y + size * 0.9] }] : [];
  });
}

function nodeBoxes(owner: Drawn): Box[] {
  if (!owner.pos) return [];
  const [x, y] = owner.pos.split(',').map(Number) as [number, number];
  const around = (centre: number, inches?: string): [number, number] => {
    const half = (Number(inches) * POINTS_PER_INCH) / 2;
    return [centre - half, centre + half];
  };
  return [{ owner, x: around(x, owner.width), y: around(y, owner.height) }];
}

const meet = (a: [number, number], b: [number, number]): boolean => a[0] < b[1] && b[0] < a[1];

/** Whether a link's label runs into another, or into a device. */
export function hasOverlap({ objects = [], edges = [] }: Layout): boolean {
  const labels = edges.flatMap(textBoxes);
  const all = [...labels, ...objects.flatMap(nodeBoxes)];
  return labels.some((a) => all.some((b) => a.owner !== b.owner && meet(a.x, b.x) && meet(a.y, b.y)));
}
