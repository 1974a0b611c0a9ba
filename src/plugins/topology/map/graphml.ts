import { xml } from './markup';
import type { Scene } from './scene';

const KEYS = {
  node: { label: 'string', kind: 'string', model: 'string', scanned: 'boolean', segment: 'int', culprit: 'boolean' },
  edge: {
    sourcePort: 'string',
    targetPort: 'string',
    protocols: 'string',
    blocked: 'boolean',
    spanningTreeBlocks: 'string',
    outage: 'string',
    sharedSegment: 'string',
  },
};

type Values<Kind extends keyof typeof KEYS> = Record<
  keyof (typeof KEYS)[Kind],
  string | number | boolean | null | undefined
>;

const data = <Kind extends keyof typeof KEYS>(values: Values<Kind>): string =>
  Object.entries(values)
    .map(([key, value]) =>
      value === undefined || value === null ? '' : `<data key="${key}">${xml(String(value))}</data>`,
    )
    .join('');

export function toGraphMl({ nodes, edges }: Scene): string {
  const keys = Object.entries(KEYS).flatMap(([kind, types]) =>
    Object.entries(types).map(
      ([key, type]) => `  <key id="${key}" for="${kind}" attr.name="${key}" attr.type="${type}"/>`,
    ),
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys,
    '  <graph id="network" edgedefault="undirected">',
    ...nodes.map(({ device: { name, kind, model, scanned }, segment, state }) => {
      const values = {
        label: name,
        kind,
        model,
        scanned,
        segment: segment === undefined ? null : segment + 1,
        culprit: state === 'culprit',
      };
      return `    <node id="${xml(name)}">${data<'node'>(values)}</node>`;
    }),
    ...edges.map(({ link, blocked, spanningTree }, index) => {
      const [a, b] = link.ends;
      const values = {
        sourcePort: a.port,
        targetPort: b.port,
        protocols: link.protocols.join(),
        blocked: blocked.includes(true),
        spanningTreeBlocks: spanningTree.find(Boolean)?.label,
        outage: a.outage ?? b.outage,
        sharedSegment: link.segment,
      };
      return `    <edge id="e${index}" source="${xml(a.device.name)}" target="${xml(b.device.name)}">${data<'edge'>(values)}</edge>`;
    }),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}
