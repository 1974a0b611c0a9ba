import { groupBy } from '../network/group';
import type { Link, LinkEnd } from '../network/model';
import { portKey } from '../network/ports';
import { formatVlans, MAX_VLAN, NO_VLANS, VlanSet } from '../network/vlan-set';
import type { TreeInstance, TreePort } from '../parse/rows';

/** What spanning tree blocks on one port. */
export interface Blocking {
  /** The VLANs that are known to be blocked. */
  vlans: VlanSet;
  /** Whether the port is blocked in every tree that it is part of. */
  isTotal: boolean;
  /** `all VLANs`, `VLAN 10,20`, or `MST1` where that instance's VLANs are unknown. */
  label: string;
}

const ALL_VLANS = VlanSet.parse(`1-${MAX_VLAN}`)!;

const isBlocking = ({ state, isBroken }: TreePort): boolean => state === 'blocking' || isBroken === true;

function blockingOf(rows: TreePort[], instances: TreeInstance[], showsEveryTree: boolean): Blocking {
  const lists: string[] = [];
  const unmapped: string[] = [];
  for (const { instance = 'MST0' } of rows.filter(isBlocking)) {
    const list = /^VLAN(\d+)$/.exec(instance)?.[1] ?? instances.find((one) => one.instance === instance)?.vlans;
    if (list) lists.push(list);
    else unmapped.push(instance);
  }
  const vlans = VlanSet.parse(lists.join()) ?? NO_VLANS;
  if (showsEveryTree && rows.every(isBlocking)) {
    return { vlans: unmapped.length ? ALL_VLANS : vlans, isTotal: true, label: 'all VLANs' };
  }
  const named = lists.length ? [`VLAN ${formatVlans(vlans.without(NO_VLANS))}`] : [];
  return { vlans, isTotal: false, label: [...named, ...unmapped].join(', ') };
}

/** The ports that are blocked in some tree, by their keys. */
export function blockedPorts(rows: TreePort[], instances: TreeInstance[]): Map<string, Blocking> {
  // Some platforms print only the common tree, in which a port may be blocked while it forwards in others.
  const shown = new Set(rows.map(({ instance = 'MST0' }) => instance));
  const showsEveryTree = !shown.has('MST0') || instances.every(({ instance }) => shown.has(instance));
  const byPort = [
    ...groupBy(
      rows.filter(({ isDisabled }) => !isDisabled),
      (row) => portKey(row.interface),
    ),
  ];
  return new Map(
    byPort.flatMap(([key, own]) => (own.some(isBlocking) ? [[key, blockingOf(own, instances, showsEveryTree)]] : [])),
  );
}

/** Whether spanning tree blocks a link's end for a VLAN, or without one, for all that it carries. */
export const blocks = ({ blocked }: LinkEnd, vlan?: number): boolean =>
  (vlan === undefined ? blocked?.isTotal : blocked?.vlans.has(vlan)) ?? false;

/** Whether spanning tree blocks either end of a link. */
export const isBlocked = ({ ends }: Link, vlan?: number): boolean => ends.some((end) => blocks(end, vlan));
