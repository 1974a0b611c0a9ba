import { arpTable } from '../parse/arp-table';
import { interfaceTable, portVlans } from '../parse/huawei-ports';
import { vlanTables } from '../parse/huawei-vlans';
import { ethTrunks } from '../parse/lags';
import { macTable } from '../parse/mac-table';
import { neighborDetails } from '../parse/neighbor-details';
import type { Neighbor, Parser, Platform } from '../parse/platform';
import { spanningTree, treeInstances } from '../parse/spanning-tree';
import { strayLine, tableUnder, wordsOf } from '../parse/tables';
import { versionParser } from '../parse/version';

const PORT_HEADING = /^ *(\S+) +has +\d+ +neighbou?r.*/i;

const lldpRecords = neighborDetails({
  protocol: 'lldp',
  openers: ['interface', 'neighborindex'],
  groupedByPort: true,
  local: ['interface'],
  name: ['systemname', 'sysname'],
  port: ['portid'],
  chassis: ['chassisid'],
  description: ['portdescription', 'portdesc'],
  address: ['managementaddress', 'managementaddressvalue'],
  software: ['systemdescription', 'sysdesc'],
  capabilities: ['systemcapabilitiesenabled', 'syscapenabled'],
  whenEmpty: /^Interface: /,
});

const lldpDetail: Parser = (lines) => lldpRecords(lines.map((line) => line.replace(PORT_HEADING, 'Interface: $1')));

/** Campus switches print the name, the port and the time to live; data centre switches print them the other way round. */
function lldpRow(line: string, header: string): Neighbor {
  // Routers put a space between a port's type and its number.
  const [local = '', ...words] = wordsOf(line.replace(/(ethernet) (?=\d+\/)/gi, '$1'));
  const isTimeFirst = header.search(/Exptime/i) < header.search(/Neighbor/i) && /Exptime/i.test(header);
  const time = isTimeFirst ? words.shift() : /Exptime/i.test(header) ? words.pop() : '0';
  if (!/\d/.test(local) || !/^\d+$/.test(time ?? '') || !words.length) throw strayLine(line);
  const port = isTimeFirst ? words.shift() : words.pop();
  return { localInterface: local, remoteDevice: words.join(' ').replace(/^-+$/, '') || null, remoteInterface: port! };
}

const lldpTable: Parser = (lines) => {
  const table = tableUnder(lines, /^ *Local Int(?:f|erface) +(?:Neighbor Dev|Exptime)/i);
  return table && { neighbors: table.rows.map((row) => lldpRow(row, table.header)) };
};

export default {
  name: 'huawei_vrp',
  aliases: ['huawei', 'vrp', 'huawei_vrpv8', 'ce', 'community.network.ce'],
  manufacturer: 'Huawei',
  software: /Huawei (?:Versatile Routing Platform|YunShan OS)|\bVRP \(R\)/i,
  signs: /^ *(?:\S+ has \d+ neighbor|VID +(?:Type|Status|Name|Ports)|Local Intf +Neighbor Dev|PHY: Physical)/m,
  terminal: ['screen-length 0 temporary'],
  logOut: 'quit',
  hasEnable: false,
  collect: [
    ['display version'],
    ['display lldp neighbor', 'display lldp neighbor brief'],
    ['display vlan', 'display vlan brief'],
    ['display port vlan'],
    ['display eth-trunk'],
  ],
  collectIfAble: [
    ['display interface brief'],
    ['display interface description'],
    ['display stp brief'],
    ['display stp region-configuration'],
    ['display mac-address'],
    ['display arp all', 'display arp'],
  ],
  parsers: {
    'display lldp neighbor': lldpDetail,
    'display lldp neighbor brief': lldpTable,
    'display vlan': vlanTables,
    'display vlan brief': vlanTables,
    'display port vlan': portVlans,
    'display eth-trunk': ethTrunks,
    'display interface brief': interfaceTable,
    'display interface description': interfaceTable,
    'display stp brief': spanningTree,
    'display stp region-configuration': treeInstances,
    'display mac-address': macTable,
    'display arp': arpTable,
    'display arp all': arpTable,
    'display arp brief': arpTable,
    'display version': versionParser({
      version: [/\b(V\d{3}R\d{3}\w*)\)/, /^(?:VRP \(R\) software, )?Version (\d\S+)/i],
      model: [/^(?:HUAWEI|Quidway) (?:CloudEngine )?(\S+) .*uptime is/i],
    }),
  },
} satisfies Platform;
