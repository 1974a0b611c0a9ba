import type { Parser } from './platform';
import { withBundles } from './port-status';
import type { Bundle, PortStatus } from './rows';
import { isRule, strayLine, wordsOf } from './tables';

/** The reasons that AOS-CX gives for a port that one of its guards has shut down. */
const SHUT_BY_ERROR =
  /err(?:or)?[ -]?disabled|bpdu.guard|loop.?(?:protect|detected)|link.flap|security violation|udld/i;

/** `show interface` on AOS-CX: a block for each port. */
export const aoscxInterfaces: Parser = (lines) => {
  const ports: PortStatus[] = [];
  for (const line of lines) {
    const [, name, state] = /^ *(?:Interface|Aggregate) (\S+) is (\w+)/.exec(line) ?? [];
    if (name) ports.push({ interface: name, status: state === 'up' ? 'up' : 'down' });
    const port = ports.at(-1);
    const [, key, value] = /^ *(Description|State information|Access VLAN|VLAN Mode) ?: *(\S.*)/.exec(line) ?? [];
    if (!port) continue;
    if (/^ *Admin state is down/.test(line)) port.status = 'disabled';
    else if (key === 'Description') port.description = value;
    else if (key === 'State information')
      Object.assign(port, { reason: value, isShutByError: SHUT_BY_ERROR.test(value!) });
    else if (key) port.vlan = value!.startsWith('native') ? 'trunk' : value;
  }
  return ports.length ? { ports } : undefined;
};

/** `show interface brief` on AOS-CX. The reason, which may be absent or hold spaces, ends at the speed. */
export const aoscxBrief: Parser = (lines) => {
  const start = lines.findIndex((line) => /^ *Port +Native +Mode +Type +Enabled +Status/i.test(line));
  if (start < 0) return undefined;
  const ports = lines.slice(start + 1).flatMap((line): PortStatus[] => {
    const words = wordsOf(line);
    if (!/\d|^mgmt$/.test(words[0] ?? '')) return [];
    const enabled = words.findIndex((word) => word === 'yes' || word === 'no');
    if (enabled < 0) throw strayLine(line);
    const [state, ...rest] = words.slice(enabled + 1);
    const speed = rest.findIndex(
      (word, at) =>
        /^(?:\d+|auto|--)$/.test(word) && !(at === 0 && word === '--' && /^\d+$|^auto$/.test(rest[1] ?? '')),
    );
    const [reason, description] = [
      rest.slice(0, speed < 0 ? undefined : speed),
      speed < 0 ? [] : rest.slice(speed + 1),
    ].map((some) => some.filter((word) => word !== '--').join(' ') || undefined);
    return [
      {
        interface: words[0]!,
        status: words[enabled] === 'no' ? 'disabled' : state === 'up' ? 'up' : 'down',
        description,
        vlan: words[2] === 'access' ? words[1] : /^(?:trunk|routed)$/.exec(words[2] ?? '')?.[0],
        reason,
        isShutByError: SHUT_BY_ERROR.test(reason ?? ''),
      },
    ];
  });
  return { ports };
};

const PROCURVE_PORT = /^((?:\d+\/)?(?:[A-Z]|Trk)?\d+(?:-(?:Trk\d*|Dyn\d*|Mesh|\w*\.{3}))?)\*?$/i;

/** A ProCurve table of ports. `read` takes the words after a port's name. */
function procurveTable(header: RegExp, read: (words: string[]) => Omit<PortStatus, 'interface'> | undefined): Parser {
  return (lines) => {
    const start = lines.findIndex((line) => header.test(line));
    if (start < 0) return undefined;
    const ports: PortStatus[] = [];
    const bundles: Bundle[] = [];
    for (const line of lines.slice(start + 1).filter((one) => !isRule(one))) {
      const [first = '', ...words] = wordsOf(line);
      const name = PROCURVE_PORT.exec(first)?.[1];
      if (!name) continue;
      const port = read(words);
      if (!port) throw strayLine(line);
      ports.push({ interface: name, ...port });
      const [, member, bundle] = /^(.+)-(Trk\d+)$/.exec(name) ?? [];
      if (member && bundle) bundles.push({ interface: bundle, members: [member] });
    }
    return withBundles(ports, bundles);
  };
}

/** `show interfaces brief` on ProCurve. */
export const procurveBrief = procurveTable(/^ *Port +(?:Type +)?\|? *Alert +Enabled +Status/i, (words) => {
  const at = words.findIndex(
    (word, index) => /^(?:Yes|No)$/.test(words[index - 1] ?? '') && !/^(?:Yes|No)$/.test(word),
  );
  if (at < 0) return undefined;
  return { status: words[at - 1] === 'No' ? 'disabled' : words[at] === 'Up' ? 'up' : 'down' };
});

/** `show interfaces status` on ProCurve, whose last columns are the tagged and the untagged VLAN. */
export const procurveStatus = procurveTable(/^ *Port +Name +Status +Config-mode/i, (words) => {
  const at = words.findLastIndex((word) => /^(?:Up|Down)$/.test(word));
  if (at < 0) return undefined;
  const [tagged, untagged = ''] = words.slice(at + 1).slice(-2);
  return {
    status: words[at] === 'Up' ? 'up' : 'down',
    description: words.slice(0, at).join(' ') || undefined,
    vlan: tagged === 'No' ? /^\d+$/.exec(untagged)?.[0] : tagged && 'trunk',
  };
});
