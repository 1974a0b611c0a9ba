import { plural } from 'porterbot/logic';
import { deviceNamed, requireVlan } from './network/find';
import { graphOf, search, type Step } from './network/graph';
import {
  allows,
  type Device,
  endName,
  hasVlan,
  isEndpoint,
  isRouted,
  type LinkEnd,
  type Network,
} from './network/model';
import { isManagementPort, portKey } from './network/ports';
import { blocks } from './ports/blocking';
import { type Report, sectionsOf, someOf } from './report';

export interface Hop {
  from: LinkEnd;
  to: LinkEnd;
}

export interface NetworkPath {
  /** Absent when no link leads there. */
  hops?: Hop[];
  /** Each place where the VLAN cannot go on, in order. */
  stops: string[];
  /** Devices on the way whose VLANs are unknown. */
  unknownOn: string[];
  /** Ports that spanning tree blocks: those of the devices on the way, and those on a shorter way. */
  blocked: { device: string; port: string | null; towards: string; vlans: string }[];
}

function stopAt(device: Device, vlan: number, isPassedThrough: boolean): string[] {
  if (isPassedThrough && !device.mayBridge) return [`${device.name} does not switch`];
  if (!device.vlans || hasVlan(device, vlan)) return [];
  return [`${device.name} ${device.vlans.has(vlan) ? 'has suspended' : 'lacks'} VLAN ${vlan}`];
}

function stopOn(end: LinkEnd, vlan: number | undefined): string[] {
  if (end.outage) return [`${endName(end)} is ${end.outage}`];
  if (vlan === undefined || allows(end, vlan)) return [];
  return [`${endName(end)} ${end.mode?.mode === 'routed' ? 'is a routed port' : `does not allow VLAN ${vlan}`}`];
}

const treeStop = (end: LinkEnd, vlan: number | undefined): string[] =>
  blocks(end, vlan) ? [`spanning tree blocks ${endName(end)}`] : [];

/** The blocked ends of these hops. Without a VLAN, that includes ends that are blocked for only some. */
function blockedOn(hops: Hop[], vlan: number | undefined): NetworkPath['blocked'] {
  const listed = hops.flatMap(({ from: end, to: far }) => {
    if (!end.blocked || (vlan !== undefined && !blocks(end, vlan))) return [];
    return [
      { device: end.device.name, port: end.bundle ?? end.port, towards: far.device.name, vlans: end.blocked.label },
    ];
  });
  return [...new Map(listed.map((one) => [JSON.stringify(one), one])).values()];
}

/** The shortest way between two devices that spanning tree leaves open. With a VLAN, the shortest of those with the fewest obstacles to it. */
function findPath(network: Network, start: Device, goal: Device, vlan?: number): NetworkPath {
  const graph = graphOf(network);
  const { devices } = graph;
  const hopOf = ({ link: { ends }, from }: Step): Hop =>
    ends[0].device === devices[from] ? { from: ends[0], to: ends[1] } : { from: ends[1], to: ends[0] };
  const stopsOf = ({ from, to }: Hop, heedsTree = true): string[] => [
    ...[from, to].flatMap((end) => [...stopOn(end, vlan), ...(heedsTree ? treeStop(end, vlan) : [])]),
    ...(vlan === undefined ? [] : stopAt(to.device, vlan, to.device !== goal)),
  ];

  // An obstacle outweighs any detour, and an unknown switch outweighs a short one.
  const obstacle = devices.length * 4;
  function costOf(step: Step, heedsTree: boolean): number {
    const hop = hopOf(step);
    const { device } = hop.to;
    if (isEndpoint(device) && device !== goal) return Infinity;
    const isOutOfBand = step.link.ends.some(({ port }) => isManagementPort(portKey(port ?? '')));
    const stops = stopsOf(hop, heedsTree).length;
    if (vlan === undefined) return isOutOfBand || stops ? obstacle : 1;
    const cannotBeMended = isRouted(step.link) || (!device.mayBridge && device !== goal);
    return (device.vlans ? 1 : 4) + obstacle * (stops + (cannotBeMended ? 8 : 0));
  }

  function cheapest(heedsTree: boolean): Hop[] {
    const { via } = search(graph, [graph.indexOf.get(start)!], (step) => costOf(step, heedsTree));
    const hops: Hop[] = [];
    for (let step = via[graph.indexOf.get(goal)!]; step; step = via[step.from]) hops.push(hopOf(step));
    return hops.reverse();
  }

  const hops = cheapest(true);
  if (!hops.length && start !== goal) return { stops: [], unknownOn: [], blocked: [] };
  const passed = [start, ...hops.map(({ to }) => to.device)];
  const shortest = cheapest(false).flatMap(({ from, to }) => [
    { from, to },
    { from: to, to: from },
  ]);
  const around = passed.flatMap((device) => graph.steps[graph.indexOf.get(device)!]!.map(hopOf));
  return {
    hops,
    stops: [...(vlan === undefined ? [] : stopAt(start, vlan, false)), ...hops.flatMap((hop) => stopsOf(hop))],
    blocked: blockedOn([...shortest, ...around], vlan),
    unknownOn: passed.filter((device) => vlan && !device.vlans && device.mayBridge).map(({ name }) => name),
  };
}

function pathReport(
  { hops, stops, unknownOn, blocked }: NetworkPath,
  start: Device,
  goal: Device,
  vlan?: number,
): Report {
  const route = `${start.name} to ${goal.name}`;
  if (!hops) return { summary: `No way is known from ${route}.`, sections: [] };
  const label = (end: LinkEnd): string => `${endName(end)}${end.bundle ? ` (${end.bundle})` : ''}`;
  const isComplete = stops.length
    ? `${vlan === undefined ? 'Traffic' : `VLAN ${vlan}`} stops on the way: ${stops[0]}.`
    : unknownOn.length
      ? `VLAN ${vlan} is unknown on ${someOf(unknownOn)}; nothing else stops it.`
      : `VLAN ${vlan} runs all the way.`;
  return {
    summary: `${route}: ${plural(hops.length, 'hop')}.${vlan === undefined && !stops.length ? '' : ` ${isComplete}`}`,
    sections: sectionsOf({
      Way: hops.map(({ from, to }) => `${label(from)} → ${label(to)}`),
      'Further obstacles': stops.slice(1),
      'Blocked by spanning tree': blocked.map(
        ({ device, port, towards, vlans }) => `${device} ${port} (to ${towards}), for ${vlans}`,
      ),
    }),
  };
}

/** The way between two devices that someone has named, with its report. */
export function tracePath(
  network: Network,
  from: string,
  to: string,
  vlan?: number,
): { way: NetworkPath; report: Report } {
  const [start, goal] = [deviceNamed(network, from), deviceNamed(network, to)];
  if (vlan !== undefined) requireVlan(network, vlan);
  const way = findPath(network, start, goal, vlan);
  return { way, report: pathReport(way, start, goal, vlan) };
}
