import { defaultVrfArpTable, vrfTable } from '../parse/arp-table';
import { cdpTable, lldpTable } from '../parse/cisco-tables';
import { lagSummary } from '../parse/lags';
import { macTable } from '../parse/mac-table';
import { cdpDetail, lldpDetail } from '../parse/neighbor-details';
import type { Platform } from '../parse/platform';
import { descriptionTable, statusTable } from '../parse/port-status';
import { spanningTree, treeInstances } from '../parse/spanning-tree';
import { iosMembers, withMembers } from '../parse/stack';
import { switchports, trunkTables } from '../parse/trunks';
import { versionParser } from '../parse/version';
import { routerVlans, vlanTable } from '../parse/vlans';

export default {
  name: 'cisco_ios',
  aliases: ['ios', 'iosxe', 'cisco_xe', 'cisco_iosxe', 'cisco.ios.ios'],
  manufacturer: 'Cisco',
  software: /Cisco IOS(?![ -]XR)|Cisco Internetwork Operating System|IOS \(tm\)/i,
  signs: /^ *(?:Device ID +Local Intrfce +Holdtme|Local Intf:|1002 +fddi)|\b(?:Gi|Fa|Te)\d+\/\d+,/m,
  terminal: ['terminal length 0', 'terminal width 511'],
  hasEnable: true,
  collect: [
    ['show version'],
    ['show cdp neighbors detail', 'show cdp neighbors'],
    // Older releases leave the local port out of the detail, and the table cuts names.
    ['show lldp neighbors detail'],
    ['show lldp neighbors'],
    ['show vlan brief', 'show vlan', 'show vlan-switch', 'show vlans'],
    ['show interfaces trunk'],
    ['show interfaces switchport'],
    ['show etherchannel summary'],
  ],
  collectIfAble: [
    ['show interfaces status'],
    ['show interfaces status err-disabled'],
    ['show interfaces description'],
    ['show spanning-tree'],
    ['show spanning-tree mst configuration'],
    ['show mac address-table', 'show mac-address-table'],
    ['show ip arp', 'show arp'],
    ['show vrf', 'show ip vrf'],
  ],
  collectForVrf: 'show ip arp vrf',
  parsers: {
    'show cdp neighbors': cdpTable,
    'show cdp neighbors detail': cdpDetail,
    'show lldp neighbors': lldpTable,
    'show lldp neighbors detail': lldpDetail,
    // A router takes `show vlan` as short for `show vlans`.
    'show vlan': (lines) => vlanTable(lines) ?? routerVlans(lines),
    'show vlan brief': vlanTable,
    'show vlan-switch': vlanTable,
    'show vlan-switch brief': vlanTable,
    'show vlans': routerVlans,
    'show interfaces switchport': switchports,
    'show interfaces trunk': trunkTables,
    'show etherchannel summary': lagSummary,
    'show interfaces status': statusTable,
    'show interfaces status err-disabled': statusTable,
    'show interfaces description': descriptionTable,
    'show spanning-tree': spanningTree,
    'show spanning-tree mst': spanningTree,
    'show spanning-tree mst configuration': treeInstances,
    'show spanning-tree brief': spanningTree,
    'show mac address-table': macTable,
    'show ip arp': defaultVrfArpTable,
    'show arp': defaultVrfArpTable,
    'show vrf': vrfTable,
    'show ip vrf': vrfTable,
    'show version': withMembers(
      iosMembers,
      versionParser({
        version: [/^(?:Cisco IOS|IOS \(tm\)).*?Version:? ([^\s,]+)/i],
        hostname: [/^(\S+) uptime is /],
        model: [/^Model number *: (.+)/i, /^cisco (\S+) .*(?:processor|bytes of memory)/i],
        serial: [/^System serial number *: (\S+)/i, /^Processor board ID ([^\s,]+)/],
      }),
    ),
  },
} satisfies Platform;
