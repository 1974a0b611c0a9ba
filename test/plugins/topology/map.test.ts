import fc from 'fast-check';
import { campus } from '../../../bench/campus';
import { drawMap } from '../../../src/plugins/topology/map';
import { VlanSet } from '../../../src/plugins/topology/network/vlan-set';
import { cable, labSwitch, sixSwitches } from '../../../src/sandbox/lab/model';
import { collisionsIn } from './map-geometry';
import { cabledNetwork, cdp, labNetwork, networkOf, vlans } from './networks';

const lab = labNetwork(sixSwitches());
const text = async (...given: Parameters<typeof drawMap>) => String((await drawMap(...given)).content);
const count = (content: string, pattern: RegExp) => content.match(pattern)?.length ?? 0;

test('each segment has its colour, the culprit is marked, and links carry their ports', async () => {
  const dot = await text(lab, 'dot', { vlan: 10 });
  const fills = ['SW1', 'SW2', 'SW3', 'SW4', 'SW5', 'SW6'].map(
    (name) => new RegExp(`^  "${name}" \\[.*fillcolor="(.+?)"`, 'm').exec(dot)![1],
  );
  expect(fills.map((fill) => fills.indexOf(fill))).toEqual([0, 1, 1, 3, 4, 4]);
  expect(dot).toMatch(/"SW4" \[.*lacks VLAN 10/);
  expect(dot.match(/"SW3" -- "SW4".*/g)).toEqual([
    expect.stringMatching(/Gi0\/3.*Gi0\/1/),
    expect.stringMatching(/Gi0\/4.*Gi0\/2/),
  ]);
});

test('a port that blocks the VLAN is marked', async () => {
  const switches = sixSwitches();
  switches.SW4.vlans[10] = 'Staff';
  for (const port of switches.SW4.ports.slice(0, 2)) port.allowed = '1';
  expect(await text(labNetwork(switches), 'svg', { vlan: 10 })).toContain('Gi0/1 blocks 10');
});

test('the PNG has text in it, without any font of the system', async () => {
  const named = async (name: string) =>
    Buffer.from((await drawMap(labNetwork([labSwitch(name, '192.0.2.1', {})]), 'png')).content);
  const [one, two] = [await named('SW1'), await named('SW2')];
  expect(one.toString('latin1', 1, 4)).toBe('PNG');
  expect(one.equals(two)).toBe(false);
});

test('a picture of a large network shows the surroundings of the culprits, and GraphML all of it', async () => {
  const { switches, splits } = campus(200);
  const network = cabledNetwork(switches);
  const svg = await text(network, 'svg', { vlan: 100 });
  expect(count(svg, /class="node"/g)).toBeLessThanOrEqual(24);
  for (const expected of [...splits.get(100)!, 'segment 1', 'segment 2', 'of 200 devices'])
    expect(svg.replaceAll('&#45;', '-')).toContain(expected);
  const graphml = await text(network, 'graphml');
  expect([count(graphml, /<node /g), count(graphml, /<edge /g)]).toEqual([200, network.links.length]);
  expect((await drawMap(network, 'svg', { around: 'core-3' })).caption).toContain('around core-3');
});

test("a neighbour's name stays text", async () => {
  const network = networkOf({ sw1: cdp(['Gi0/1', '"]; <script>&\\N\\', 'Gi0/1']) });
  for (const format of ['svg', 'graphml'] as const) {
    const content = await text(network, format);
    expect(content).not.toContain('<script>');
    expect(count(content, /class="node"|<node /g)).toBe(2);
  }
});

test('any small network is drawn whole, with the ends of each link in the order of its ports', async () => {
  const run = async (wires: [number, number][]) => {
    const switches = Array.from({ length: 8 }, (_, index) =>
      labSwitch(`s${index}`, '192.0.2.1', index % 3 ? { 10: 'x' } : {}),
    );
    const cables = wires.filter(([a, b]) => a !== b).map(([a, b]) => cable(switches[a], switches[b]));
    const svg = await text(cabledNetwork(switches), 'svg', { vlan: 10 });
    expect([count(svg, /class="node"/g), count(svg, /class="edge"/g)]).toEqual([8, cables.length]);
    const places = [...svg.matchAll(/<title>(s\d)<\/title>[^]*?<text [^>]*x="(.+?)" y="(.+?)"/g)];
    const at = Object.fromEntries(places.map(([, name, x, y]) => [name, { x: Number(x), y: Number(y) }]));
    const isFirst = (a: string, b: string) =>
      Math.abs(at[b].x - at[a].x) > 20 ? at[a].x < at[b].x : at[a].y < at[b].y;
    const wanted = cables.map(([near, far]) => {
      const ends = isFirst(far.peer.name, near.peer.name) ? [near, far] : [far, near];
      return `${[far.peer.name, near.peer.name].sort()} ${ends.map(({ name }) => name.replace('GigabitEthernet', 'Gi'))}`;
    });
    const drawn = [...svg.matchAll(/<title>(s\d)&#45;&#45;(s\d)<([^]*?)<\/g>/g)].map(
      ([, a, b, body]) => `${[a, b].sort()} ${body.match(/Gi0\/\d+/g)}`,
    );
    expect(drawn.sort()).toEqual(wanted.sort());
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 24, size: 'max' }), run), {
    seed: 6,
    numRuns: 60,
  });
});

