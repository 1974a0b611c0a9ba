import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { DAY } from 'porterbot/logic';
import { eraseOldAddresses } from '../../../src/plugins/topology/chat/address-retention';
import { draftFolder, keepDraft } from '../../../src/plugins/topology/chat/history';
import { readNetwork, writeScan } from '../../../src/plugins/topology/folder';
import { buildIndex } from '../../../src/plugins/topology/locate/build-index';
import { locate } from '../../../src/plugins/topology/locate/find';
import { openIndex } from '../../../src/plugins/topology/locate/index-file';
import { indexScan } from '../../../src/plugins/topology/locate/index-scan';
import { locateReport } from '../../../src/plugins/topology/locate/report';
import { findSorted, writeSorted } from '../../../src/plugins/topology/locate/sorted-file';
import { typedAddress } from '../../../src/plugins/topology/locate/typed-address';
import { buildNetwork } from '../../../src/plugins/topology/network/build';
import { asText } from '../../../src/plugins/topology/report';
import { expectLinear } from '../../support/growth';
import { cdp, scratch, vlans } from './networks';

type Devices = Record<string, Record<string, string>>;

const HOST = '0000.5e00.5301';
const table =
  (command: string, header: string) =>
  (...rows: string[]) => ({ [command]: [header, ...rows, ''].join('\n') });
const macRows = table('show mac address-table', 'Vlan Mac Address Type Ports');
const macs = (...ports: string[]) => macRows(...ports.map((port) => `10 ${HOST} DYNAMIC ${port}`));
const status = table('show interfaces status', 'Port Name Status Vlan Duplex Speed Type');
const channels = table('show etherchannel summary', 'Group Port-channel Protocol Ports');
const ARP_HEADER = 'Protocol Address Age (min) Hardware Addr Type Interface';
const arp = table('show ip arp', ARP_HEADER);
const BINDING = `Internet 192.0.2.7 3 ${HOST} ARPA Vlan10`;

const capturesOf = (devices: Devices) =>
  Object.entries(devices).map(([name, outputs]) => ({
    name,
    outputs: new Map(Object.entries({ ...vlans(10), ...outputs })),
  }));

async function save(devices: Devices, folder = scratch()) {
  const captures = capturesOf(devices);
  await writeScan(folder, captures);
  return { folder, warnings: await indexScan(folder, captures, buildNetwork(captures)) };
}

async function ask(devices: Devices, typed = HOST, ...earlier: Devices[]) {
  const [{ folder }, ...older] = await Promise.all([devices, ...earlier].map((scan) => save(scan)));
  const scans = older.map((scan, age) => ({ ...scan, at: (8 - age) * DAY }));
  const location = await locate(typedAddress(typed), (await openIndex(folder))!, 9 * DAY, scans);
  return {
    ports: location.found.map((one) => `${one.device} ${one.interface}`),
    text: asText(locateReport(location, [])),
  };
}

describe('what is typed', () => {
  test.each([
    '0000.5e00.5301',
    '0000-5E00-5301',
    ' 00005e-005301 ',
    '00-00-5e-00-53-01',
    '00005E005301',
    '0:0:5e:0:53:1',
    '00 00 5e 00 53 01',
    '`0000–5e00–5301`',
  ])('%j is a MAC address', (typed) =>
    expect(typedAddress(typed)).toEqual({ kind: 'mac', value: '00:00:5e:00:53:01' }),
  );

  test('twelve digits are a MAC address, unless they are grouped as an IP address', () => {
    expect(typedAddress('001122334455').kind).toBe('mac');
    expect(typedAddress('192.168.100.200/24')).toEqual({ kind: 'ip', value: '192.168.100.200' });
  });

  test.each([
    ['192.168.100.300', 'no MAC or IPv4 address'],
    ['0000.5e00.53', 'no MAC or IPv4 address'],
    ['2001:db8::1', 'no IPv6 neighbours'],
    ['ffff.ffff.ffff', 'broadcast'],
  ])('%s is refused', (typed, cause) => expect(() => typedAddress(typed)).toThrow(cause));
});

