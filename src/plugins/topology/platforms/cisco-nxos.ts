import { cdpTable, lldpTable } from '../parse/cisco-tables';
import { cdpDetail, lldpDetail } from '../parse/neighbor-details';
import type { Platform } from '../parse/platform';
import { lagSummary, switchports, trunkTables } from '../parse/trunks';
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
    'show version': versionParser({
      version: [/^(?:NXOS|system): +version (\S+)/i, /\(NX-OS\) Software,? (?:Version )?(\d\S+)/],
      hostname: [/^Device name: (\S+)/],
      model: [/^cisco ([^(]+?) (?:\(\d+ slot\) )?chassis/i, /^cisco (Nexus ?\d\S+)/i],
      serial: [/^Processor Board ID (\S+)/i],
    }),
  },
} satisfies Platform;
