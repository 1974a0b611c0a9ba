import type { ParsedOutput, Parser } from './platform';
import type { Bundle, PortState, PortStatus } from './rows';
import { isRule, strayLine, wordsOf } from './tables';

const HEADER = /^ *(?:Port|Interface) +Name +Status\b(?! +Config-mode)/i;
const PORT = /^[a-z][a-z-]{0,30}\d[\w/.:]*$/i;
const STATUS =
  /^(?:connected|notconnec|disabled|err-?d|inactive|susp|monitor|faulty|down|up$|xcvr|sfp[A-Z]|noOper|channelD|linkFlap)/i;
const DUPLEX = /^(?:(?:a-)?(?:full|half)|auto$|unconf$|unknown$|--$|n\/a$)/i;
const VLAN = /^(?:\d[\d,-]*|trunk|routed|unassigned|f-path|tap|tool|monitor|pvlan|--?|n\/a)$/i;

function stateOf(word: string): PortState {
  if (/^(?:err|linkFlapE)/i.test(word)) return 'err-disabled';
  return /^connected$/i.test(word) ? 'up' : /^disabled$/i.test(word) ? 'disabled' : 'down';
}

/**
 * Where a row's status and VLAN are among its words. A description may hold any word, so they are found from the
 * right, by the duplex that follows them.
 */
function beforeDuplex(words: string[]): { status: number; vlan: string } | undefined {
  for (let at = words.length - 1; at >= 3; at--) {
    if (!DUPLEX.test(words[at]!)) continue;
    const width = /^(?:in|pvlan)$/.test(words[at - 2]!) ? 2 : 1;
    // A note may follow the status, as in `connected: TDR`.
    const status = at - width - (words[at - width - 2]?.endsWith(':') && !STATUS.test(words[at - width - 1]!) ? 2 : 1);
    const word = words[status] ?? '';
    const isVlan = width === 2 || VLAN.test(words[at - 1]!);
    const fits = isVlan
      ? /^[a-z]/i.test(word) && !VLAN.test(word) && !DUPLEX.test(word)
      : STATUS.test(word) && !DUPLEX.test(words[at - 1]!);
    if (status > 0 && fits) return { status, vlan: words.slice(at - width, at).join(' ') };
  }
  return undefined;
}

/** For a row without a duplex: the word in the status column, or else the last that is a status. */
function statusWithoutDuplex(line: string, words: string[], header: string): number {
  const column = header.search(/Status/i);
  const inColumn = line[column - 1] === ' ' && line[column] !== ' ' ? wordsOf(line.slice(0, column)).length : -1;
  return STATUS.test(words[inColumn] ?? '') ? inColumn : words.findLastIndex((word) => STATUS.test(word));
}

/** A reading of ports, with the port-channels that their rows name. */
export const withBundles = (ports: PortStatus[], bundles: Bundle[]): ParsedOutput =>
  bundles.length ? { ports, bundles } : { ports };

/** `show interfaces status` on IOS, NX-OS and EOS, and its list of err-disabled ports. */
export const statusTable: Parser = (lines) => {
  const ports: PortStatus[] = [];
  const bundles: Bundle[] = [];
  let header: string | undefined;
  for (const line of lines) {
    const words = wordsOf(line);
    if (HEADER.test(line)) header = line;
    // A narrow terminal wraps the transceiver's type onto a line of its own.
    if (!header || words.length < 2 || !PORT.test(words[0]!)) continue;
    const hasReason = /Reason/i.test(header);
    const found = hasReason ? undefined : beforeDuplex(words);
    const at = found?.status ?? statusWithoutDuplex(line, words, header);
    if (at < 1) throw strayLine(line);
    const word = words[at]!.replace(/:.*/, '');
    const [status, description] = [stateOf(word), words.slice(1, at).join(' ')];
    const bundle = /^in (\S+)/.exec(found?.vlan ?? '')?.[1];
    if (bundle) bundles.push({ interface: bundle, members: [words[0]!] });
    ports.push({
      interface: words[0]!,
      status,
      description: /^-{0,2}$/.test(description) ? undefined : description,
      vlan: bundle || found?.vlan === '--' ? undefined : found?.vlan,
      reason: status === 'err-disabled' && hasReason ? line.split(words[at]!).at(-1)!.trim().split('  ')[0] : undefined,
      isSuspended: /^susp/i.test(word),
    });
  }
  return header ? withBundles(ports, bundles) : undefined;
};

/** `show interfaces brief` on IOS XR. */
export const xrStatusTable: Parser = (lines) => {
  const start = lines.findIndex((line) => /^ *Name +State +State\b/i.test(line));
  if (start < 0) return undefined;
  const ports = lines.slice(start + 1).flatMap((line): PortStatus[] => {
    const [name = '', state, protocol] = wordsOf(line);
    if (isRule(line) || /^(?:Intf|Name)$/.test(name) || !protocol) return [];
    if (!/\d/.test(name)) throw strayLine(line);
    const status = state === 'up' ? 'up' : state === 'admin-down' ? 'disabled' : 'down';
    return [{ interface: name, status, isShutByError: state!.startsWith('err') }];
  });
  return { ports };
};

/** A table of ports whose last column is the description, which tables of status cut short or lack. */
export const descriptionTable: Parser = (lines) => {
  const descriptions: NonNullable<ParsedOutput['descriptions']> = [];
  let column = -1;
  for (const line of lines) {
    const port = /^ *(\S*\d\S*) /.exec(line)?.[1];
    if (/^ *(?:Interface|Port) /i.test(line) && / (?:Description|Name)$/i.test(line))
      column = line.lastIndexOf(' ') + 1;
    else if (port && column > 0) {
      // A long name pushes the row along, and the column then starts within the word before the description.
      const description = line
        .slice(column - 1)
        .replace(/^\S*/, '')
        .trim();
      if (!/^-{0,2}$/.test(description)) descriptions.push({ interface: port, description });
    }
  }
  return column > 0 ? { descriptions } : undefined;
};