describe('the edge port', () => {
  const chain: Devices = {
    a: { ...cdp(['Gi0/1', 'b', 'Gi0/1']), ...macs('Gi0/1') },
    b: {
      ...cdp(['Gi0/1', 'a', 'Gi0/1'], ['Gi0/2', 'c', 'Gi0/1']),
      ...macs('Po1'),
      ...channels('1 Po1(SU) LACP Gi0/2(P)'),
      ...arp(BINDING),
    },
    c: { ...cdp(['Gi0/1', 'b', 'Gi0/2']), ...macs('Gi0/5'), ...status('Gi0/5 Desk 4 connected 10 a-full a-100') },
  };

  test('is the answer, and no uplink or port-channel between switches, in any order of the scan', async () => {
    for (const devices of [chain, Object.fromEntries(Object.entries(chain).reverse())]) {
      const { ports, text } = await ask(devices, '192.0.2.7');
      expect(ports).toEqual(['c Gi0/5']);
      expect(text).toContain('192.0.2.7 (00:00:5e:00:53:01) is on c Gi0/5 (VLAN 10). Seen 1970-01-10 00:00 UTC.');
      expect(text).toContain('Description: Desk 4');
    }
  });

  test('is on both switches of a vPC pair, with its members, and is not the peer link', async () => {
    const peer = (far: string) => ({
      ...cdp(['Eth1/1', far, 'Eth1/1']),
      ...channels('1 Po1(SU) LACP Eth1/1(P)', '20 Po20(SU) LACP Eth1/20(P)'),
      ...macs('Po20', 'Po1'),
    });
    const { ports, text } = await ask({ a: peer('b'), b: peer('a') });
    expect(ports).toEqual(['a Po20', 'b Po20']);
    expect(text.match(/Members: Eth1\/20/g)).toHaveLength(2);
  });

  test.each([
    ['Host Phone Two-port Mac Relay', 'the phone end-1'],
    ['Router Trans-Bridge', 'the access point end-1'],
  ])('may have a neighbour that is a %s', async (can, named) => {
    const { ports, text } = await ask({
      ...chain,
      c: { ...chain.c, ...cdp(['Gi0/1', 'b', 'Gi0/2'], ['Gi0/5', 'end-1', 'Port 1', { can }]) },
    });
    expect(ports).toEqual(['c Gi0/5']);
    expect(text).toContain(named);
  });

  test('is told from a trunk on which no neighbour speaks, which is still mentioned', async () => {
    const { ports, text } = await ask({
      ...chain,
      d: { ...macs('Gi0/9'), ...status('Gi0/9 connected trunk full 1000') },
    });
    expect(ports).toEqual(['c Gi0/5']);
    expect(text).toMatch(/less likely:\n {2}d Gi0\/9/);
  });

  test('is told from a port-channel whose members are unknown, which alone is named with a doubt', async () => {
    expect((await ask({ ...chain, d: macs('Po7') })).ports).toEqual(['c Gi0/5']);
    expect((await ask({ d: macs('Po7') })).text).toContain('may be an uplink');
  });

  test('is said to be down with a static entry, and gives way to a port that is up', async () => {
    const stale = { ...macRows(`10 ${HOST} STATIC Gi0/5`), ...status('Gi0/5 notconnect 10 auto auto') };
    const { ports, text } = await ask({ d: stale });
    expect(ports).toEqual(['d Gi0/5']);
    expect(text).toContain('The port is down, and the entry is static');
    expect((await ask({ ...chain, d: stale })).ports).toEqual(['c Gi0/5']);
  });

  test('has the number of the VLAN that Junos only names', async () => {
    const outputs = {
      'show version': 'Junos: 21.4R3\n',
      'show vlans': 'Routing instance VLAN name Tag Interfaces\ndefault-switch staff 30\n',
      'show ethernet-switching table':
        'VLAN MAC address Type Age Interfaces\nstaff 00:00:5e:00:53:01 Learn 0 ge-0/0/3.0\n',
    };
    const captures = [{ name: 'a', outputs: new Map(Object.entries(outputs)) }];
    const { records } = buildIndex(captures, buildNetwork(captures));
    expect(JSON.parse(records.get('mac 00:00:5e:00:53:01')!).found).toMatchObject([{ vlan: 30 }]);
  });

  test('had other places before, which are listed with their times', async () => {
    const at = (port: string) => ({ ...chain, c: { ...chain.c, ...macs(port) } });
    const { text } = await ask(chain, HOST, chain, at('Gi0/7'), at('Gi0/7'), at('Gi0/8'));
    expect(text).toContain(
      'Before:\n  c Gi0/7 (VLAN 10): 1970-01-07 00:00 UTC to 1970-01-08 00:00 UTC\n  c Gi0/8 (VLAN 10): 1970-01-06 00:00 UTC',
    );
    expect((await ask({ c: macRows() }, HOST, chain)).text).toMatch(
      /in no MAC table of the latest scan.*Before:\n {2}c Gi0\/5/s,
    );
  });
});

