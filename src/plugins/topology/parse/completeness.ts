import { clip, plural, UserError } from 'porterbot/logic';
import type { ParsedOutput } from './platform';

/** The text is a command's output, but less or more than one device's whole answer. */
export class NotOneOutput extends UserError {}

export const cutShort = (evidence: string): NotOneOutput =>
  new NotOneOutput(`The output is cut short: ${evidence}. Switch the pager off, and save all of it.`);

export const severalOutputs = (evidence: string): NotOneOutput =>
  new NotOneOutput(`This holds the output of two devices, or of two runs: ${evidence}. Save each in its own file.`);

/** What people, manuals and terminals put where they leave output out. */
const OMISSION =
  /^ *(?:! *)?(?:\.{3,6}|…|\^C|[<[(.-]{1,4} ?(?:\w+ ){0,3}(?:omitted|truncated|snip(?:ped)?)(?: \w+){0,3} ?[>\]).-]{1,4})$/i;

const CLOSING_COUNT = /^ *Total (?:cdp |lldp )?entries displayed ?: *(\d+)$/i;
const OPENING_COUNT = /^ *Total Neighbor Entries +: *(\d+)$/i;

/** Lines that one answer has only once. */
const PRINTED_ONCE = [
  CLOSING_COUNT,
  OPENING_COUNT,
  /^ *Capability codes:/i,
  /^ *Last table change time/i,
  /^ *CDP neighbors information$/i,
  /^ *LLDP Remote Device Information Detail$/i,
  /^ *Port +(?:Mode|Native)\b/i,
  /^ *(?:Group +Port-|Port-Channel +Protocol)/i,
];
const MAY_BE_PRINTED_ONCE = new RegExp(PRINTED_ONCE.map(({ source }) => source).join('|'), 'i');

/** Lines that are whole as they stand, and often an answer's last. More VLANs or ports may still follow them. */
const WHOLE_LINE = /^ *(?:Total (?:\w+ )?entries displayed|1005 +\S+ +act\/unsup$|Appliance trust: none$)/i;
/** What an SSH or Telnet client prints when the connection ends. */
const DISCONNECT =
  /^\[?(?:(?:shared )?connection (?:to \S+ )?(?:closed|reset|lost|timed out)|client_loop: |.{0,60}: broken pipe$)/i;
/** A device's name as a script or a person puts it above its output: `=== sw1 ===`, or Nornir's `* sw1 ** changed`. */
const DEVICE_HEADING =
  /^(?:[=#*]{2,80} *(?:(?:device|host|switch):? )?([\w.-]{1,80}) *[=#*]{2,80}$|\* ([\w.-]{1,80}) \*\* changed )/i;

/** Whether the line is the device's count of its neighbours, after which it prints nothing. */
export const isClosingCount = (line = ''): boolean => CLOSING_COUNT.test(line);

export const shownLine = (line: string): string => `"${clip(line.trim().replace(/ +/g, ' '), 60)}"`;

export function firstRepeat<Item>(items: readonly Item[]): Item | undefined {
  const seen = new Set<Item>();
  return items.find((item) => seen.has(item) || !seen.add(item));
}

/** Refuses ports or VLANs that are listed twice. `kind` is the word for one of them. */
export function refuseRepeats(kind: string, items: readonly (string | number)[]): void {
  const twice = firstRepeat(items);
  if (twice !== undefined) throw severalOutputs(`${kind} ${twice} comes twice`);
}

/** Refuses lines that show a gap, or the start of a second answer. */
export function checkLines(lines: string[]): void {
  const gap = lines.find((line) => OMISSION.test(line));
  if (gap) throw cutShort(`it has the mark ${shownLine(gap)}`);
  const [device, other] = new Set(lines.flatMap((line) => DEVICE_HEADING.exec(line)?.slice(1).find(Boolean) ?? []));
  if (other) throw severalOutputs(`it has the headings ${device} and ${other}`);
  const marks = lines.filter((line) => MAY_BE_PRINTED_ONCE.test(line));
  for (const pattern of PRINTED_ONCE) {
    const [, second] = marks.filter((line) => pattern.test(line));
    if (second) throw severalOutputs(`${shownLine(second)} comes twice`);
  }
}

/** Refuses a reading that disagrees with the device's own count, or that has a port twice. */
export function checkParsedOutput(
  { neighbors, listedPorts = [], memberships = [] }: ParsedOutput,
  lines: string[],
): void {
  refuseRepeats('the port', listedPorts);
  refuseRepeats(
    'the port',
    memberships.map((one) => one.interface),
  );
  if (!neighbors) return;
  const entries = neighbors
    .filter(({ localInterface, remoteDevice }) => localInterface && remoteDevice)
    .map((one) => JSON.stringify(one));
  if (entries.length > 0 && new Set(entries).size * 2 <= entries.length)
    throw severalOutputs('its neighbours come twice');
  const counted = lines.map((line) => (CLOSING_COUNT.exec(line) ?? OPENING_COUNT.exec(line))?.[1]).find(Boolean);
  if (counted === undefined || Number(counted) === neighbors.length) return;
  const evidence = `the device counts ${plural(Number(counted), 'neighbour')}, and the text has ${neighbors.length}`;
  throw Number(counted) > neighbors.length ? cutShort(evidence) : severalOutputs(evidence);
}

/** Refuses an answer that stops within a list of ports or VLANs, and warns of weaker signs that something is missing. */
export function checkEnd({
  lines,
  endsMidLine,
  filter,
}: {
  lines: string[];
  endsMidLine: boolean;
  filter?: string;
}): string[] {
  const last = lines.at(-1) ?? '';
  const endsMidList = /\d[,/-]$/.test(last);
  if (endsMidList && endsMidLine) throw cutShort(`it stops within ${shownLine(last)}`);
  const warnings = filter ? [`The output went through ${shownLine(`| ${filter}`)}, so rows may be missing.`] : [];
  if (endsMidList) warnings.push(`The output may be cut short: it stops within the list ${shownLine(last)}.`);
  else if (DISCONNECT.test(last)) warnings.push(`The output may be cut short: it ends with ${shownLine(last)}.`);
  else if (endsMidLine && !WHOLE_LINE.test(last)) {
    warnings.push(`The output may be cut short at ${shownLine(last)}. If it is whole, end it with a line break.`);
  }
  return warnings;
}
