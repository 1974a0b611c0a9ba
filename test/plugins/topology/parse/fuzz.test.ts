import fc from 'fast-check';
import { UserError } from 'porterbot/logic';
import { check } from '../../../../src/plugins/topology/check';
import { parseAnswer, parseOutput, platforms } from '../../../../src/plugins/topology/parse';
import { answerTo } from '../../../../src/plugins/topology/parse/answer';
import { screenLines } from '../../../../src/plugins/topology/parse/text';
import { sixSwitches } from '../../../../src/sandbox/lab/model';
import { outputsOf } from '../../../../src/sandbox/lab/output';
import { expectLinear } from '../../../support/growth';
import { networkOf } from '../networks';

const HEADERS = [
  'Device ID        Local Intrfce     Holdtme    Capability  Platform  Port ID',
  'Device ID           Local Intf     Hold-time  Capability      Port ID',
  'VLAN Name                             Status    Ports',
  'VLAN  Name  Status  Reason  Type  Interfaces',
  '  VLAN ID Name | Status Voice Jumbo',
  'Routing instance        VLAN name             Tag          Interfaces',
  'Local Interface    Parent Interface    Chassis Id          Port info          System Name',
  'Port       Neighbor Device ID             Neighbor Port ID           TTL',
  '  LocalPort | ChassisId          PortId             PortDescr SysName',
  'LOCAL-PORT  CHASSIS-ID         PORT-ID       PORT-DESC     TTL      SYS-NAME',
  'Port Mode Encapsulation Status Native vlan\nGi0/1 on 802.1q trunking 1\nPort Vlans allowed on trunk\nGi0/1 1',
  'Name: Gi0/1\nSwitchport: Enabled\nAdministrative Mode: trunk\nTrunking VLANs Enabled: 1',
  'Device ID: a\nLocal Intf: Gi0/1\nPort id: 1\nVersion :',
  'Group  Port-channel  Protocol    Ports',
  'Vlan Mac Address Type Ports\n1 0000.5e00.5301 DYNAMIC Gi0/1',
  'Port Name Status Vlan Duplex Speed Type',
  'Interface Role Sts Cost',
  'Interface PHY Protocol Description',
  'VID Type Ports\n1 common UT:GE0/0/1(U)',
];
const PIECES = [
  ' ',
  '\n',
  '1',
  '1,',
  '1 ',
  '1-',
  'a',
  'a ',
  'a.',
  'Gi0/1 ',
  'a:',
  '|',
  '-',
  '\b',
  '\r',
  '\t',
  '\x1b[',
  '--More--',
  'active ',
  '(',
  'sw#sh\n',
  'Cisco IOS ',
];

/** Each parser once, though many serve several commands and platforms. */
const parsers = [
  ...new Map(
    platforms().flatMap((platform) =>
      Object.entries(platform.parsers).map(([command, parser]) => [parser, { platform, command }] as const),
    ),
  ).values(),
];

function mayRefuse(read: () => unknown) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error;
  }
}

/** No command is typed in these texts, so one answer serves every parser. */
function readEveryWay(text: string) {
  mayRefuse(() => {
    const answer = answerTo(parsers[0].command, text);
    for (const { platform, command } of parsers) mayRefuse(() => parseAnswer(platform, command, answer));
  });
}

const noise = fc
  .array(fc.oneof(fc.constantFrom(...PIECES, ...HEADERS), fc.string({ unit: 'binary', maxLength: 4 })), {
    maxLength: 30,
  })
  .map((parts) => parts.join(''));

test('any text gives a reading or a refusal', () => {
  fc.assert(
    fc.property(fc.constantFrom(...HEADERS), noise, (header, rest) => readEveryWay(`${header}\n${rest}`)),
    { seed: 6, numRuns: 300 },
  );
});

test('damaged output never crashes the check', () => {
  const edit = fc.record({ device: fc.nat(5), file: fc.nat(10), at: fc.nat(900), cut: fc.nat(40), text: noise });
  const whole = Object.values(sixSwitches()).map((device) => ({ name: device.name, outputs: outputsOf(device) }));
  const run = (edits: (typeof edit extends fc.Arbitrary<infer T> ? T : never)[]) => {
    const devices = whole.map(({ name, outputs }) => ({ name, files: [...outputs] }));
    for (const { device, file, at, cut, text } of edits) {
      const entry = devices[device].files[file];
      entry[1] = entry[1].slice(0, at) + text.slice(0, 20) + entry[1].slice(at + cut);
    }
    const network = networkOf(Object.fromEntries(devices.map(({ name, files }) => [name, Object.fromEntries(files)])));
    check(network);
    expect(new Set(network.devices.map(({ name }) => name)).size).toBe(network.devices.length);
  };
  fc.assert(fc.property(fc.array(edit, { maxLength: 12, size: 'max' }), run), { seed: 6, numRuns: 300 });
});

/** Each parser with the headers that it takes for its own. */
const readers = parsers
  .map(({ platform, command }) => platform.parsers[command])
  .flatMap((parser) => {
    const own = HEADERS.filter((header) => mayRefuse(() => parser([...header.split('\n'), '1 x'])) !== undefined);
    return (own.length ? own.slice(0, 2) : ['']).map(
      (header) => (lines: string[]) => parser([...header.split('\n'), ...lines]),
    );
  });

test.each(PIECES)('a long line of %j is read in linear time', (piece) => {
  function read(text: string) {
    const lines = screenLines(text).filter(Boolean);
    for (const reader of readers) mayRefuse(() => reader(lines));
  }
  expectLinear(read, piece, { before: '1 ', after: 'x', size: 2000 });
});

test.each([
  ['show vlan', HEADERS[2], '# a active Gi0/1\n   Gi0/2\n'],
  ['show cdp neighbors', HEADERS[0], 'a# Gig 0/1 120 S x Gig 0/2\n'],
  ['show cdp neighbors', HEADERS[0], 'a Gig 0/# 120 S x Gig 0/#\n'],
  ['show lldp neighbors', HEADERS[1], 'sw.#.example Gi0/# 120 B 0000.5e00.5301\n'],
  ['show cdp neighbors', `${HEADERS[0]}\na Gig 0/1 120 S x`, `${' '.repeat(50)}x\n`],
  ['show interfaces trunk', HEADERS[10], '  1,\n'],
  ['show interfaces switchport', HEADERS[11], '  1,\n'],
  ['show lldp neighbors detail', HEADERS[12], 'Chassis id: #\nPort id: 1\nSystem Name: a\n'],
])('a long table of "%s" joins the network in linear time (%#)', (command, header, row) => {
  const numbered = (text: string) => text.split('#').reduce((left, right, index) => left + index + right);
  const read = (text: string) => expect(networkOf({ 0: { [command]: numbered(text) } }).devices[0].scanned).toBe(true);
  expectLinear(read, row, { before: `${header}\n`, size: 250 * row.length });
});

test('output past the limits is refused', () => {
  const [{ platform, command }] = parsers;
  expect(() => parseOutput(platform, command, 'a'.repeat(20_001))).toThrow(/longer than 20000/);
  expect(() => parseOutput(platform, command, '\n'.repeat(17 * 2 ** 20))).toThrow(/larger than 16 MiB/);
});
