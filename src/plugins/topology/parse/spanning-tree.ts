import type { Parser } from './platform';
import type { TreeInstance, TreePort } from './rows';
import { isRule } from './tables';

const HEADER = /^ *(?:Interface|Port|Name|MSTID|VLAN-?ID) .{0,80}\b(?:Sts|State)\b/i;
const NO_TREE =
  /^ *(?:No spanning.tree instance|Spanning.tree .{0,50}(?:disabled|not enabled|does not exist)|STP Enabled +: No|Protocol Status *: *Disabled)/i;
/** The line above a tree's ports, on any platform. */
const HEADING =
  /^[ #]{0,8}(?:Spanning tree interface parameters for )?(VLAN|VL|MST|Instance)(?: ID *:)? {0,4}(\d{1,4})(?: +vlans mapped:.*)?$/i;
const MAPPED = /^.{0,30}?(?:vlans mapped|mapped vlans) *: *(\d[\d, -]*)$/i;
const PORT = /^(?:\d{0,3}[a-z][a-z-]{0,30})?\d[\w/.:-]*$/i;
const STATE =
  /^(?:(?:FWD|BLK|LIS|LST|LRN|BKN|DIS|DSC|DWN|LBK)(?:\*.*)?|forwarding|blocking|blocked|discarding|learning|listening|disabled|down|\w+-Inc|\w*Error|Inconsistent)$/i;

function treePort(port: string, rest: string[], instance: string | undefined): TreePort | undefined {
  // `Disabled` is a role as well as a state, and the role comes first everywhere but on Junos.
  const states = rest.slice(0, 8).filter((word) => STATE.test(word));
  const word = states.find((state) => !/^dis(?:abled)?$/i.test(state)) ?? states[0];
  if (!word || !PORT.test(port)) return undefined;
  return {
    interface: port,
    state: /^f/i.test(word) ? 'forwarding' : /^(?:bl|disc|dsc)/i.test(word) ? 'blocking' : 'other',
    instance,
    isBroken: /^BKN|Inc|Error/i.test(word),
    isDisabled: rest.some((role) => /^(?:DIS|Disb|DISA|[Dd]isabled)$/.test(role)),
  };
}

const vlanList = (text: string): string => text.replace(/[ ,]+/g, ',').replace(/,to,/g, '-');

/** The ports of each spanning tree, on any platform: each row has a port, and further on its state. */
export const spanningTree: Parser = (lines) => {
  const ports: TreePort[] = [];
  const treeInstances: TreeInstance[] = [];
  let [isTree, isInTable] = [false, false];
  let instance: string | undefined;
  /** VRP has the instance in its first column. */
  let firstColumn: string | undefined;
  for (const line of lines) {
    const [, kind, number] = HEADING.exec(line) ?? [];
    if (kind) [instance, isInTable] = [`${/^V/i.test(kind) ? 'VLAN' : 'MST'}${Number(number)}`, false];
    if (HEADER.test(line)) {
      isTree = isInTable = true;
      firstColumn = /^ *(MST|VLAN)-?ID/i.exec(line)?.[1]?.toUpperCase();
    } else if (isInTable) {
      const words = line.match(/[^ |]+/g) ?? [];
      const own = firstColumn && `${firstColumn}${words.shift()}`;
      const port = treePort(words[0] ?? '', words.slice(1), own ?? instance);
      if (port) ports.push(port);
    } else {
      const mapped = MAPPED.exec(line)?.[1];
      if (mapped) treeInstances.push({ instance: instance ?? 'MST0', vlans: vlanList(mapped) });
      isTree ||= NO_TREE.test(line);
    }
  }
  return isTree ? { spanningTree: ports, treeInstances } : undefined;
};

/** The table of MST instances and their VLANs, on any platform. A long list runs on below, even within a range. */
export const treeInstances: Parser = (lines) => {
  const start = lines.findIndex((line) =>
    /^ *(?:Instance(?: ID)?|MSTI) +(?:Vlans mapped|(?:Member|Mapped) VLANs)/i.test(line),
  );
  if (start < 0) return undefined;
  const instances: TreeInstance[] = [];
  for (const line of lines.slice(start + 1).filter((one) => !isRule(one))) {
    const [, id, list] = /^ {0,7}(\d{1,4}) +(?!to )(\d.*|none)$/.exec(line) ?? [];
    const above = instances.at(-1);
    if (id) instances.push({ instance: `MST${id}`, vlans: list! });
    else if (above && /^[\d to,-]+$/.test(line)) above.vlans += ` ${line}`;
  }
  const used = instances.filter(({ vlans }) => vlans !== 'none');
  return { treeInstances: used.map(({ instance, vlans }) => ({ instance, vlans: vlanList(vlans) })) };
};
