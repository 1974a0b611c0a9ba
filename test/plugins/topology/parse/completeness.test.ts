import { parseOutput, platformNamed } from '../../../../src/plugins/topology/parse';
import { cdp, lldp, networkOf, vlans } from '../networks';

const parse = (command: string, text: string, platform = 'ios') => parseOutput(platformNamed(platform), command, text);
const idsIn = (text: string) => parse('show vlan', text).vlans!.map(({ id }) => id);

const [FIRST, SECOND] = [vlans(1, 10)['show vlan brief'], vlans(1, 30)['show vlan brief']];
const TABLE = lldp(['Gi0/1', 'sw2', 'Gi0/2'])['show lldp neighbors'];
const DETAIL = cdp(['Gi0/1', 'sw2', 'Gi0/2'])['show cdp neighbors detail'];
const PORT = 'Name: Gi0/1\nSwitchport: Enabled\nAdministrative Mode: trunk\nTrunking VLANs Enabled: 10,20\n';
const ERASED = `${'\b'.repeat(10)}${' '.repeat(10)}${'\b'.repeat(10)}`;

describe('output that is cut off', () => {
  test.each([
    ' --More-- ',
    ' --More-- \n\n',
    ' --More-- q\nsw1#',
    ` --More-- ${ERASED}sw1#`,
    ` --More-- ${ERASED}sw1#show clock\n10:00 UTC\n`,
    '\x1b[7m--More--\x1b[m',
    '---(more 40%)---',
    'lines 1-24',
    '-- MORE --, next page: Space, next line: Enter, quit: Control-C',
    'Press any key to continue (Q to quit)',
  ])('at the pager %j is refused', (pager) => {
    expect(() => parse('show vlan', `sw1#show vlan\n${FIRST}${pager}`)).toThrow(/cut short.*pager/);
    expect(() => parse('show cdp neighbors detail', DETAIL + pager)).toThrow(/cut short.*pager/);
  });

  test.each([
    ['show vlan', `${FIRST}20   Gue`],
    ['show vlan', `${FIRST}20   Guests   active   Gi0/1, Gi0/`],
    ['show lldp neighbors', `${TABLE}sw3        Gi0/`],
    ['show lldp neighbors', `${TABLE}Total entries displayed: 2\n`],
    ['show cdp neighbors detail', `${DETAIL}<output omitted>\n${DETAIL}`],
    ['show cdp neighbors detail', `Interface: Gi0/7,  Port ID (outgoing port): Gi0/8\n${DETAIL}`],
    ['show lldp neighbors detail', 'Local Intf: Gi0/1\nChassis id: a\nPort id: 1\nLocal Intf: Gi0/2\n'],
    ['show vlan', `${FIRST}1005 trnet-default   act/unsup\n --More-- `],
    ['show interfaces switchport', `${PORT}Appliance trust: none\n --More-- `],
    ['show interfaces switchport', `${PORT}Name: Gi0/2\n`],
    ['show interfaces switchport', 'Name: Gi0/1\nSwitchport: Enabled\nAdministrative Mode: trunk\n'],
    ['show interfaces switchport', PORT.replace('20\n', '')],
  ])('is refused: %s, %j', (command, text) => expect(() => parse(command, text)).toThrow(/cut short/));

  test('by a lost connection gets a warning', () => {
    const { warnings } = parse('show cdp neighbors detail', `${DETAIL}Connection to sw1 closed by remote host.\n`);
    expect(warnings).toEqual([expect.stringMatching(/may be cut short/)]);
  });

  test('EOS and Aruba CX count their neighbours above them', () => {
    const eos = 'Interface Ethernet1 detected 2 LLDP neighbors:\n  Chassis ID : a\n  Port ID : "1"\n';
    expect(() => parse('show lldp neighbors detail', eos, 'eos')).toThrow(/1 of the 2 neighbours/);
    const aruba = 'Total Neighbor Entries : 2\nPort : 1/1/1\nNeighbor Chassis-Name : a\nNeighbor Port-ID : 1\n';
    expect(() => parse('show lldp neighbor-info detail', aruba, 'aoscx')).toThrow(/counts 2 neighbours/);
  });

  test.each([
    [`${FIRST}20   Guests   active   Gi0/1`, /may be cut short/],
    [`${FIRST}20   Guests   active   Gi0/1,\n`, /may be cut short/],
    [`sw1#show vlan | exclude Guests\n${FIRST}sw1#`, /rows may be missing/],
    [`sw1#show vlan\n${SECOND}sw1#show vlan\n${FIRST}sw1#`, /Only the last is read/],
  ])('perhaps, gets a warning: %j', (text, warning) => {
    expect(parse('show vlan', text).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe('the output of two devices', () => {
  test.each([
    ['show vlan', `a#show vlan\n${FIRST}a#ssh b\nb#show vlan\n${FIRST}b#`],
    ['show vlan', `Switch#show vlan\n${FIRST}Switch#telnet 192.0.2.2\nSwitch#show vlan\n${SECOND}`],
    ['show vlan', `${FIRST}b#show vlan\n${SECOND}`],
    ['show vlan', `${FIRST}VLAN Type  SAID\n${SECOND}`],
    ['show vlan', `${FIRST}10   again   active\n`],
    ['show lldp neighbors', `${TABLE}Total entries displayed: 1\n${TABLE}`],
    ['show cdp neighbors detail', `${DETAIL}a#\n${DETAIL}b#`],
    ['show cdp neighbors detail', `${DETAIL}Total cdp entries displayed : 1\n${DETAIL}`],
    ['show cdp neighbors detail', DETAIL + DETAIL],
    ['show interfaces switchport', `=== a ===\n${PORT}=== b ===\n${PORT.replace('0/1', '0/2')}`],
    ['show interfaces switchport', PORT + PORT],
    ['show etherchannel summary', 'Group  Port-channel  Protocol    Ports\n1 Po1(SU) LACP Gi0/1(P)\n'.repeat(2)],
    ['show version', 'Cisco IOS Software, Version 15.2\na uptime is 1 day\nb uptime is 2 days\n'],
  ])('is refused: %s, %j', (command, text) => expect(() => parse(command, text)).toThrow(/two devices/));

  test("in a folder is read as far as it is the device's own", () => {
    const log = { 'show vlan': `a#show vlan\n${FIRST}a#ssh b\nb#show vlan\n${SECOND}b#` };
    const { devices } = networkOf({ A: log, b: log, c: log });
    expect(devices.map((device) => device.vlans && [...device.vlans.keys()])).toEqual([[1, 10], [1, 30], null]);
    expect(devices[2].failure).toMatch(/both a and b answer/);
  });

  test('in the files of one folder is a warning', () => {
    const files = { 'show vlan': `a#show vlan\n${FIRST}`, 'show lldp neighbors': `b#show lldp neighbors\n${TABLE}` };
    expect(networkOf({ a: files }).warnings).toEqual(['a: Its files have the prompts of several devices: a, b.']);
  });
});

test('in a folder, a table that is cut off leaves its subject unknown', () => {
  const { devices, warnings } = networkOf({ a: { 'show vlan': `${FIRST} --More-- `, 'show lldp neighbors': TABLE } });
  expect(devices[0].vlans).toBeNull();
  expect(warnings).toEqual([
    expect.stringMatching(/^a: show vlan: The output is cut short/),
    'a: Its VLANs are unknown.',
  ]);
});

test.each(
  Object.entries({
    'a second try without the pager': `a#show vlan\n${SECOND} --More-- ${ERASED}a#terminal length 0\na#show vlan\n${FIRST}a#`,
    'a pager in another command': `a#show vlan\n${FIRST}a#show log\nline\n --More-- `,
    'the last page of Junos': `${FIRST}---(more 100%)---\n`,
    'no-more': `a#show vlan | no-more\n${FIRST}`,
    'a login from another device': `jump#ssh a\nWelcome\na>enable\na#sh vlan\n${FIRST}a(config)#\n`,
    'times in brackets': `a#show vlan\n${FIRST}`.replace(/^(?=.)/gm, '[2026-01-31 10:00:00.123] '),
    'bare times': FIRST.replace(/^(?=.)/gm, '10:00:00: '),
  }),
)('a log with %s is whole', (_, text) => {
  expect([idsIn(text), parse('show vlan', text).warnings]).toEqual([[1, 10], undefined]);
});
