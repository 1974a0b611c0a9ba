import { arpTable } from '../parse/arp-table';
import { switchingInterfaces, terseInterfaces } from '../parse/junos-ports';
import { junosLacp } from '../parse/lags';
import { junosMacTable } from '../parse/mac-table';
import { neighborDetails } from '../parse/neighbor-details';
import type { Neighbor, Parser, Platform, ParsedOutput, Vlan } from '../parse/platform';
import { descriptionTable } from '../parse/port-status';
import { spanningTree, treeInstances } from '../parse/spanning-tree';
import { junosMembers, withMembers } from '../parse/stack';
import { strayLine, tableUnder, wordsOf } from '../parse/tables';
import { versionParser } from '../parse/version';
import { portList, withMemberships } from '../parse/vlans';

/** Splits the last two columns. Either may be empty or hold spaces, and a long `Port info` pushes the name along. */
function portAndName(line: string, start: number, header: string): [string, string] {
  const text = line.slice(start).trim();
  const column = header.search(/System Name/i);
  const aligned = line.includes('  ');
  const gap = text.lastIndexOf('  ');
  if (aligned && line.length - text.length >= column) return ['', text];
  if (gap < 0 && aligned && line.length <= column) return [text, ''];
  const split = gap >= 0 ? gap : text.lastIndexOf(' ');
  return split < 0 ? [text, ''] : [text.slice(0, split).trim(), text.slice(split).trim()];
}

const lldpTable: Parser = (lines) => {
  const table = tableUnder(lines, /^ *Local ?Interface +(?:Parent ?Interface +)?Chassis ?Id/i);
  if (!table) return undefined;
  const row = /Parent/i.test(table.header) ? /^ *(\S+) +(\S+) +(\S+)/ : /^ *(\S+) ()\s*(\S+)/;
  const neighbors: Neighbor[] = [];
  const bundles: ParsedOutput['bundles'] = [];
  for (const line of table.rows) {
    const [start, local = '', parent = '', chassisId] = row.exec(line) ?? [];
    if (!start || !/^[a-z]+-?\d/.test(local)) throw strayLine(line);
    const [port, name] = portAndName(line, start.length, table.header);
    neighbors.push({
      localInterface: local,
      remoteDevice: name || null,
      remoteInterface: port || null,
      chassisId,
      portMayBeDescription: true,
    });
    if (/\d/.test(parent)) bundles.push({ interface: parent, members: [local] });
  }
  return { neighbors, bundles };
};

const lldpDetail = neighborDetails({
  protocol: 'lldp',
  openers: ['localinterface'],
  local: ['localinterface'],
  name: ['systemname'],
  port: ['portid'],
  chassis: ['chassisid'],
  description: ['portdescription'],
  address: ['address'],
  software: ['systemdescription'],
  capabilities: ['enabled', 'supported'],
});

/** Newer releases put the routing instance first. A VLAN without a tag cannot cross a trunk, and is left out. */
const vlanTable: Parser = (lines) => {
  const table = tableUnder(lines, /^ *(?:Routing instance +VLAN name|Name) +Tag +(?:Interfaces|Primary Address)/i);
  if (!table) return undefined;
  const nameAt = /Routing/i.test(table.header) ? 1 : 0;
  const isPort = (word: string): boolean => /^(?:[a-z]+-?\d[\d/:]*|vtep|esi|irb|vlan)\.\d+\*?$/.test(word);
  const vlans: Vlan[] = [];
  let ports: string[] = [];
  for (const line of table.rows) {
    const words = portList(line);
    if (!words.every((word) => isPort(word) || word === 'None')) {
      const [name = null, tag = 'None'] = wordsOf(line).slice(nameAt);
      ports = [];
      if (/^\d{1,4}$/.test(tag)) vlans.push({ id: Number(tag), name, ports });
      else if (!name || !(/^(?:None|NA|N\/A)/i.test(tag) || isPort(portList(tag)[0] ?? ''))) throw strayLine(line);
    }
    ports.push(...words.filter(isPort).map((port) => port.replace('*', '')));
  }
  return withMemberships(vlans);
};

export default {
  name: 'juniper_junos',
  aliases: ['junos', 'juniper', 'junipernetworks.junos.junos'],
  manufacturer: 'Juniper',
  software: /\bJunos\b|Juniper Networks/i,
  signs: /^ *(?:Local Interface +(?:Parent|Chassis)|Routing instance +VLAN name|Name +Tag +Interfaces)/m,
  terminal: ['set cli screen-length 0', 'set cli screen-width 511'],
  hasEnable: false,
  collect: [['show version'], ['show lldp neighbors'], ['show lldp neighbors detail'], ['show vlans']],
  collectIfAble: [
    ['show interfaces terse'],
    ['show ethernet-switching interfaces', 'show ethernet-switching interface'],
    ['show interfaces descriptions'],
    ['show lacp interfaces'],
    ['show spanning-tree interface'],
    ['show spanning-tree mstp configuration'],
    ['show ethernet-switching table', 'show bridge mac-table'],
    ['show arp no-resolve'],
  ],
  parsers: {
    'show lldp neighbors': lldpTable,
    'show lldp neighbors detail': lldpDetail,
    'show vlans': vlanTable,
    'show vlans brief': vlanTable,
    'show interfaces terse': terseInterfaces,
    'show ethernet-switching interfaces': switchingInterfaces,
    'show interfaces descriptions': descriptionTable,
    'show lacp interfaces': junosLacp,
    'show spanning-tree interface': spanningTree,
    'show spanning-tree mstp configuration': treeInstances,
    'show ethernet-switching table': junosMacTable,
    'show ethernet-switching table brief': junosMacTable,
    'show bridge mac-table': junosMacTable,
    'show arp': arpTable,
    'show arp no-resolve': arpTable,
    'show version': withMembers(
      junosMembers,
      versionParser({
        version: [/^Junos: (\S+)/, /^JUNOS [^[]*\[(\d{1,2}\.\d[A-Z][^\]]*)\]/],
        hostname: [/^Hostname: (\S+)/],
        model: [/^Model: (\S+)/],
      }),
    ),
  },
} satisfies Platform;
