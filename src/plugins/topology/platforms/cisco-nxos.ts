import { arpTable, defaultVrfArpTable } from '../parse/arp-table';
import { cdpTable, lldpTable } from '../parse/cisco-tables';
import { lagSummary } from '../parse/lags';
import { macTable } from '../parse/mac-table';
import { cdpDetail, lldpDetail } from '../parse/neighbor-details';
import type { Platform } from '../parse/platform';
import { descriptionTable, statusTable } from '../parse/port-status';
import { spanningTree, treeInstances } from '../parse/spanning-tree';
import { switchports, trunkTables } from '../parse/trunks';
import { versionParser } from '../parse/version';
import { vlanTable } from '../parse/vlans';

export default {
  name: 'cisco_nxos',
  aliases: ['nxos', 'nexus', 'cisco.nxos.nxos'],
  manufacturer: 'Cisco',
  software: /NX-OS|Nexus Operating System/i,
  signs:
    /^ *(?:Device-ID +Local|Device ID:\S|Local Port id:|VLAN +Type +Vlan-mode|Switchport Monitor:|Port +Native +Status)|\bEth\d+\/\d+,/m,
  spellings: { 'Port-channel': 'port-channel' },
  terminal: ['terminal length 0', 'terminal width 511'],
  hasEnable: false,
  collect: [
    ['show version'],
    ['show cdp neighbors detail', 'show cdp neighbors'],
    ['show lldp neighbors detail', 'show lldp neighbors'],
    ['show vlan brief', 'show vlan'],
    ['show interface switchport', 'show interface trunk'],
    ['show port-channel summary'],
  ],
  collectIfAble: [
    ['show interface status'],
    ['show interface status err-disabled'],
    ['show interface description'],
    ['show spanning-tree'],
    ['show spanning-tree mst configuration'],
    ['show mac address-table'],
    ['show ip arp vrf all', 'show ip arp'],
  ],
  parsers: {
    'show cdp neighbors': cdpTable,
    'show cdp neighbors detail': cdpDetail,
    'show lldp neighbors': lldpTable,
    'show lldp neighbors detail': lldpDetail,
    'show vlan': vlanTable,
    'show vlan brief': vlanTable,
    'show interface switchport': switchports,
    'show interface trunk': trunkTables,
    'show port-channel summary': lagSummary,
    'show interface status': statusTable,
    'show interface status err-disabled': statusTable,
    'show interface description': descriptionTable,
    'show spanning-tree': spanningTree,
    'show spanning-tree mst': spanningTree,
    'show spanning-tree mst configuration': treeInstances,
    'show mac address-table': macTable,
    'show ip arp': defaultVrfArpTable,
    'show ip arp detail': defaultVrfArpTable,
    'show ip arp vrf all': arpTable,
    'show ip arp detail vrf all': arpTable,
    'show version': versionParser({
      version: [/^(?:NXOS|system): +version (\S+)/i, /\(NX-OS\) Software,? (?:Version )?(\d\S+)/],
      hostname: [/^Device name: (\S+)/],
      model: [/^cisco ([^(]+?) (?:\(\d+ slot\) )?chassis/i, /^cisco (Nexus ?\d\S+)/i],
      serial: [/^Processor Board ID (\S+)/i],
    }),
  },
} satisfies Platform;
