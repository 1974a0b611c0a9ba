import { refuseRepeats } from './completeness';
import type { Parser, Vlan } from './platform';
import { wordsOf } from './tables';
import { withMemberships } from './vlans';

const HEADER = /^ *(?:VID|VLAN ID) +(?:Type|Status|Name|Ports)\b/i;
const ROW = /^ {0,6}[*#]?(\d{1,4})[*#]?(?: +(.*))?$/;
/** A port with its state, or the mark of how the ports after it carry the VLAN. */
const PORT_OR_MARK = /\b(UT|TG|MP|ST):|(?<![\w/-])([\w/-]{1,40}(?::\d)?)\([UD]\)/g;

/** The name in a row of a table that has names or descriptions. Each column before a description holds one word. */
function nameIn(header: string, cells: string[]): string | undefined {
  const titles = wordsOf(header).slice(1);
  if (/^Name$/i.test(titles[0] ?? '')) {
    return cells
      .slice(
        0,
        Math.max(
          0,
          cells.findLastIndex((word) => /^(?:en|dis)able$/.test(word)),
        ),
      )
      .join(' ');
  }
  return /Description$/i.test(header) ? cells.slice(titles.length - 1).join(' ') : undefined;
}

/** `display vlan` and `display vlan brief`. The first may list the VLANs twice: with their ports, and with their names. */
export const vlanTables: Parser = (lines) => {
  const vlans = new Map<number, Vlan & { ports: string[] }>();
  const untagged = new Map<string, number[]>();
  const listed: string[] = [];
  let header: string | undefined;
  let vlan: (Vlan & { ports: string[] }) | undefined;
  let mark: string | undefined;
  for (const line of lines) {
    if (HEADER.test(line)) [header, vlan] = [line, undefined];
    if (!header) continue;
    const [, id, rest = ''] = ROW.exec(line) ?? [];
    if (id) {
      vlan = vlans.get(Number(id)) ?? { id: Number(id), name: null, ports: [] };
      vlans.set(vlan.id, vlan);
      vlan.name = nameIn(header, wordsOf(rest)) || vlan.name;
      listed.push(`${id} under "${wordsOf(header).join(' ')}"`);
    }
    if (!vlan || /Description$/i.test(header)) continue;
    for (const [, newMark, port] of line.matchAll(PORT_OR_MARK)) {
      mark = newMark ?? mark;
      if (!port) continue;
      vlan.ports.push(port);
      if (mark === 'UT') (untagged.get(port) ?? untagged.set(port, []).get(port)!).push(vlan.id);
    }
  }
  if (!vlans.size) return undefined;
  refuseRepeats('VLAN', listed);
  const reading = withMemberships([...vlans.values()]);
  for (const membership of reading.memberships ?? []) {
    // A hybrid port may send several VLANs untagged, and none of them is then known to be its own.
    const [only, other] = untagged.get(membership.interface) ?? [];
    if (!other) membership.untagged = only;
  }
  return reading;
};