const blocking = (list: string, isTotal = false) => ({ vlans: VlanSet.parse(list)!, isTotal, label: `VLAN ${list}` });

test('a link that spanning tree blocks has a bar at that end, in the maps of the VLANs that it blocks', async () => {
  const network = labNetwork(sixSwitches());
  for (const end of network.links.flatMap(({ ends }) => ends)) end.blocked = undefined;
  network.links[0].ends[1].blocked = blocking('1-4094', true);
  network.links[1].ends[0].blocked = blocking('20');
  const marked = async (vlan?: number) =>
    (await text(network, 'dot', { vlan }))
      .match(/^.*STP.*dir=both.*$/gm)!
      .map((line) => line.match(/SW\d|\(STP.*?\)|dotted|arrow\w+=tee/g)!.join(' '));
  const total = 'SW1 SW2 (STP) dotted arrowhead=tee';
  expect(await marked()).toEqual([total, 'SW1 SW3 (STP: VLAN 20) arrowtail=tee']);
  expect(await marked(20)).toEqual([total, 'SW1 SW3 (STP) dotted arrowtail=tee']);
  expect(await marked(99)).toEqual([total]);
  expect((await drawMap(network, 'svg')).caption).toContain('Spanning tree blocks 2 links');
  expect(await text(network, 'graphml')).toContain('<data key="spanningTreeBlocks">VLAN 20<');
});

test('a link that is out of use says why', async () => {
  const network = labNetwork(sixSwitches());
  network.links[0].ends[0].outage = 'suspended';
  expect(await text(network, 'dot')).toMatch(/"SW1" -- "SW2".*Gi0\/1 suspended.*dashed/);
});

test('a shared segment is a node, and no ring', async () => {
  const seeing = (a: string, b: string) => ({ ...vlans(10), ...cdp(['Gi0/1', a, 'Gi0/1'], ['Gi0/1', b, 'Gi0/1']) });
  const { content, caption } = await drawMap(
    networkOf({ a: seeing('b', 'c'), b: seeing('a', 'c'), c: seeing('a', 'b') }),
    'dot',
  );
  expect(
    String(content)
      .replaceAll('shared segment at a GigabitEthernet0/1', 'hub')
      .match(/"\w+" -- "\w+"/g),
  ).toEqual(['"a" -- "hub"', '"hub" -- "b"', '"hub" -- "c"']);
  expect(caption).toBe('3 devices, 3 links.');
});

describe('no label runs into another', () => {
  test('the measure finds two that do', () => {
    const edge = (id: string, x: number) =>
      `<g id="${id}" class="edge"><text x="${x}" y="9" font-size="10">Eth1/5</text></g>`;
    expect([25, 35].map((x) => collisionsIn(edge('a', 0) + edge('b', x)))).toEqual([['Eth1/5 into Eth1/5'], []]);
  });

  test('in generated networks with parallel links, long names and blocked ports', async () => {
    const NAMES = ['s', 'peer-', 'WWW-MAIN-CORE-', 'этаж-', 'access-switch.floor-12.building-west.example.com-'];
    const PORTS = ['Gi0/', 'Ethernet101/1/', 'xe-0/0/', '', 'HundredGigE0/0/0/'];
    const wire = fc.record({ a: fc.nat(), b: fc.nat(), times: fc.constantFrom(1, 1, 1, 2, 4), state: fc.nat(9) });
    const given = fc.record({
      kinds: fc.array(fc.nat(4), { minLength: 2, maxLength: 14, size: 'max' }),
      wires: fc.array(wire, { maxLength: 16, size: 'max' }),
      vlan: fc.constantFrom(undefined, 10),
    });
    const check = fc.asyncProperty(given, async ({ kinds, wires, vlan }) => {
      const switches = kinds.map((kind, at) =>
        labSwitch(NAMES[kind] + at, `192.0.2.${at}`, at % 4 === 3 ? {} : { 10: 'x' }),
      );
      for (const { a, b, times } of wires) {
        const [near, far] = [a, b].map((at) => switches[at % switches.length]);
        for (let count = 0; count < times && near !== far; count++) cable(near, far);
      }
      const network = cabledNetwork(switches);
      for (const [at, { ends }] of network.links.entries()) {
        const { state } = wires[at % wires.length];
        for (const end of ends)
          end.port = end.port!.replace(/.*\//, PORTS[kinds[Number(/\d+$/.exec(end.device.name))]]);
        ends[at % 2].blocked = [blocking('1-4094', true), blocking('10,20-29,100')][state];
        ends[at % 2].outage = state === 2 ? 'err-disabled' : undefined;
      }
      expect(collisionsIn(await text(network, 'svg', { vlan }))).toEqual([]);
    });
    await fc.assert(check, { seed: 6, numRuns: 40 });
  });

  test('a wide label within a column spreads the devices out', async () => {
    const network = labNetwork(sixSwitches());
    for (const end of network.links.at(-1)!.ends) end.port = 'W'.repeat(24);
    expect(collisionsIn(await text(network, 'svg'))).toEqual([]);
  });

  const large = cabledNetwork(campus(60).switches);

  test.each([undefined, 100])('in a part of a campus, with the VLAN %s', async (vlan) => {
    expect(collisionsIn(await text(large, 'svg', { vlan }))).toEqual([]);
  });
});
