import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { NetBoxClient } from 'porterbot/netbox';
import { testBot, until } from 'porterbot/testing';
import { type Lab, startLab } from '../../../src/sandbox/lab';
import { startNetBox } from '../../../src/sandbox/netbox';
import { scratch } from './networks';

let lab: Lab;
let standIn: Awaited<ReturnType<typeof startNetBox>>;
let netbox: NetBoxClient;

beforeAll(async () => {
  [lab, standIn] = await Promise.all([startLab(scratch()), startNetBox({ demo: false })]);
  netbox = new NetBoxClient(standIn);
});
afterAll(() => Promise.all([lab.close(), netbox.close(), standIn.close()]));
afterEach(() => delete lab.switches.SW4.vlans[10]);

const bot = testBot({ env: () => ({ TOPOLOGY_INVENTORY: lab.inventory, ...standIn.env }) });

let firstScan: string | undefined;

/** A server with one scan of the lab. The first makes it, and the others get a copy. */
async function scanned() {
  const club = await bot.club({ network: true });
  const scans = join(bot.dataDir, 'topology', club.server.id);
  if (firstScan) {
    cpSync(firstScan, scans, { recursive: true });
    return club;
  }
  await expect(club.officer.says('!topology scan')).toBeAnswered(
    'Scanned 6 of 6 devices, and found 8 links. The check finds 1 fault.',
  );
  cpSync(scans, (firstScan = scratch()), { recursive: true });
  return club;
}

test('only controllers of a network server may use it, and nobody can name a host', async () => {
  const [elsewhere, { member, officer }] = [await bot.club(), await bot.club({ network: true })];
  await elsewhere.admin.says('!topology scan');
  await member.says('!topology scan');
  await officer.says('!topology scan 127.0.0.1');
  expect(lab.commands).toEqual([]);
  await expect(officer.says('!topology check')).toBeAnswered('There is no scan yet');
});

test('a split VLAN is found, drawn, traced and accepted', async () => {
  const { officer } = await scanned();
  await expect(officer.slash('topology check')).toBeAnswered(
    'VLAN 10 is split into 2 segments',
    'It is missing on SW4.',
    'Losing SW3 cuts off 2 devices',
  );
  const { reply } = await officer.says('!topology map 10');
  expect(reply!.files.map(({ name, data }) => [name, data.toString('latin1', 1, 4)])).toEqual([['vlan-10.png', 'PNG']]);
  await expect(officer.says('!topology path sw2 sw6 10')).toBeAnswered(
    'SW4 lacks VLAN 10',
    'SW4 GigabitEthernet0/4 → SW6 GigabitEthernet0/1',
  );
  await expect(officer.says('!topology path sw2 **@everyone')).toBeAnswered('no device called "\\*\\*@');
  expect((await officer.autocompletes('topology path', { from: 'w4' })).choices).toMatchObject([{ value: 'SW4' }]);

  await officer.says('!topology accept 10');
  await expect(officer.says('!topology check')).toBeAnswered('no faults', 'Accepted splits');
  await expect(officer.says('!topology unaccept 1-20')).toBeAnswered('No split is accepted.');
});

test('changes compares two scans, which outlast a crash and stay in their server', async () => {
  const { officer } = await scanned();
  await expect(officer.says('!topology changes')).toBeAnswered('That takes two scans');
  lab.switches.SW4.vlans[10] = 'Staff';
  await officer.says('!topology scan');
  await bot.restart();
  await expect(officer.says('!topology changes')).toBeAnswered('2 changes', 'SW4: VLAN 10 added.');
  await expect((await bot.club({ network: true })).admin.says('!topology map')).toBeAnswered('There is no scan yet');
});

