import type { Parser } from './platform';
import type { Bundle } from './rows';
import { wordsOf } from './tables';

/** What a member does for its port-channel. `idle` is a member without a link, or one that stands by on purpose. */
type Duty = 'active' | 'suspended' | 'idle';

interface Member {
  bundle: string;
  port: string;
  duty: Duty;
}

/** Port-channels from their members. One that has no active member is down. */
function bundlesOf(members: Member[]): Bundle[] {
  const bundles = new Map<string, Required<Omit<Bundle, 'standAlone' | 'unselected'>>>();
  for (const { bundle: name, port, duty } of members) {
    const bundle = bundles.get(name) ?? { interface: name, members: [], suspended: [], isDown: true };
    bundles.set(name, bundle);
    bundle.members.push(port);
    if (duty === 'suspended') bundle.suspended.push(port);
    if (duty === 'active') bundle.isDown = false;
  }
  return [...bundles.values()];
}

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
    } else if (port && bundle) {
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

/** `show lacp interfaces` on AOS-CX. Older releases have no forwarding state, and tell it by the flag D. */
export const aoscxLacp: Parser = (lines) => {
  if (!lines.some((line) => /^ *Actor details/i.test(line))) return undefined;
  const end = lines.findIndex((line) => /^ *Partner details/i.test(line));
  const members = lines.slice(0, end < 0 ? undefined : end).flatMap((line): Member[] => {
    const [, port, bundle] = /^ *(\d[\d/:]{0,12}) *(lag\d+)/.exec(line) ?? [];
    const isActive = / up$/.test(line) || (/ [AP][SL]FNCD /.test(line) && !/(?:block|down)$/.test(line));
    const duty = isActive ? 'active' : / lacp-block$/.test(line) ? 'suspended' : 'idle';
    return port && bundle ? [{ bundle, port, duty }] : [];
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
  for (const [at, line] of lines.entries()) {
    bundle = /^Bundle-\w+$/.exec(line)?.[0] ?? bundle;
    const [, port, state] = /^ *(\S+) +Local +(\w+)/.exec(line) ?? [];
    const isIdle = state === 'Standby' || /Link is (?:down|shut)|shut down/i.test(lines[at + 1] ?? '');
    if (bundle && port)
      members.push({ bundle, port, duty: state === 'Active' ? 'active' : isIdle ? 'idle' : 'suspended' });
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
