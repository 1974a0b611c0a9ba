import { cutShort } from './completeness';
import type { Parser, ParsedOutput, Trunk } from './platform';
import { type Fields, numberIn, recordsOf, valueOf } from './records';
import { isRule, strayLine, wordsOf } from './tables';

const LIST = /^[\d, -]+$/;

/** Joins the lines of a VLAN list. A device wraps it between items and indents; a terminal wraps it anywhere. */
function joinList([first = '', ...more]: string[]): string | null {
  const pieces = [first.trim()];
  for (const line of more) {
    if (!LIST.test(line) || isRule(line)) break;
    if (/\d/.test(pieces.at(-1)!.slice(-1)) && /^ +\d/.test(line)) pieces.push(',');
    pieces.push(line.trim());
  }
  return pieces.join('') || null;
}

const allowedIn = (record: Fields): string | undefined =>
  record.get('trunkingvlansenabled') ?? record.get('trunkingvlansallowed');

/** Whether the last port lacks the allowed VLANs, though it switches and the ports above it have them. */
function stopsEarly(records: Fields[]): boolean {
  const last = records.at(-1)!;
  if (allowedIn(last) || /^disabled/i.test(valueOf(last, 'switchport') ?? '')) return false;
  const isTrunk = /^trunk/i.test(valueOf(last, 'operationalmode', 'administrativemode') ?? '');
  const keys = [...last.keys()].join();
  return (
    isTrunk || records.some((record) => allowedIn(record) && `${[...record.keys()].join()},`.startsWith(`${keys},`))
  );
}

/** `show interfaces switchport` on IOS, NX-OS and EOS. */
export const switchports: Parser = (lines) => {
  const all = recordsOf(lines, ['name']);
  const records = all.filter((record) => record.has('switchport') || record.has('operationalmode'));
  if (!records.length) return undefined;
  if (stopsEarly(all)) throw cutShort(`it stops within the entry for ${valueOf(all.at(-1)!, 'name') ?? 'a port'}`);
  const reading: Required<Pick<ParsedOutput, 'trunks' | 'accessPorts' | 'routedPorts' | 'bundles'>> = {
    trunks: [],
    accessPorts: [],
    routedPorts: [],
    bundles: [],
  };
  for (const record of records) {
    const name = valueOf(record, 'name') ?? '';
    const configured = valueOf(record, 'administrativemode') ?? '';
    const running = valueOf(record, 'operationalmode') ?? '';
    const accessVlan = numberIn(valueOf(record, 'accessmodevlan'));
    const bundle = /member of bundle ([\w-]+)/.exec(running)?.[1];
    if (bundle)
      reading.bundles.push({
        interface: bundle,
        members: [name],
        ...(/suspended/.test(running) && { suspended: [name] }),
      });

    if (/^disabled/i.test(valueOf(record, 'switchport') ?? '')) {
      reading.routedPorts.push(name);
    } else if (/^trunk/i.test(configured) || /^trunk/i.test(running)) {
      reading.trunks.push({
        interface: name,
        nativeVlan: numberIn(valueOf(record, 'trunkingnativemodevlan')),
        allowedVlans: joinList(allowedIn(record)?.split('\n') ?? []),
      });
    } else if (accessVlan && /^(?:static )?access/i.test(running)) {
      reading.accessPorts.push({ interface: name, vlan: accessVlan });
    }
  }
  return { ...reading, listedPorts: records.map((record) => valueOf(record, 'name') ?? '') };
};

function trunkRow(line: string): Trunk | undefined {
  const [port = '', ...words] = wordsOf(line);
  const native = words.find((word) => /^\d{1,4}$/.test(word));
  if (!/\d/.test(port) || words.length < 2) throw strayLine(line);
  const isTrunk = words.some((word) => /^(?:on|trunk|trunking|trnk-bndl)$/i.test(word)) || native === words[0];
  return isTrunk ? { interface: port, nativeVlan: numberIn(native), allowedVlans: null } : undefined;
}

/** `show interfaces trunk` on IOS, NX-OS and EOS: a table of ports, then several of VLAN lists. */
export const trunkTables: Parser = (lines) => {
  const trunks: Trunk[] = [];
  const bundles: NonNullable<ParsedOutput['bundles']> = [];
  const lists = new Map<string, string[]>();
  let section: 'ports' | 'allowed' | 'other' | undefined;
  let list: string[] | undefined;
  for (const line of lines.filter((line) => !isRule(line))) {
    if (/^ *Port +(?:Mode|Native)\b/i.test(line)) section = 'ports';
    else if (section && /^ *Port +Vlans allowed(?: on trunk)?$/i.test(line)) section = 'allowed';
    else if (section && /^ *Port +\D/i.test(line)) section = 'other';
    else if (section === 'ports' && !/^ *(?:Vlan +Channel|\(Po\d+\))$/.test(line)) {
      const trunk = trunkRow(line);
      if (trunk) trunks.push(trunk);
      // Only NX-OS has a column for the port-channel.
      const bundle = / (Po\d+)$/.exec(line)?.[1];
      if (trunk && bundle) bundles.push({ interface: bundle, members: [trunk.interface] });
    } else if (section === 'allowed' && LIST.test(line)) list?.push(line);
    else if (section === 'allowed') {
      const [port = '', ...words] = wordsOf(line);
      list = lists.get(port) ?? [];
      lists.set(port, list);
      list.push(` ${words.join('')}`);
    }
  }
  if (!section) return undefined;
  for (const trunk of trunks) {
    const allowed = lists.get(trunk.interface);
    if (!allowed) throw cutShort(`it lists no allowed VLANs for ${trunk.interface}`);
    trunk.allowedVlans = joinList(allowed);
  }
  return bundles.length ? { trunks, bundles } : { trunks };
};
