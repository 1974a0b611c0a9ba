import { cdpTable, lldpTable } from '../parse/cisco-tables';
import { cdpDetail, lldpDetail } from '../parse/neighbor-details';
import type { Platform } from '../parse/platform';
import { lagSummary, switchports, trunkTables } from '../parse/trunks';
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
    'show version': versionParser({
      version: [/^(?:Cisco IOS|IOS \(tm\)).*?Version:? ([^\s,]+)/i],
      hostname: [/^(\S+) uptime is /],
      model: [/^Model number *: (.+)/i, /^cisco (\S+) .*(?:processor|bytes of memory)/i],
      serial: [/^System serial number *: (\S+)/i, /^Processor board ID ([^\s,]+)/],
    }),
  },
} satisfies Platform;
