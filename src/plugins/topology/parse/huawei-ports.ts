import type { ParsedOutput, Parser } from './platform';
import { withBundles } from './port-status';
import type { Bundle, PortStatus } from './rows';
import { tableUnder, wordsOf } from './tables';

const ROW = /^( *)(\S+) +([*^#-]?(?:up|down|offline)\S*) +[*^#-]?(?:up|down|offline)\S*(.*)$/i;
/** The marks of a port that loopback detection, link flapping or another guard has shut down. */
const SHUT_BY: Record<string, string> = {
  '#down': 'loopback detection',
  '-down': 'link flapping',
  'down(ed)': 'error down',
};

/** `display interface brief`, which indents the members of an Eth-Trunk, and `display interface description`. */
export const interfaceTable: Parser = (lines) => {
  const start = lines.findIndex((line) => /^ *Interface +PHY +Protocol/i.test(line));
  if (start < 0) return undefined;
  const [margin, hasDescriptions] = [lines[start]!.search(/\S/), /Description/i.test(lines[start]!)];
  const ports: PortStatus[] = [];
  const bundles: Bundle[] = [];
  let trunk: string | undefined;
  for (const line of lines.slice(start + 1)) {
    const [, indent = '', name, state = '', rest = ''] = ROW.exec(line) ?? [];
    if (!name) continue;
    if (indent.length <= margin) trunk = /^Eth-Trunk\d+$/i.exec(name)?.[0];
    else if (trunk) bundles.push({ interface: trunk, members: [name] });
    ports.push({
      interface: name,
      status: /^up/i.test(state) ? 'up' : /^\*down/i.test(state) ? 'disabled' : 'down',
      description: (hasDescriptions && rest.trim()) || undefined,
      reason: SHUT_BY[state],
      isShutByError: state in SHUT_BY,
    });
  }
  return withBundles(ports, bundles);
};

/**
 * `display port vlan`. A hybrid port's list leaves out its untagged VLANs, and an `auto` or `desirable` port's row does
 * not say what it has negotiated, so the VLAN table speaks for those ports.
 */
export const portVlans: Parser = (lines) => {
  const table = tableUnder(lines, /^ *Port +Link Type +PVID +Trunk VLAN List/i);
  if (!table) return undefined;
  const rows: { port: string; type: string; pvid: number; list: string[] }[] = [];
  const descriptionAt = table.header.search(/Port Description/i);
  for (const row of table.rows) {
    const words = wordsOf(descriptionAt > 0 ? row.slice(0, descriptionAt) : row);
    const [port = '', type = '', pvid] = words;
    if (/[a-z]/i.test(port)) rows.push({ port, type, pvid: Number(pvid), list: [] });
    rows.at(-1)?.list.push(...words.slice(/[a-z]/i.test(port) ? 3 : 0).filter((word) => /^\d+(?:-\d+)?$/.test(word)));
  }
  const reading: Required<Pick<ParsedOutput, 'trunks' | 'accessPorts'>> = { trunks: [], accessPorts: [] };
  for (const { port, type, pvid, list } of rows.filter((row) => row.pvid > 0)) {
    if (type === 'access') reading.accessPorts.push({ interface: port, vlan: pvid });
    if (type === 'trunk')
      reading.trunks.push({ interface: port, nativeVlan: pvid, allowedVlans: list.join() || 'none' });
  }
  return reading;
};