test('an address is located, with its earlier port and what NetBox has, for controllers only', async () => {
  const { officer, member } = await scanned();
  const [desk, spare] = lab.switches.SW2.edgePorts;
  const move = (from: typeof desk, to: typeof desk) => {
    Object.assign(to, { hosts: from.hosts, status: 'connected' });
    Object.assign(from, { hosts: [], status: 'notconnect' });
  };
  move(desk, spare);
  await officer.says('!topology scan');
  move(spare, desk);
  await netbox.create('ipam/ip-addresses', { address: '198.51.100.10/24', dns_name: 'desk.example.com' });

  await expect(officer.says('!topology locate 00 00 5E 00 53 10')).toBeAnswered(
    '`00:00:5e:00:53:10`',
    'is on SW2 Gi1/2 (VLAN 10)',
    'Description: Spare desk',
    'SW2 Gi1/1 (VLAN 10): ',
    'desk.example.com',
  );
  expect((await officer.slash('topology locate', { address: '198.51.100.10' })).reply).toMatchObject({
    ephemeral: true,
  });
  expect((await member.says('!topology locate 198.51.100.10')).text).not.toContain('SW2');
  await expect(officer.says('!topology locate **@everyone')).toBeAnswered('"\\*\\*@');
  await expect(officer.says('!topology ports sw2')).toBeAnswered('4 ports, 3 up', 'up (blocked)');
});

test('a watch posts only what has changed', async () => {
  const { admin, server } = await scanned();
  const channel = await server.createChannel('network');
  const round = () => admin.says(`!topology watch ${channel} 2h`);
  await expect(round()).toBeAnswered('every 2 hours');
  expect(channel.fromBot).toEqual([]);
  lab.switches.SW4.vlans[10] = 'Staff';
  await round();
  await round();
  expect(channel.fromBot.map(({ text }) => text)).toEqual([expect.stringContaining('SW4: VLAN 10 added.')]);
  await expect(admin.says('!jobs list')).toBeAnswered('Scan the network on a schedule');
  await expect(admin.says('!topology watch 5s')).toBeAnswered('from 1 minute');
  await expect(admin.says('!topology watch off')).toBeAnswered('stopped watching');
  expect((await admin.says('!jobs list')).text).not.toContain('Scan the network');
});

test('a sync writes only what a controller has confirmed, once, and outlasts an outage', async () => {
  const { officer, member, general } = await scanned();
  const cancelled = await officer.says('!topology sync');
  await expect(officer.clicks(cancelled, 'Cancel')).toBeAnswered('Nothing was written');

  const stale = await officer.says('!topology sync');
  await expect(stale).toBeAnswered('To create in NetBox: 1 site', '8 cables');
  await member.clicks(stale, 'Write to NetBox');
  await netbox.create('dcim/sites', { name: 'Lab', slug: 'lab' });
  await expect(officer.clicks(stale, 'Write to NetBox')).toBeAnswered('NetBox has changed since the plan');
  expect(await netbox.all('dcim/devices')).toEqual([]);

  let failures = 1;
  standIn.intercept(({ method, path }) =>
    method === 'POST' && path.includes('cables') && failures-- > 0 ? { status: 503 } : undefined,
  );
  const plan = stale.reply!.now;
  await Promise.all([officer.clicks(plan, 'Write to NetBox'), officer.clicks(plan, 'Write to NetBox')]);
  const results = () => general.fromBot.filter(({ text }) => text.includes('reated in NetBox'));
  await until(() => results().length > 0);
  await expect(officer.says('!topology sync')).toBeAnswered('Nothing to create');
  expect([results().length, (await netbox.all('dcim/cables')).length]).toEqual([1, 8]);
}, 120_000);

// NetBox holds the lab since the sync.
test('drift is shown on request, and a watch posts it when it changes', async () => {
  const { admin, server } = await scanned();
  await standIn.edit('dcim/devices', { name: 'SW4' }, { serial: 'OTHER' });
  const requests = standIn.requests.length;
  await expect(admin.slash('topology drift')).toBeAnswered('1 difference', 'but NetBox has OTHER');

  const channel = await server.createChannel('network');
  await expect(admin.says(`!topology watch ${channel} --drift`)).toBeAnswered('differences from NetBox');
  await admin.says(`!topology watch ${channel}`);
  await standIn.edit('dcim/devices', { name: 'SW4' }, { serial: 'LABC0000204' });
  await admin.says(`!topology watch ${channel}`);
  expect(channel.fromBot.map(({ text }) => text)).toEqual([
    expect.stringContaining('but NetBox has OTHER'),
    expect.stringContaining('The scan and NetBox agree.'),
  ]);
  expect(standIn.requests.slice(requests).filter(({ method }) => method !== 'GET')).toEqual([]);
});
