import { isIPv4 } from 'node:net';
import { isPrintedMac, withColons } from './addresses';
import type { Parser } from './platform';
import type { ArpEntry } from './rows';
import { tableUnder, wordsOf } from './tables';

const HEADER = /^ *(?:(?:Protocol +|IP(?:v4)? )?Address\b.{0,40}\b(?:MAC|Hardware)\b|MAC Address +Address\b)/i;
const NO_ENTRIES =
  /^ *(?:No ARP entr|Total(?: number of)?(?: ARP)?(?: entries)?(?: listed)? ?[:-] *0\b|IP ARP table\b)/i;
const VRF_HEADING = /^ *(?:VRF ?: *|IP ARP Table for context )(\S+)$/i;
const INTERFACE = /^(?:\d{0,3}[a-z][a-z-]{0,30}\.?\d\S*?|\d+(?:\/\d+)+),?$/i;
/** How IOS, IOS XR and VRP mark an address of their own. IOS prints a static entry the same, but with no interface. */
const OWN = /^ *Internet +\S+ +- +\S+ +\S+ +\S|\sInterface +ARPA\s|\sI(?: -|\s{2}| [A-Z\d])/;

/** The ARP table of any platform: each row has an IPv4 address and a MAC address, in either order. */
export const arpTable: Parser = (lines) => {
  const arp: ArpEntry[] = [];
  let [isTable, vrfColumn] = [false, -1];
  let heading: string | undefined;
  for (const line of lines) {
    const words = wordsOf(line);
    const [macAt, ipAt] = [words.findIndex(isPrintedMac), words.findIndex((word) => isIPv4(word))];
    if (macAt < 0 || ipAt < 0) {
      heading = VRF_HEADING.exec(line)?.[1] ?? heading;
      if (HEADER.test(line)) vrfColumn = line.search(/\b(?:VRF(?: Name)?|VPN-INSTANCE)$/i);
      isTable ||= HEADER.test(line) || NO_ENTRIES.test(line);
      continue;
    }
    isTable ||= Math.min(macAt, ipAt) === 0 || words[0] === 'Internet';
    const mac = withColons(words[macAt]!);
    if (mac === '00:00:00:00:00:00' || /\bincomplete\b/i.test(line)) continue;
    const hasVrf = vrfColumn > 0 && line.lastIndexOf(' ') >= vrfColumn - 2;
    // VRP's type of entry, such as `D-0`, looks like an interface.
    const via = words
      .slice(Math.max(macAt, ipAt) + 1)
      .find((word) => INTERFACE.test(word) && !/^[DS]F?-?\d+$/.test(word));
    const vrf = hasVrf ? words.at(-1) : heading;
    arp.push({
      ip: words[ipAt]!,
      mac,
      vrf: vrf === 'default' ? undefined : vrf,
      interface: via?.replace(',', ''),
      isOwn: OWN.test(line),
    });
  }
  return isTable ? { arp } : undefined;
};

/** An ARP command that leaves out every VRF but the default one. */
export const defaultVrfArpTable: Parser = (lines) => {
  const reading = arpTable(lines);
  return reading && { ...reading, isOneVrf: true };
};

/** `show vrf` and `show ip vrf` on IOS. Further interfaces of a VRF stand alone on the lines below it. */
export const vrfTable: Parser = (lines) => {
  const rows = tableUnder(lines, /^ *Name +Default RD/i)?.rows;
  const end = rows?.findIndex((row) => /^ *Platform iVRF/i.test(row)) ?? -1;
  return (
    rows && { vrfs: rows.slice(0, end < 0 ? undefined : end).flatMap((row) => /^ {0,4}(\S+)/.exec(row)?.[1] ?? []) }
  );
};
