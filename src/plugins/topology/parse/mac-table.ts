import { isGroupMac, isPrintedMac, withColons } from './addresses';
import { shownLine } from './completeness';
import type { Parser } from './platform';
import type { MacEntry } from './rows';

/** A row's VLAN, and the entries of its port column. */
type Cells = Pick<MacEntry, 'vlan' | 'vlanName'> & { ports: string[] };

/** Reads a row from the words before its address, and those after it. */
type Layout = (before: string[], after: string[]) => Cells;

const HEADER = /^(?!.*\bage\b.*\bmac addr.*\binterface\b)(?=.*\b(?:mac.?addr|destination addr|mac +mac\b))/i;
const PORT_TITLE = /\b(?:ports?|interfaces?|logical|learned|next hop)\b/i;
const NO_ENTRIES =
  /^ *(?:No (?:\S+ ){0,2}(?:entries|addresses)\b|(?:Total|Number of) .{0,50}[:=] *0$|Ethernet.switching table ?: 0 )/i;

/** The switch itself, or a filter. */
const OWN = /^(?:cpu|router|(?:stby-)?switch|drop)$/i;
const PORT = /^(?:(?:\d{1,3}G)?[a-z][a-z_-]{0,30}\.?\d\S*|\d+(?:\/\d+){1,3}(?:[:.]\d+)?|\d+\.\d+\.\d+(?:\(R\))?)$/i;
const NOT_REAL = /^(?:sup-eth|(?:vl|vlan|vlanif|lo|loopback|tu|tunnel|nve|vx|vxlan)\d)|\(R\)/i;
const STATIC = /^(?:static|secur|sec-|sticky|permanent|configured|S[LP]?$|D?L?P$)/i;
const TYPE = /^(?:dynamic|static|secure|self|learn)/i;

const isEntry = (word: string): boolean => PORT.test(word) || OWN.test(word);

/** The first run of ports among the words. Columns of flags and ages stand on either side of it. */
function portsIn(words: string[]): string[] {
  const start = words.findIndex(isEntry);
  const end = words.findIndex((word, at) => at > start && !isEntry(word));
  return start < 0 ? [] : words.slice(start, end < 0 ? undefined : end);
}

/** The number of `10`, `*10` or Huawei's `10/-/-`. */
function vlanIn(word = ''): number | null {
  const digits = /^[*+A-Z]?(\d{1,4})(?:\/|$)/.exec(word)?.[1];
  return digits ? Number(digits) : null;
}

/** The VLAN stands before the address, or after it, or after its type. */
const usualLayout: Layout = (before, after) => ({
  vlan: vlanIn(before.at(-1) ?? after[TYPE.test(after[0] ?? '') ? 1 : 0]),
  ports: portsIn(after.slice(1)),
});

function macTableWith(layout: Layout, { listsRunOn = false } = {}): Parser {
  return (lines) => {
    const rows: (Cells & { mac: string; isStatic: boolean })[] = [];
    const warnings: string[] = [];
    let isTable = false;
    let above: Cells | undefined;
    for (const line of lines) {
      const words = line.match(/[^ ,|]+/g) ?? [];
      const at = words.findIndex(isPrintedMac);
      if (at >= 0) {
        const after = words.slice(at + 1);
        const isStatic = after.some((word) => STATIC.test(word));
        rows.push({ ...layout(words.slice(0, at), after), mac: words[at]!, isStatic });
        above = rows.at(-1);
        isTable ||= TYPE.test(after[0] ?? '');
      } else if (listsRunOn && above && (line.startsWith(' ') || !above.ports.length) && words.every(isEntry)) {
        above.ports.push(...words);
      } else {
        above = undefined;
        const start = line.slice(0, 200);
        isTable ||= (HEADER.test(start) && PORT_TITLE.test(start)) || NO_ENTRIES.test(start);
        const isDamaged =
          words.some((word) => /^\w{1,6}([.:-])\w{1,6}\1\w/.test(word)) && words.some((word) => TYPE.test(word));
        if (isDamaged && !warnings.length)
          warnings.push(`Rows without a MAC address are left out, such as ${shownLine(line)}.`);
      }
    }
    if (!isTable) return undefined;
    const macs = rows.flatMap(({ mac, vlan, vlanName, isStatic, ports: [port, other] }): MacEntry[] =>
      !port || other || OWN.test(port) || NOT_REAL.test(port) || isGroupMac(mac)
        ? []
        : [{ mac: withColons(mac), vlan, interface: port, vlanName, isStatic }],
    );
    return { macs, warnings };
  };
}

/** The MAC table of IOS, NX-OS, EOS, AOS-CX and VRP, in each of their layouts. */
export const macTable = macTableWith(usualLayout, { listsRunOn: true });

/** Junos names the VLAN. */
export const junosMacTable = macTableWith((before, after) => ({
  vlan: null,
  vlanName: before.at(-1),
  ports: portsIn(after.slice(1)),
}));

/** A ProCurve port may be a bare number, so only its place tells it from the VLAN. */
export const procurveMacTable = macTableWith((_, [port, vlan]) => ({
  vlan: vlanIn(vlan),
  ports: port && /\d/.test(port) ? [port] : [],
}));

/** IOS XR has bridge domains in place of VLANs. One of its two tables prints the port before the address. */
export const xrMacTable = macTableWith((before, after) => ({
  vlan: null,
  ports: portsIn(before.length ? before.slice(2) : after.slice(1)).slice(0, 1),
}));
