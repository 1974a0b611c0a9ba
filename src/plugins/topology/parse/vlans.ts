import { refuseRepeats } from './completeness';
import type { Parser, ParsedOutput, Vlan } from './platform';
import { strayLine, tableUnder, wordsOf } from './tables';

const STATUS = /(?=[ais])(?<= |\S{32})(?:active|inactive|suspend(?:ed)?|(?:act|sus)\/[a-z]{4,6})(?= |$)/gi;
/** The tables that follow the first one, and repeat its ids. */
const LATER_TABLE = /^ *(?:VLAN +(?:Type|AREHops)|Remote SPAN|Primary +Secondary|\* indicates|Flags:)/i;

export const portList = (text: string): string[] => text.match(/[^, ]+/g) ?? [];

/** The last word that is a status: a name may be one too. */
function statusIn(line: string): RegExpExecArray | undefined {
  let last: RegExpExecArray | undefined;
  for (let found; (found = STATUS.exec(line));) last = found;
  return last;
}

/** The `VLAN Name Status Ports` table of IOS, NX-OS and EOS. */
export const vlanTable: Parser = (lines) => {
  const table = tableUnder(lines, /^ *VLAN +Name +Status(?: +Ports|$)/i);
  if (!table) return undefined;
  const vlans: Vlan[] = [];
  const [nameAt, statusAt] = [table.header.search(/Name/i), table.header.search(/Status/i)];
  let unfinished: string | undefined;
  let mayWrap: Vlan | undefined;
  for (const row of table.rows) {
    if (LATER_TABLE.test(row)) break;
    // A Nexus in a fabric continues a long name in its own column, beside further ports.
    if (mayWrap?.name && row.search(/\S/) === nameAt) {
      mayWrap.name += row.slice(nameAt, statusAt).trim();
      mayWrap.ports?.push(...portList(row.slice(statusAt)));
      continue;
    }
    // A name longer than its column pushes the status to the next line.
    const line = unfinished ? `${unfinished} ${row.trim()}` : row;
    const [start, id] = /^ {0,8}(\d{1,4})\*?(?= )/.exec(line) ?? [];
    const status = statusIn(line);
    if (unfinished && (!status || /^\d/.test(row))) throw strayLine(unfinished);
    unfinished = start && !status ? line : undefined;
    if (start && status) {
      vlans.push({
        id: Number(id),
        name: line.slice(start.length, status.index).trim() || null,
        suspended: /^sus|shut|^inactive/i.test(status[0]),
        ports: portList(line.slice(status.index + status[0].length)),
      });
      mayWrap = status.index === statusAt ? vlans.at(-1) : undefined;
    } else if (!start) {
      const ports = portList(line);
      if (!vlans.length || !(line.startsWith(' ') || ports.every((port) => /\d|^Cpu/.test(port))))
        throw strayLine(line);
      vlans.at(-1)?.ports?.push(...ports);
    }
  }
  if (unfinished) throw strayLine(unfinished);
  refuseRepeats(
    'VLAN',
    vlans.map(({ id }) => id),
  );
  return vlans.length ? { vlans } : undefined;
};

/** `show vlans` on an IOS router: its 802.1Q subinterfaces, which have no names. */
export const routerVlans: Parser = (lines) => {
  const ids = lines.flatMap((line) => /^ *(?:Virtual LAN|VLAN) ID: +(\d{1,4})\b/i.exec(line)?.[1] ?? []);
  if (!ids.length && !lines.some((line) => /^ *No Virtual LANs configured/i.test(line))) return undefined;
  return { vlans: ids.map((id) => ({ id: Number(id), name: null })), kind: 'router' };
};

/** For platforms whose VLAN table lists every port, tagged or not: the same facts, port by port. */
export function withMemberships(vlans: Vlan[]): ParsedOutput {
  const byPort = new Map<string, number[]>();
  for (const { id, ports = [] } of vlans) {
    for (const port of ports) (byPort.get(port) ?? byPort.set(port, []).get(port)!).push(id);
  }
  return { vlans, memberships: [...byPort].map(([port, ids]) => ({ interface: port, vlans: ids })) };
}

/** Splits a row into its leading VLAN id, a name that may hold spaces, and the words from the status on. */
export function namedRow(line: string, isStatus: (word: string, next?: string) => boolean): [Vlan, string[]] {
  const words = wordsOf(line);
  const status = words.findLastIndex((word, index) => index > 0 && isStatus(word, words[index + 1]));
  if (!/^\d{1,4}$/.test(words[0] ?? '') || status < 0) throw strayLine(line);
  const name = words.slice(1, words[status - 1] === '|' ? status - 1 : status).join(' ');
  return [{ id: Number(words[0]), name: name || null }, words.slice(status)];
}
