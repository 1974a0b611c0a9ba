import { arpTable, defaultVrfArpTable } from '../parse/arp-table';
import { aoscxBrief, aoscxInterfaces } from '../parse/aruba-ports';
import { refuseRepeats } from '../parse/completeness';
import { aoscxLacp } from '../parse/lags';
import { macTable } from '../parse/mac-table';
import { neighborDetails } from '../parse/neighbor-details';
import type { Parser, Platform, Vlan } from '../parse/platform';
import { recordsOf, valueOf } from '../parse/records';
import { spanningTree, treeInstances } from '../parse/spanning-tree';
import { cellsOf, strayLine, tableUnder } from '../parse/tables';
import { versionParser } from '../parse/version';
import { namedRow, portList, withMemberships } from '../parse/vlans';

const MAX_PORTS_IN_RANGE = 512;

/** `1/1/2-1/1/4,lag1` as single ports. */
function portsIn(text: string): string[] {
  return portList(text).flatMap((item) => {
    const [, stem, first, last] = /^([a-z]{1,8}|[\d/]{1,12}[/:])(\d{1,3})-\1(\d{1,3})$/.exec(item) ?? [];
    if (!stem) return /\d/.test(item) ? [item] : [];
    const length = Math.min(Number(last) - Number(first) + 1, MAX_PORTS_IN_RANGE);
    return Array.from({ length }, (_, index) => `${stem}${Number(first) + index}`);
  });
}

const vlanTable: Parser = (lines) => {
  const vlans: Vlan[] = [];
  for (const line of tableUnder(lines, /^ *VLAN +Name +Status +Reason/i)?.rows ?? []) {
    const above = vlans.at(-1);
    if (above && /^ *(?:\d+\/|lag|vxlan)\S+$/.test(line)) {
      above.ports?.push(...portsIn(line));
      continue;
    }
    const [vlan, [, reason, ...rest]] = namedRow(line, (word) => /^(?:up|down)$/.test(word));
    vlans.push({ ...vlan, suspended: reason === 'admin_down', ports: portsIn(rest.join(' ')) });
  }
  return vlans.length ? withMemberships(vlans) : undefined;
};

const lldpTable: Parser = (lines) => {
  const table = tableUnder(lines, /^ *LOCAL-PORT +CHASSIS-ID/i);
  const neighbors = table?.rows.map((row) => {
    const titles = [/LOCAL-PORT/i, /CHASSIS-ID/i, /PORT-ID/i, /PORT-DESC/i, /TTL/i, /SYS-NAME/i];
    const [local, chassisId, port = null, portDescription, ttl, name = null] = cellsOf(table.header, row, titles);
    if (!local || !/^\d+$/.test(ttl ?? '')) throw strayLine(row);
    return { localInterface: local, remoteDevice: name, remoteInterface: port, chassisId, portDescription };
  });
  return neighbors && { neighbors };
};

const lldpDetail = neighborDetails({
  protocol: 'lldp',
  openers: ['port', 'neighborchassisname', 'neighborsystemname', 'neighborchassisid'],
  groupedByPort: true,
  local: ['port'],
  name: ['neighborchassisname', 'neighborsystemname'],
  port: ['neighborportid'],
  chassis: ['neighborchassisid'],
  description: ['neighborportdesc'],
  address: ['neighbormanagementaddress'],
  software: ['neighborchassisdescription', 'neighborsystemdescription'],
  capabilities: ['chassiscapabilitiesenabled'],
  whenEmpty: /^ *Total Neighbor Entries +: 0$/,
});

const aggregates: Parser = (lines) => {
  const bundles = recordsOf(lines, ['aggregatename']).map((record) => ({
    interface: valueOf(record, 'aggregatename') ?? '',
    members: portsIn(valueOf(record, 'interfaces', 'aggregatedinterfaces') ?? ''),
  }));
  refuseRepeats(
    'the aggregate',
    bundles.map((bundle) => bundle.interface),
  );
  return bundles.length ? { bundles } : undefined;
};

export default {
  name: 'aruba_aoscx',
  aliases: ['aoscx', 'arubaos-cx', 'aruba_cx', 'arubanetworks.aoscx.aoscx'],
  manufacturer: 'Aruba',
  software: /ArubaOS-CX|AOS-CX|^Aruba \w+ +(?:\S+ +){0,8}[A-Z]{2}\.10\.\d\d\./,
  signs: /^ *(?:Total Neighbor Entries|VLAN +Name +Status +Reason)/m,
  terminal: ['no page'],
  hasEnable: true,
  collect: [
    ['show version'],
    ['show lldp neighbor-info detail', 'show lldp neighbor-info'],
    ['show vlan'],
    ['show lacp aggregates'],
  ],
  collectIfAble: [
    ['show interface brief', 'show interface'],
    ['show lacp interfaces'],
    ['show spanning-tree mst', 'show spanning-tree'],
    ['show mac-address-table'],
    ['show arp all-vrfs', 'show arp'],
  ],
  parsers: {
    'show lldp neighbor-info': lldpTable,
    'show lldp neighbor-info detail': lldpDetail,
    'show vlan': vlanTable,
    'show lacp aggregates': aggregates,
    'show interface': aoscxInterfaces,
    'show interface brief': aoscxBrief,
    'show lacp interfaces': aoscxLacp,
    'show spanning-tree': spanningTree,
    'show spanning-tree mst': spanningTree,
    'show spanning-tree mst-config': treeInstances,
    'show mac-address-table': macTable,
    'show arp': defaultVrfArpTable,
    'show arp all-vrfs': arpTable,
    'show version': versionParser({ version: [/^Version *: ([A-Za-z]+\.\d\S+)/] }),
  },
} satisfies Platform;
