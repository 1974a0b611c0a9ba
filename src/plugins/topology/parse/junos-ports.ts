import type { Parser } from './platform';
import { withBundles } from './port-status';
import type { Bundle, PortStatus } from './rows';
import { wordsOf } from './tables';

const PORT = /^[a-z]{2,8}-?\d[\d/:]*(?:\.\d+)?$|^[a-z]{2,8}\.\d+$/;
/** The flags of a port that a MAC limit, storm control or loop protection has shut down. */
const SHUT_FLAG = /\b(?:MMAS|MLAS|SCTL|LP)\b/;

/** Releases before Enhanced Layer 2 Software: a port's first VLAN is on its own row. */
function olderRows(lines: string[]): PortStatus[] {
  return lines.flatMap((line): PortStatus[] => {
    const [name = '', state = ''] = wordsOf(line);
    if (!PORT.test(name) || !/^(?:up|down)$/.test(state)) return [];
    const reason = /Disabled by .*|MAC (?:move )?limit exceeded|Storm control in effect/i.exec(line)?.[0];
    return [
      { interface: name, status: state === 'up' ? 'up' : 'down', reason, isShutByError: state === 'down' && !!reason },
    ];
  });
}

/** Later releases: a port's row has only flags, of which `DN` is down, and its VLANs follow on indented lines. */
function newerRows(lines: string[]): PortStatus[] {
  return lines.flatMap((line): PortStatus[] => {
    const [name = '', limit = ''] = wordsOf(line);
    if (!PORT.test(name) || !name.includes('.') || !/^\d+$/.test(limit)) return [];
    const reason = SHUT_FLAG.exec(line)?.[0];
    return [{ interface: name, status: /\bDN\b/.test(line) ? 'down' : 'up', reason, isShutByError: !!reason }];
  });
}

/** `show ethernet-switching interfaces`. */
export const switchingInterfaces: Parser = (lines) => {
  if (lines.some((line) => /^ *Interface +State +VLAN members/i.test(line))) return { ports: olderRows(lines) };
  return lines.some((line) => /^ *Logical +Vlan +TAG\b/i.test(line)) ? { ports: newerRows(lines) } : undefined;
};

/** `show interfaces terse`, in which a member of a LAG points at it: `aenet --> ae0.0`. */
export const terseInterfaces: Parser = (lines) => {
  if (!lines.some((line) => /^ *Interface +Admin +Link +Proto/i.test(line))) return undefined;
  const ports: PortStatus[] = [];
  const bundles: Bundle[] = [];
  for (const line of lines) {
    const [name = '', admin = '', link = '', protocol, , bundle] = wordsOf(line);
    if (![admin, link].every((state) => /^(?:up|down)$/.test(state))) continue;
    ports.push({ interface: name, status: admin === 'down' ? 'disabled' : link === 'up' ? 'up' : 'down' });
    const [lag, member] = [bundle, name].map((unit) => unit?.replace(/\.\d+$/, ''));
    if (protocol === 'aenet' && lag) bundles.push({ interface: lag, members: [member!] });
  }
  return withBundles(ports, bundles);
};
