import { arpTable } from '../parse/arp-table';
import { procurveBrief, procurveStatus } from '../parse/aruba-ports';
import { kindOf } from '../parse/capabilities';
import { procurveLacp } from '../parse/lags';
import { procurveMacTable } from '../parse/mac-table';
import { neighborDetails } from '../parse/neighbor-details';
import type { Parser, Platform, ParsedOutput, Vlan } from '../parse/platform';
import { descriptionTable } from '../parse/port-status';
import { spanningTree, treeInstances } from '../parse/spanning-tree';
import { cellsOf, strayLine, tableUnder, wordsOf } from '../parse/tables';
import { versionParser } from '../parse/version';
import { namedRow } from '../parse/vlans';

const PORT = /^(?:\d+\/)?(?:[A-Z]|Trk)?\d+(?:-Trk\d+)?$|^oobm$/i;
const VLAN_HEADER = /^ *(?:802\.1Q )?VLAN ID +Name\b/i;

const ID = String.raw`((?:[\da-f]{2} ){5}[\da-f]{2}|\S+)`;
/** A row that has lost its spacing can be read only if it has both of the last two cells, or neither. */
const SQUEEZED_ROW = new RegExp(String.raw`^ ?(\S+) \| ${ID} ${ID}(?: (\S+) (\S+))?$`);

const lldpTable: Parser = (lines) => {
  const table = tableUnder(lines, /^ *LocalPort +\| +ChassisId/i);
  const neighbors = table?.rows.map((row) => {
    const titles = [/LocalPort/i, /ChassisId/i, /PortId/i, /PortDescr/i, /SysName/i];
    const isAligned = row.indexOf('|') === table.header.indexOf('|') && table.header.includes('  ');
    const cells = isAligned ? cellsOf(table.header, row, titles) : (SQUEEZED_ROW.exec(row)?.slice(1) ?? []);
    const [local, chassisId, port = null, portDescription, name = null] = cells;
    if (!local || !PORT.test(local)) throw strayLine(row);
    return { localInterface: local, remoteDevice: name, remoteInterface: port, chassisId, portDescription };
  });
  return neighbors && { neighbors };
};

const cdpTable: Parser = (lines) => {
  const table = tableUnder(lines, /^ *Port +Device ID +\| +Platform/i);
  const neighbors = table?.rows.map((row) => {
    const [local, name = null, model, codes = null] = cellsOf(table.header, row, [
      /Port/,
      /Device/,
      /Platform/,
      /Capab/,
    ]);
    if (!local || !PORT.test(local)) throw strayLine(row);
    return { localInterface: local, remoteDevice: name, remoteInterface: null, model, kind: kindOf('cdp', codes) };
  });
  return neighbors && { neighbors };
};

const vlanRow = (line: string): [Vlan, string[]] =>
  namedRow(line, (word) => /^(?:Port-based|Protocol|Static|Dynamic)$/i.test(word));

const vlanTable: Parser = (lines) => {
  const vlans = tableUnder(lines, VLAN_HEADER)?.rows.map((row) => vlanRow(row)[0]);
  return vlans?.length ? { vlans } : undefined;
};

/** One table a port, whose last column says `Tagged` or `Untagged`. */
const portVlans: Parser = (lines) => {
  const memberships: ParsedOutput['memberships'] = [];
  for (const line of lines) {
    const port = /VLAN Information - for ports (\S+)$/.exec(line)?.[1];
    const current = memberships.at(-1);
    if (port) memberships.push({ interface: port, vlans: [] });
    if (!current || !/^ *\d+ /.test(line)) continue;
    const [{ id }, words] = vlanRow(line);
    if (words.at(-1) !== 'Forbid') current.vlans.push(id);
    if (words.at(-1) === 'Untagged') current.untagged = id;
  }
  return memberships.length ? { memberships } : undefined;
};

/** ProCurve's "trunks" are LAGs. */
const lagTable: Parser = (lines) => {
  const bundles = tableUnder(lines, /^ *Port +\| Name +Type +\| Group/i)?.rows.map((row) => {
    const group = wordsOf(row.slice(row.lastIndexOf('|') + 1))[0];
    if (!group || !row.includes('|')) throw strayLine(row);
    return { interface: group, members: wordsOf(row).slice(0, 1) };
  });
  return bundles && { bundles };
};

export default {
  name: 'hp_procurve',
  aliases: ['procurve', 'aruba_procurve', 'aruba_osswitch', 'arubaoss', 'aos-s', 'arubaos-switch'],
  manufacturer: 'HPE',
  software: /ProCurve|Image stamp:|\brevision [A-Z]{1,2}\.\d\d\.\d/,
  signs:
    /^ *(?:Status and Counters|LLDP Remote Devices? Information|CDP neighbors information|Port +Name +Status +Config-mode)/m,
  terminal: ['no page'],
  hasEnable: true,
  collect: [
    ['show version'],
    ['show lldp info remote-device detail', 'show lldp info remote-device'],
    ['show cdp neighbors detail'],
    ['show vlans'],
    ['show vlans ports all detail'],
    ['show trunks'],
  ],
  collectIfAble: [
    ['show interfaces brief', 'show interfaces status'],
    ['show name'],
    ['show lacp'],
    ['show spanning-tree'],
    ['show spanning-tree mst-config'],
    ['show mac-address'],
    ['show arp'],
  ],
  parsers: {
    'show cdp neighbors': cdpTable,
    'show cdp neighbors detail': neighborDetails({
      protocol: 'cdp',
      openers: ['port'],
      local: ['port'],
      name: ['deviceid'],
      port: ['deviceport'],
      address: ['address'],
      software: ['version', 'platform'],
      capabilities: ['capability'],
      whenEmpty: /^ *CDP neighbors information$/i,
    }),
    'show lldp info remote-device': lldpTable,
    'show lldp info remote-device detail': neighborDetails({
      protocol: 'lldp',
      openers: ['localport'],
      local: ['localport'],
      name: ['sysname'],
      port: ['portid'],
      chassis: ['chassisid'],
      description: ['portdescr'],
      address: ['address'],
      software: ['systemdescr'],
      capabilities: ['systemcapabilitiesenabled'],
      whenEmpty: /^ *LLDP Remote Device Information Detail$/i,
    }),
    'show vlans': vlanTable,
    'show vlans ports all detail': portVlans,
    'show trunks': lagTable,
    'show interfaces brief': procurveBrief,
    'show interfaces status': procurveStatus,
    'show name': descriptionTable,
    'show lacp': procurveLacp,
    'show spanning-tree': spanningTree,
    'show spanning-tree mst-config': treeInstances,
    'show mac-address': procurveMacTable,
    'show arp': arpTable,
    'show version': versionParser({ version: [/^([A-Z]{1,2}\.\d\d\.\d\S*)$/] }),
  },
} satisfies Platform;
