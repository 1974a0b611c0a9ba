import { arpTable, defaultVrfArpTable } from '../parse/arp-table';
import { cutShort, firstRepeat } from '../parse/completeness';
import { lagSummary } from '../parse/lags';
import { macTable } from '../parse/mac-table';
import { neighborDetails } from '../parse/neighbor-details';
import type { Neighbor, Parser, Platform } from '../parse/platform';
import { descriptionTable, statusTable } from '../parse/port-status';
import { spanningTree, treeInstances } from '../parse/spanning-tree';
import { strayLine, tableUnder, wordsOf } from '../parse/tables';
import { switchports, trunkTables } from '../parse/trunks';
import { versionParser } from '../parse/version';
import { vlanTable } from '../parse/vlans';

function lldpRow(line: string, header: string): Neighbor {
  const [port = '', ...words] = wordsOf(line);
  const ttl = header.includes('TTL') ? (words.pop() ?? '') : '';
  if (!/^\d*$/.test(ttl) || !/\d/.test(port) || !words.length) throw strayLine(line);
  const middle = line.slice(line.indexOf(port) + port.length, line.length - ttl.length).trim();
  // Both the name and the port id may hold spaces, so a wider gap is the best sign of where one ends.
  const gap = middle.indexOf('  ');
  const column = header.search(/Neighbor Port ID/i);
  const nameless = line.indexOf(middle, port.length) >= column - 4;
  const split = gap >= 0 ? gap : nameless ? 0 : words.length === 1 ? middle.length : middle.lastIndexOf(' ');
  return {
    localInterface: port,
    remoteDevice: middle.slice(0, split) || null,
    remoteInterface: middle.slice(split).trim() || null,
  };
}

const lldpTable: Parser = (lines) => {
  const table = tableUnder(lines, /^ *Port +Neighbor Device ID/i);
  return table && { neighbors: table.rows.map((row) => lldpRow(row, table.header)) };
};

const lldpRecords = neighborDetails({
  protocol: 'lldp',
  openers: ['interface', 'chassisidtype', 'chassisid'],
  groupedByPort: true,
  local: ['interface'],
  name: ['systemname'],
  port: ['portid'],
  chassis: ['chassisid'],
  description: ['portdescription'],
  address: ['managementaddress'],
  software: ['systemdescription'],
  capabilities: ['enabledcapabilities', 'systemcapabilities'],
  whenEmpty: /^Interface: /,
});

const PORT_HEADING = /^ *Interface (\S+) detected (\d+) LLDP neighbors?.*/;

const lldpDetail: Parser = (lines) => {
  const headings = lines.map((line) => PORT_HEADING.exec(line)).filter((heading) => heading !== null);
  const reading = lldpRecords(lines.map((line) => line.replace(PORT_HEADING, 'Interface: $1')));
  const [, port, count = 0] = headings.at(-1) ?? [];
  const listed = reading?.neighbors?.filter(({ localInterface }) => localInterface === port).length ?? 0;
  if (listed < Number(count)) throw cutShort(`it lists ${listed} of the ${count} neighbours on ${port}`);
  // Each entry stands by itself, so the entries of two answers can still be read.
  const twice = firstRepeat(headings.map((heading) => heading[1]));
  if (!reading || !twice) return reading;
  return { ...reading, warnings: [`The port ${twice} comes twice, so this may be the output of two devices.`] };
};

export default {
  name: 'arista_eos',
  aliases: ['eos', 'arista', 'arista.eos.eos'],
  manufacturer: 'Arista',
  software: /\bArista\b/i,
  signs: /^(?:Port +Neighbor Device ID|Interface \S+ detected \d|VLAN {2}Name +Status +Ports|Static Trunk Groups:)/m,
  spellings: { 'Port-channel': 'Port-Channel' },
  terminal: ['terminal length 0', 'terminal width 511'],
  hasEnable: true,
  collect: [
    ['show version'],
    ['show lldp neighbors detail', 'show lldp neighbors'],
    ['show vlan'],
    ['show interfaces switchport', 'show interfaces trunk'],
    ['show port-channel dense', 'show port-channel summary'],
  ],
  collectIfAble: [
    ['show interfaces status'],
    ['show interfaces status errdisabled'],
    ['show interfaces description'],
    ['show spanning-tree'],
    ['show spanning-tree mst configuration'],
    ['show mac address-table'],
    ['show ip arp vrf all', 'show ip arp'],
  ],
  parsers: {
    'show lldp neighbors': lldpTable,
    'show lldp neighbors detail': lldpDetail,
    'show vlan': vlanTable,
    'show vlan brief': vlanTable,
    'show interfaces switchport': switchports,
    'show interfaces trunk': trunkTables,
    'show port-channel dense': lagSummary,
    'show port-channel summary': lagSummary,
    'show interfaces status': statusTable,
    'show interfaces status errdisabled': statusTable,
    'show interfaces description': descriptionTable,
    'show spanning-tree': spanningTree,
    'show spanning-tree mst': spanningTree,
    'show spanning-tree mst configuration': treeInstances,
    'show mac address-table': macTable,
    'show ip arp': defaultVrfArpTable,
    'show arp': defaultVrfArpTable,
    'show ip arp vrf all': arpTable,
    'show arp vrf all': arpTable,
    'show version': versionParser({
      version: [/^Software image version: *(\S+)/],
      model: [/^Arista (\S+)/],
      serial: [/^Serial number: *(\S+)/],
    }),
  },
} satisfies Platform;
