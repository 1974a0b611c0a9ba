import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { readNetwork, writeScan } from '../../../src/plugins/topology/folder';
import { sixSwitches } from '../../../src/sandbox/lab/model';
import { describeShared } from '../../support/shared';
import { capturesOf, folderOf, namesIn, scratch, vlans } from './networks';

const TABLE = vlans(10)['show vlan brief'];

test('a new scan replaces the old one, and leaves other files alone', async () => {
  const folder = folderOf({ 'SW1/notes.txt': 'mine' });
  const captures = capturesOf(sixSwitches());
  await writeScan(folder, captures);
  expect(readFileSync(join(folder, 'SW4', 'show_vlan_brief.txt'), 'utf8')).toContain('Voice');
  await writeScan(folder, [captures[1], { name: 'SW4', failure: 'It timed out.', outputs: new Map() }]);
  expect(readdirSync(join(folder, 'SW1'))).toEqual(['notes.txt']);
  const { devices } = await readNetwork(folder);
  expect(devices.filter(({ scanned }) => scanned).map(({ name }) => name)).toEqual(['SW2']);
  expect(devices.find(({ name }) => name === 'SW4')).toMatchObject({ failure: 'It timed out.' });
});

test("the inventory's custom fields are kept with the scan", async () => {
  const folder = scratch();
  const customFields = { owner: 'noc', racks: ['r1'] };
  await writeScan(folder, [{ name: 'a', customFields, outputs: new Map([['show vlan brief', TABLE]]) }]);
  expect((await readNetwork(folder)).devices).toMatchObject([{ customFields }]);
});

test("a device's name cannot lead out of the folder", async () => {
  const parent = scratch();
  const names = ['..', '../up', 'a/b', 'scan.json', 'x'.repeat(300), `${'x'.repeat(300)}y`];
  await writeScan(
    join(parent, 'scan'),
    names.map((name) => ({ name, outputs: new Map([['show vlan brief', TABLE]]) })),
  );
  expect(readdirSync(parent)).toEqual(['scan']);
  expect(namesIn(await readNetwork(join(parent, 'scan'))).sort()).toEqual(names.sort());
});

test('a folder made by hand may spell and save its files in many ways', async () => {
  const { devices } = await readNetwork(
    folderOf({
      'a/Show VLAN Brief.TXT': Buffer.from(`\ufeff${TABLE}`, 'utf16le'),
      'b/sh-vlan.log': TABLE.replaceAll('\n', '\r\n'),
      'c/show_vlan.txt.txt': TABLE,
      'c/show_running_config.txt': 'hostname c',
      'README.md': 'Collected on Monday',
      '.git/HEAD': '',
    }),
  );
  expect(devices.map(({ name, vlans }) => `${name} ${[...vlans!.keys()]}`)).toEqual(['a 10', 'b 10', 'c 10']);
});

test('a file that is not understood is a warning, and a folder with nothing else is an error', async () => {
  const network = await readNetwork(folderOf({ 'a/show_vlan.txt': TABLE, 'a/show_cdp_neighbors.txt': 'what?' }));
  expect(network.warnings[0]).toMatch(/^a: show cdp neighbors: This is not understood/);
  await expect(readNetwork(folderOf({ 'a/show_vlan.txt': 'what?' }))).rejects.toThrow(/No device .* could be read/);
  await expect(readNetwork(folderOf({ 'show_vlan.txt': TABLE }))).rejects.toThrow(/holds no scan/);
  await expect(readNetwork(folderOf({ 'scan.json': '[', 'a/show_vlan.txt': TABLE }))).rejects.toThrow(
    /scan.json is damaged/,
  );
  await expect(readNetwork(join(scratch(), 'nowhere'))).rejects.toThrow(/does not exist/);
});

describeShared('device-output', 'real output in a folder that names no platform', (root) => {
  const samples = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.txt'));

  test.each(samples)('%s is read', async (file) => {
    const [platform, command] = file.split(sep);
    const folder = scratch();
    cpSync(join(root, file), join(folder, 'device', `${command}.txt`));
    const { devices, links } = await readNetwork(folder);
    const expected = JSON.parse(readFileSync(join(root, file.replace(/txt$/, 'json')), 'utf8'));
    // One table seldom tells Cisco's systems apart, and they share their parsers.
    expect(devices.find(({ scanned }) => scanned)!.platform!.split('_')[0]).toBe(platform.split('_')[0]);
    expect(links.length > 0).toBe(Boolean(expected.neighbors?.length));
  });
});