describe('without an edge port', () => {
  test('the trail ends at the switch that was not scanned, and not at one that is only on the way', async () => {
    const { ports, text } = await ask({
      a: { ...cdp(['Gi0/1', 'core', 'Gi0/1']), ...macs('Gi0/1') },
      b: { ...cdp(['Gi0/1', 'core', 'Gi0/2'], ['Gi0/2', 'annex', 'Gi0/1']), ...macs('Gi0/2') },
    });
    expect(ports).toEqual([]);
    expect(text).toContain('The trail ends at annex, which was not scanned. ');
    expect(text).not.toContain('core');
  });

  test.each([
    [{}, 'b, whose MAC table was not read'],
    [macRows(), 'b, whose table does not have it'],
  ])('the trail may end at a scanned switch (%#)', async (b, words) => {
    expect((await ask({ a: { ...cdp(['Gi0/1', 'b', 'Gi0/1']), ...macs('Gi0/1') }, b })).text).toContain(words);
  });

  test('an address that is only in ARP has its MAC address, and no VLAN interface for a port', async () => {
    const { ports, text } = await ask({ a: { ...macRows(`10 ${HOST} STATIC Vl10`), ...arp(BINDING) } }, '192.0.2.7');
    expect(ports).toEqual([]);
    expect(text).toContain('(00:00:5e:00:53:01) is in the ARP table of a, but no port has it now.');
  });

  test("a switch's own address is called that", async () => {
    expect((await ask({ a: arp(`Internet 192.0.2.1 - ${HOST} ARPA Vlan10`) }, '192.0.2.1')).text).toContain(
      'an address of a itself',
    );
  });

  test('an address in a VRF is found, or the answer says that VRFs were not read', async () => {
    const a = {
      ...macs('Gi0/5'),
      ...arp('Internet 192.0.2.9 3 0000.5e00.5309 ARPA Vlan10'),
      'show vrf': '  Name Default RD Protocols\n  staff <not set> ipv4\n',
    };
    const whole = { a: { ...a, 'show ip arp vrf staff': `${ARP_HEADER}\n${BINDING}\n` } };
    expect((await ask({ a }, '192.0.2.7')).text).toContain('Only the default VRF was read on a.');
    expect((await ask(whole, '192.0.2.7')).text).toContain('in VRF staff) is on a Gi0/5');
    expect((await ask(whole, '192.0.2.8')).text).not.toContain('default VRF');
  });

  test('a scan without the tables warns of each, and locating says what to do', async () => {
    const a = { 'show mac address-table': "% Invalid input detected at '^' marker.\n" };
    expect((await save({ a })).warnings).toEqual(
      ['MAC table', 'ARP table', 'table of port status', 'spanning tree'].map((one) => `No ${one} was read from a.`),
    );
    await expect(ask({ a })).rejects.toThrow('no MAC or ARP table. Scan again');
  });
});

test('after 30 days no file holds an address, also of the latest scan, whose other tables stay', async () => {
  process.env.DATA_DIR = scratch();
  await save({ a: { ...macs('Gi0/5'), ...arp(BINDING) } }, draftFolder('1'));
  const { folder, at } = await keepDraft('1', Date.now());
  mkdirSync(join(draftFolder('1'), 'a'), { recursive: true });
  const leftOver = join(draftFolder('1'), 'a', 'show_ip_arp.txt');
  writeFileSync(leftOver, BINDING);
  const holders = () =>
    readdirSync(folder, { recursive: true, withFileTypes: true }).filter(
      (entry) => entry.isFile() && /5e00\.5301|53:01/.test(readFileSync(join(entry.parentPath, entry.name), 'utf8')),
    );

  await eraseOldAddresses(at + 29 * DAY);
  expect(holders()).toHaveLength(3);
  await eraseOldAddresses(at + 31 * DAY);
  expect([holders(), existsSync(leftOver)]).toEqual([[], false]);
  await expect(locate(typedAddress(HOST), (await openIndex(folder))!, at)).rejects.toThrow('erased for their age');
  expect((await readNetwork(folder)).devices[0].vlans!.size).toBe(1);
});

test('a sorted file finds each of its keys and no other, whatever the length of its lines', async () => {
  const path = join(scratch(), 'index');
  const key = fc.stringMatching(/^[a-c ]{1,3}$/);
  const value = fc.constantFrom('1', 'é'.repeat(30), 'x'.repeat(9000));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(key, value), { maxLength: 12 }), key, async (entries, other) => {
      const records = new Map(entries);
      await writeSorted(path, records);
      for (const wanted of [...records.keys(), other]) expect(await findSorted(path, wanted)).toBe(records.get(wanted));
    }),
    { seed: 16, numRuns: 30 },
  );
});

test('an address that every switch of a long chain has is indexed in linear time', () => {
  const index = ({ length }: string) => {
    const captures = capturesOf(
      Object.fromEntries(
        Array.from({ length }, (_, at) => [
          `s${at}`,
          { ...cdp(['Gi0/1', `s${at + 1}`, 'Gi0/2'], ['Gi0/3', `x${at}`, 'Gi0/1']), ...macs('Gi0/1') },
        ]),
      ),
    );
    expect(buildIndex(captures, buildNetwork(captures)).records.get('mac 00:00:5e:00:53:01')).toContain(`s${length}`);
  };
  expectLinear(index, '.', { size: 20 });
});
