import fc from 'fast-check';
import { campus } from '../../../bench/campus';
import { check, faultCount } from '../../../src/plugins/topology/check';
import { checkReport } from '../../../src/plugins/topology/check/format';
import { asText } from '../../../src/plugins/topology/report';
import { cable, labSwitch, type LabSwitch, sixSwitches } from '../../../src/sandbox/lab/model';
import { cdp, labNetwork, lldp, networkOf, vlans } from './networks';

function mended() {
  const lab = sixSwitches();
  lab.SW4.vlans[10] = 'Staff';
  return lab;
}

describe('split VLANs', () => {
  test('the lab: SW4 is to blame, and SW1, which lacks it too, is not', () => {
    expect(check(labNetwork(sixSwitches())).splitVlans).toEqual([
      {
        vlan: 10,
        segments: [
          ['SW2', 'SW3'],
          ['SW5', 'SW6'],
        ],
        missingOn: ['SW4'],
        blockedOn: [],
        unknownOn: [],
        unlinked: false,
      },
    ]);
    expect(faultCount(check(labNetwork(mended())))).toBe(0);
  });

  test('a trunk that does not allow it is named once, as its port-channel', () => {
    const lab = mended();
    for (const port of lab.SW4.ports.slice(0, 2)) port.allowed = '1-9,11-4094';
    const { splitVlans, allowedMismatches } = check(labNetwork(lab));
    expect(splitVlans).toMatchObject([
      { missingOn: [], blockedOn: [{ device: 'SW4', port: 'Port-channel1', towards: 'SW3' }] },
    ]);
    expect(allowedMismatches.map(({ ends }) => ends.map(({ only }) => only))).toEqual([['10', 'none']]);
  });

  test('a switch that could not be scanned is unknown, not missing', () => {
    const network = labNetwork(sixSwitches(), 'SW4');
    const findings = check(network);
    expect(faultCount(findings)).toBe(0);
    expect(asText(checkReport(network, findings))).toContain(
      'VLAN 10 is unknown on SW4, which could join [SW2, SW3] and [SW5, SW6].',
    );
  });

  test('an accepted split is a note', () => {
    expect(check(labNetwork(sixSwitches()), [10])).toMatchObject({ splitVlans: [], acceptedSplits: [{ vlan: 10 }] });
  });

  const ends = (middle: string, more: object) => ({
    a: { ...vlans(10), ...cdp(['Gi0/1', 'm', `${middle}1`, more]) },
    b: { ...vlans(10), ...cdp(['Gi0/1', 'm', `${middle}2`, more]) },
  });

  test.each([
    ['a router', 'Gi0/', 'Router'],
    ['a server', 'eth', 'Host'],
    ['a hypervisor', 'vmnic', 'Switch'],
  ])('%s does not join segments', (_, port, can) => {
    expect(check(networkOf(ends(port, { can }))).splitVlans).toMatchObject([{ vlan: 10, unlinked: true }]);
  });

  test('a management link does not either', () => {
    const network = networkOf({ a: { ...vlans(10), ...cdp(['mgmt0', 'b', 'Gi0/1']) }, b: { ...vlans(10), ...lldp() } });
    expect(check(network).splitVlans).toMatchObject([{ unlinked: true }]);
  });

  test('nor a port that is neither a switch port nor in a bundle, nor an access port of another VLAN', () => {
    const tables = {
      'show interfaces switchport':
        'Name: Gi1/0/1\nSwitchport: Enabled\nOperational Mode: static access\nAccess Mode VLAN: 20 (x)',
      'show etherchannel summary': 'Group  Port-channel  Protocol    Ports',
    };
    const through = (port: string) =>
      check(networkOf({ a: { ...vlans(10), ...tables, ...cdp([port, 'b', 'Gi0/1']) }, b: { ...vlans(10), ...lldp() } }))
        .splitVlans;
    expect(through('Gi0/0')).toMatchObject([{ unlinked: true }]);
    expect(through('Gi1/0/1')).toMatchObject([{ unlinked: false, blockedOn: [{ port: 'GigabitEthernet1/0/1' }] }]);
  });

  test('a switch whose links are unknown splits nothing', () => {
    expect(check(networkOf({ a: { ...vlans(10), ...lldp() }, b: vlans(10) }))).toMatchObject({
      splitVlans: [],
      unverifiedVlans: [{ unknownOn: ['b'] }],
    });
  });

  test('a suspended VLAN is missing, and 1002 to 1005 never are', () => {
    const m = { 'show vlan brief': 'VLAN Name Status Ports\n10 net-10 suspended' };
    const { a, b } = ends('Gi0/', {});
    const findings = check(networkOf({ a: { ...a, ...vlans(10, 1002) }, b: { ...b, ...vlans(10, 1002) }, m }));
    expect(findings.splitVlans).toMatchObject([{ vlan: 10, missingOn: ['m'] }]);
  });

  test('on Junos, a port carries the VLANs that list it, and a member those of its bundle', () => {
    const m = {
      'show lldp neighbors': [
        'Local Interface    Parent Interface    Chassis Id          Port info          System Name',
        'ge-0/0/1           ae0                 00:00:5e:00:53:01   Gi0/1              a',
        'ge-0/0/2           -                   00:00:5e:00:53:02   Gi0/1              b',
      ].join('\n'),
      'show vlans':
        'Routing instance VLAN name Tag Interfaces\ndefault-switch net-10 10\n  ae0.0*\ndefault-switch net-20 20\n  ge-0/0/2.0*',
    };
    expect(check(networkOf({ a: vlans(10), b: vlans(10), m })).splitVlans).toMatchObject([
      { blockedOn: [{ device: 'm', port: 'ge-0/0/2' }] },
    ]);
  });

  test('every split of a meshed campus is found, with both switches of the pair', () => {
    const { switches, splits } = campus(120);
    expect(check(labNetwork(switches)).splitVlans.map(({ vlan, missingOn }) => [vlan, missingOn])).toEqual([...splits]);
  });
});

