import type { Parser } from './platform';
import type { Bundle } from './rows';
import { wordsOf } from './tables';

/**
 * What a member does for its port-channel. `idle` is a member without a link, or one that stands by on purpose.
 * `backup` is one whose whole port-channel stands by for that of another device.
 */
type Duty = 'active' | 'suspended' | 'idle' | 'backup';

interface Member {
  bundle: string;
  port: string;
  duty: Duty;
}

/** Port-channels from their members. One that has no active member is down, unless it is a backup. */
function bundlesOf(members: Member[]): Bundle[] {
  const bundles = new Map<string, Required<Omit<Bundle, 'standAlone' | 'unselected'>>>();
  for (const { bundle: name, port, duty } of members) {
    const bundle = bundles.get(name) ?? { interface: name, members: [], suspended: [], isDown: true };
    bundles.set(name, bundle);
    bundle.members.push(port);
    if (duty === 'suspended') bundle.suspended.push(port);
    if (duty === 'active' || duty === 'backup') bundle.isDown = false;
  }
  return [...bundles.values()];
}

/** EOS lists the members on its MLAG peer too, as `PEt1`. */
const MLAG_PEER_PORT = /^PEt/;

/** `show etherchannel summary` and `show port-channel summary`: `1  Po1(SU)  LACP  Gi0/1(P) Gi0/2(s)`. */
export const lagSummary: Parser = (lines) => {
  const start = lines.findIndex((line) => /^ *(?:Group +Port-|Port-Channel +Protocol)/i.test(line));
  if (start < 0) return undefined;
  const bundles: Required<Omit<Bundle, 'unselected'>>[] = [];
  for (const word of lines.slice(start + 1).flatMap(wordsOf)) {
    const [, port, flags = ''] = /^([A-Za-z-]+\d[\d/]*)\(([^)]*)/.exec(word) ?? [];
    const bundle = bundles.at(-1);
    if (port && /^Po/i.test(port)) {
      bundles.push({ interface: port, members: [], suspended: [], standAlone: [], isDown: /[DMN]/.test(flags) });
    } else if (port && bundle && !MLAG_PEER_PORT.test(port)) {
      bundle.members.push(port);
      // Suspended, unsuitable for bundling, or without an aggregator. IOS XE also spells flags out, as in `(susp)`.
      if (/^[suf]/.test(flags)) bundle.suspended.push(port);
      else if (/^(?:I|indep)/.test(flags)) bundle.standAlone.push(port);
    }
  }
  return { bundles };
};

/** `show lacp interfaces` on Junos. */
export const junosLacp: Parser = (lines) => {
  const members: Member[] = [];
  let bundle: string | undefined;
  for (const line of lines) {
    bundle = /^ *Aggregated interface: (\S+)/.exec(line)?.[1] ?? bundle;
    const port = /^ *(\S+) +(?:Current|Expired|Defaulted|Initialize|(?:Port|LACP) disabled)\b/.exec(line)?.[1];
    const isIdle = /Port disabled|Waiting$/.test(line);
    if (bundle && port) {
      members.push({ bundle, port, duty: /distributing$/i.test(line) ? 'active' : isIdle ? 'idle' : 'suspended' });
    }
  }
  return bundle ? { bundles: bundlesOf(members) } : undefined;
};

/** Older releases have no forwarding state. There a member with a link has flags, and D among them if it is used. */
function aoscxDuty(line: string): Duty {
  const state = / (up|down|lacp-block)$/.exec(line)?.[1];
  if (state) return state === 'up' ? 'active' : state === 'down' ? 'idle' : 'suspended';
  const flags = / ([AP][SL][FI][NO][CDXE]*) /.exec(line)?.[1];
  return !flags ? 'idle' : flags.includes('D') ? 'active' : 'suspended';
}

/** `show lacp interfaces` on AOS-CX. */
export const aoscxLacp: Parser = (lines) => {
  if (!lines.some((line) => /^ *Actor details/i.test(line))) return undefined;
  const end = lines.findIndex((line) => /^ *Partner details/i.test(line));
  const members = lines.slice(0, end < 0 ? undefined : end).flatMap((line): Member[] => {
    const [, port, bundle] = /^ *(\d[\d/:]{0,12}) *(lag\d+)/.exec(line) ?? [];
    return port && bundle ? [{ bundle, port, duty: aoscxDuty(line) }] : [];
  });
  return { bundles: bundlesOf(members) };
};

/** `show lacp` on ProCurve. A port that is in no trunk has its own name as its group. */
export const procurveLacp: Parser = (lines) => {
  if (!lines.some((line) => /^ *(?:Port +)?LACP +Trunk +Port\b|^ *No LACP ports/i.test(line))) return undefined;
  const members = lines.flatMap((line): Member[] => {
    const [port = '', , bundle = '', state] = wordsOf(line);
    const duty = state === 'Up' ? 'active' : state === 'Blocked' ? 'suspended' : 'idle';
    return /^(?:Trk|Dyn)\d/i.test(bundle) ? [{ bundle, port, duty }] : [];
  });
  return { bundles: bundlesOf(members) };
};

/** `show bundle` on IOS XR, which says on the line below a member why it is not active. */
export const xrBundles: Parser = (lines) => {
  const members: Member[] = [];
  let bundle: string | undefined;
  let isBackup = false;
  for (const [at, line] of lines.entries()) {
    const heading = /^ *(Bundle-[A-Za-z]+) ?(\d+)$/.exec(line);
    if (heading) [bundle, isBackup] = [heading[1]! + heading[2]!, false];
    isBackup ||= /^ *Status:.*standby/i.test(line);
    const [, port, state] = /^ *(\S+) +Local +(\w+)/.exec(line) ?? [];
    const isIdle = state === 'Standby' || /Link is (?:down|shut)|shut down/i.test(lines[at + 1] ?? '');
    const unused = isBackup ? 'backup' : isIdle ? 'idle' : 'suspended';
    if (bundle && port) members.push({ bundle, port, duty: state === 'Active' ? 'active' : unused });
  }
  return bundle ? { bundles: bundlesOf(members) } : undefined;
};

/**
 * `display eth-trunk` on VRP. A member is also `Unselect` when it stands by beyond the limit of active links, and when
 * it has no link, which only the table of ports shows.
 */
export const ethTrunks: Parser = (lines) => {
  const members: Member[] = [];
  const full = new Set<string>();
  let bundle: string | undefined;
  let limit: string | undefined;
  for (const line of lines) {
    bundle = /^ *(Eth-Trunk\d+)'s state information/i.exec(line)?.[1] ?? bundle;
    limit = /Max Active-linknumber: *(\d+)/i.exec(line)?.[1] ?? limit;
    if (!bundle) continue;
    if (limit && /Up Ports? In Trunk: *(\d+)/i.exec(line)?.[1] === limit) full.add(bundle);
    const [, port, state] = /^ *(\S+?)(?:\(\w+\))? +(Selected|Unselect|Indep|ForceFwd|Up|Down)\b/.exec(line) ?? [];
    if (!port || !/\d/.test(port)) continue;
    const isIdle = state === 'Down' || (state === 'Unselect' && full.has(bundle));
    members.push({ bundle, port, duty: isIdle ? 'idle' : state === 'Unselect' ? 'suspended' : 'active' });
  }
  const bundles = bundlesOf(members).map(({ suspended, ...rest }) => ({ ...rest, unselected: suspended }));
  return bundle ? { bundles } : undefined;
};
