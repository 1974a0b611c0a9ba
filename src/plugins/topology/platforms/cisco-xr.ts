import { arpTable, defaultVrfArpTable } from '../parse/arp-table';
import { cdpTable, lldpTable } from '../parse/cisco-tables';
import { xrBundles } from '../parse/lags';
import { xrMacTable } from '../parse/mac-table';
import { cdpDetail, lldpDetail } from '../parse/neighbor-details';
import type { Platform } from '../parse/platform';
import { descriptionTable, xrStatusTable } from '../parse/port-status';
import { versionParser } from '../parse/version';

export default {
  name: 'cisco_xr',
  aliases: ['iosxr', 'xr', 'cisco_iosxr', 'cisco.iosxr.iosxr'],
  manufacturer: 'Cisco',
  software: /IOS[ -]XR/i,
  signs: /^ *(?:SysName :|Local Interface: |Interface: \S+\/\d+\/\d+\/\d+$|\S+ +[A-Za-z]+\d+\/\d+\/\d+\/\d+ +\d+ )/m,
  kind: 'router',
  spellings: { TenGigabitEthernet: 'TenGigE', FortyGigabitEthernet: 'FortyGigE' },
  terminal: ['terminal length 0', 'terminal width 511'],
  hasEnable: false,
  collect: [
    ['show version'],
    ['show cdp neighbors detail', 'show cdp neighbors'],
    ['show lldp neighbors detail', 'show lldp neighbors'],
  ],
  collectIfAble: [
    ['show interfaces brief'],
    ['show interfaces description'],
    ['show bundle'],
    ['show l2vpn mac-learning mac all location 0/0/CPU0', 'show l2vpn mac-learning mac all location 0/RP0/CPU0'],
    ['show arp vrf all', 'show arp'],
  ],
  parsers: {
    'show cdp neighbors': cdpTable,
    'show cdp neighbors detail': cdpDetail,
    'show lldp neighbors': lldpTable,
    'show lldp neighbors detail': lldpDetail,
    'show interfaces brief': xrStatusTable,
    'show interfaces description': descriptionTable,
    'show bundle': xrBundles,
    'show l2vpn mac-learning mac all location': xrMacTable,
    'show l2vpn forwarding bridge-domain mac-address location': xrMacTable,
    'show arp': defaultVrfArpTable,
    'show arp vrf all': arpTable,
    'show version': versionParser({
      version: [/^Cisco IOS XR Software, Version ([^\s[]+)/],
      hostname: [/^(?!System )(\S+) uptime is /],
      model: [/^cisco ((?:IOS )?\S+) .*processor/i],
    }),
  },
} satisfies Platform;