test('native VLANs and names that differ are faults, but a VLAN without a name is not', () => {
  const lab = mended();
  lab.SW1.ports[0].native = 99;
  lab.SW5.vlans[20] = 'Phones';
  lab.SW6.vlans[99] = 'VLAN0099';
  const network = labNetwork(lab);
  expect(checkReport(network, check(network)).sections[0].lines).toEqual([
    'Native VLANs differ: 99 on SW1 GigabitEthernet0/1 and 1 on SW2 GigabitEthernet0/1.',
    'VLAN 20 has 2 names: "Voice" (SW1, SW2, SW3 and 2 more) and "Phones" (SW5).',
  ]);
});

describe('on random networks, against a plain search', () => {
  const layout = fc.record({
    has: fc.array(fc.boolean(), { minLength: 9, maxLength: 9 }),
    wires: fc.array(fc.tuple(fc.nat(8), fc.nat(8), fc.nat(4), fc.nat(4)), { maxLength: 16, size: 'max' }),
  });
  function build({ has, wires }: { has: boolean[]; wires: number[][] }) {
    const switches = has.map((it, index) => labSwitch(`s${index}`, `192.0.2.${index}`, it ? { 10: 'x' } : {}));
    for (const [a, b, ...blocks] of wires.filter(([a, b]) => a !== b)) {
      cable(switches[a], switches[b]).forEach((port, side) => (port.allowed = blocks[side] ? '1-4094' : '1'));
    }
    return switches;
  }
  /** Both tests draw their networks from one seed, so each is read and checked once. */
  const checked = new Map<string, ReturnType<typeof check>>();
  function findingsOn(given: Parameters<typeof build>[0]) {
    const key = JSON.stringify(given);
    return checked.get(key) ?? checked.set(key, check(labNetwork(build(given)))).get(key)!;
  }
  function parts(switches: LabSwitch[], passes: (from: LabSwitch, port: LabSwitch['ports'][0]) => boolean) {
    const left = new Set(switches);
    const found: string[][] = [];
    for (const start of left) {
      const part = new Set([start]);
      for (const here of part)
        for (const port of here.ports) if (left.has(port.peer) && passes(here, port)) part.add(port.peer);
      for (const member of part) left.delete(member);
      found.push([...part].map(({ name }) => name).sort());
    }
    return found;
  }
  const segments = (switches: LabSwitch[]) =>
    parts(
      switches.filter(({ vlans }) => vlans[10]),
      (_, port) =>
        [port, port.peer.ports.find(({ name }) => name === port.peerPort)!].every(({ allowed }) => allowed !== '1'),
    );

  test('the segments are right, and mending the culprits joins all that cables can', () => {
    const run = (given: Parameters<typeof build>[0]) => {
      const switches = build(given);
      const split = findingsOn(given).splitVlans.find(({ vlan }) => vlan === 10);
      // A switch without cables prints an empty table, so it is known to stand alone.
      expect(split?.segments).toEqual(segments(switches).length > 1 ? segments(switches) : undefined);
      if (!split) return;
      const islands = parts(switches, () => true).filter((names) =>
        names.some((name) => given.has[Number(name[1])]),
      ).length;
      for (const name of split.missingOn) switches[Number(name[1])].vlans[10] = 'x';
      for (const { device, port } of split.blockedOn)
        switches[Number(device[1])].ports.find(({ name }) => name === port)!.allowed = '1-4094';
      expect([segments(switches).length, split.unlinked]).toEqual([islands, islands > 1]);
    };
    fc.assert(fc.property(layout, run), { seed: 6, numRuns: 300 });
  });

  test('the single points of failure are those whose loss divides the rest', () => {
    const run = (given: Parameters<typeof build>[0]) => {
      const switches = build(given);
      const count = parts(switches, () => true).length;
      const devices = switches.filter(
        (one) =>
          parts(
            switches.filter((other) => other !== one),
            () => true,
          ).length > count,
      );
      const isBridge = (from: LabSwitch, cut: LabSwitch['ports'][0]) =>
        parts(switches, (here, port) => port !== cut && !(here === cut.peer && port.name === cut.peerPort)).length >
          count && from.name < cut.peer.name;
      const links = switches.flatMap((from) =>
        from.ports
          .filter((port) => isBridge(from, port))
          .map((port) => `${from.name} ${port.name} - ${port.peer.name} ${port.peerPort}`),
      );
      const found = findingsOn(given).singlePointsOfFailure.map(({ name }) => name);
      expect(found.sort()).toEqual([...devices.map(({ name }) => name), ...links].sort());
    };
    fc.assert(fc.property(layout, run), { seed: 6, numRuns: 200 });
  });
});
