import { check } from '../../../src/plugins/topology/check';
import { readNetwork, readScan } from '../../../src/plugins/topology/folder';
import { type LabSwitch, sixSwitches } from '../../../src/sandbox/lab/model';
import { outputsOf } from '../../../src/sandbox/lab/output';
import { cdp, folderOf, labNetwork, linksIn, namesIn, vlans } from './networks';

const switches = Object.values(sixSwitches());
const TYPED = {
  'sh ver': 'show version',
  'sh cdp nei det': 'show cdp neighbors detail',
  'sh vlan br': 'show vlan brief',
  'sh int trunk': 'show interfaces trunk',
  'sh etherc sum': 'show etherchannel summary',
};
const session = (device: LabSwitch, prompt = `${device.name}#`) =>
  `${prompt}term len 0\n${Object.entries(TYPED)
    .map(([typed, command]) => `${prompt}${typed}\n${outputsOf(device).get(command)}`)
    .join('')}${prompt}exit\n`;
const putty = (text: string, day = '04') =>
  `=~=~=~= PuTTY log 2025.03.${day} 10:11:12 =~=~=~=\nlogin as: ops\n\n${text}`.replaceAll('\n', '\r\n');
const each = (file: (device: LabSwitch, index: number) => [string, string | Buffer]) =>
  Object.fromEntries(switches.map(file));
const table = (...ids: number[]) => vlans(...ids)['show vlan brief'];
const neighbors = (name: string) => cdp(['Gi0/1', name, 'Gi0/1'])['show cdp neighbors detail'];

test.each([
  ['PuTTY, named by address', each((device) => [`${device.address}.log`, putty(session(device))])],
  [
    'SecureCRT, with a folder for each session and a time on each line',
    each((device) => [`${device.name}/2025/03-04.log`, `\ufeff${session(device).replace(/^/gm, '[10:11:12] ')}`]),
  ],
  ['UTF-16', each((device, index) => [`${index}.txt`, Buffer.from(`\ufeff${session(device)}`, 'utf16le')])],
  ['prompts with a clock', each((device) => [device.name, session(device, `${device.name} 09:00:01#`)])],
  ['one log from a jump host', { 'all.log': switches.map((one) => `ops@jump:~$ ssh x\n${session(one)}`).join('') }],
])('logs are a scan: %s', async (_, files) => {
  const network = await readNetwork(folderOf(files));
  expect([linksIn(network), network.warnings]).toEqual([linksIn(labNetwork(switches)), []]);
  expect(check(network).splitVlans).toMatchObject([{ vlan: 10, missingOn: ['SW4'] }]);
});

async function vlansIn(files: Record<string, string>) {
  const { devices, warnings } = await readNetwork(folderOf(files));
  return [
    ...devices.filter(({ scanned }) => scanned).map(({ name, vlans }) => `${name}: ${[...(vlans?.keys() ?? [])]}`),
    ...warnings.filter((warning) => !warning.includes('are unknown')),
  ];
}

test.each([
  ['a typing error', `sw1#sh vlsn\b\ban br\n${table(10, 20)}sw1#`],
  [
    'Tab and help',
    `sw1#sh vlan ?\n  brief  All\nsw1#sh vlan br\nsw1#sh vlan brief\n${table(10, 20)}sw1#sh vlan b\nsw1#`,
  ],
  ['a later filter', `sw1#sh vlan br\n${table(10, 20)}sw1#sh vlan br | exc 20\n${table(10)}sw1#`],
  [
    'a later pager that is quit',
    `sw1#sh vlan br\n${table(10, 20)}sw1#sh vlan br\n${table(10)} --More-- \r          \rsw1#`,
  ],
  ['a pager', `sw1#sh vlan br\n${table(10, 20).replace('20 ', ' --More-- \r          \r20 ')}sw1#`],
  ['configuration mode', `sw1(config-if)#do sh vlan br\n${table(10, 20)}sw1(config-if)#end\nsw1#`],
  [
    'a log message',
    `sw1#sh vlan br\n${table(10, 20).replace('20 ', '*Mar 4 10:11:12: %SYS-5-CONFIG_I: Done\n20 ')}sw1#`,
  ],
])('a log with %s', async (_, log) => expect(await vlansIn({ 'a.log': log })).toEqual(['sw1: 10,20']));

test('a table whose pager was quit is not taken for whole', async () => {
  const log = `sw1#sh cdp nei det\n${neighbors('sw2')}sw1#sh vlan br\n${table(10)} --More-- \r          \rsw1#`;
  expect(await vlansIn({ 'a.log': log })).toEqual(['sw1: ', expect.stringContaining('cut short')]);
});

test('of two logs of one device the later counts, and a file that is no log is named', async () => {
  const at = (day: string, ...ids: number[]) => putty(`sw1#sh vlan br\n${table(...ids)}sw1#`, day);
  expect(await vlansIn({ 'a.log': at('05', 10, 20), 'b.log': at('04', 10), 'c.log': 'Access denied' })).toEqual([
    'sw1: 10,20',
    expect.stringMatching(/^c.log is not read/),
    expect.stringContaining('different answers'),
  ]);
});

test('devices with one prompt stay apart if they were never named, or have other neighbours', async () => {
  const log = (name: string, seen: string) => `${name}#sh cdp nei det\n${neighbors(seen)}${name}#`;
  const files = { a: log('Switch', 'w'), b: log('Switch', 'x'), c: log('sw1', 'y'), d: log('sw1', 'z') };
  expect(namesIn(await readNetwork(folderOf(files))).slice(0, 4)).toEqual([
    'sw1 (c)',
    'sw1 (d)',
    'Switch (a)',
    'Switch (b)',
  ]);
});

test("Huawei's prompts, in and out of a view, and its address tables only when asked for", async () => {
  const vlans =
    'VID  Status  Property  MAC-LRN Statistics Description\n10   enable  default   enable  disable    Staff\n';
  const macs =
    'MAC Address    VLAN/VSI/BD   Learned-From   Type\n0000-5e00-5301 10/-/-        GE0/0/1        dynamic\n';
  const folder = folderOf({
    'a.log': `<hall-1>sys\n[hall-1-GigabitEthernet0/0/1]dis vlan\n${vlans}[hall-1-GigabitEthernet0/0/1]return\n<hall-1>dis mac-add\n${macs}<hall-1>`,
  });
  const { devices } = await readNetwork(folder);
  expect(devices).toMatchObject([{ name: 'hall-1', platform: 'huawei_vrp', vlans: new Map([[10, {}]]) }]);
  const commands = async (withAddresses: boolean) => [...(await readScan(folder, { withAddresses }))[0].outputs.keys()];
  expect([await commands(false), await commands(true)]).toEqual([
    ['display vlan'],
    ['display vlan', 'display mac-address'],
  ]);
});
