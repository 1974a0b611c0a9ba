import { listOf } from 'porterbot/logic';
import { groupBy } from '../network/group';
import { type Device, endName, isEndpoint, type Link, type LinkEnd, linkName, type Network } from '../network/model';
import { isManagementPort, isPlainlyPort, portKey } from '../network/ports';
import { endsOf } from '../network/segments';

/** Something whose loss can be reported. */
export interface Part {
  kind: 'device' | 'link' | 'segment';
  name: string;
}

export interface Vertex {
  /** Absent for what stands for the links that were not seen. */
  part?: Part;
  /** Whether it counts among the devices that are cut off. */
  counts: boolean;
  edges: Edge[];
}

export interface Edge {
  ends: [Vertex, Vertex];
  /** Absent where it may be more than one cable. */
  part?: Part;
}

/** A neighbour that does not say what it is counts as a switch if it is in the inventory, or names its port as one does. */
function forwards({ device, port, outage }: LinkEnd): boolean {
  if (outage || isEndpoint(device) || isManagementPort(portKey(port ?? ''))) return false;
  if (device.kind || device.scanned || device.failure) return true;
  return device.isNameCertain && port !== null && isPlainlyPort(port) && !/^(?:eth\d+$|en[ops]|vmnic)/.test(port);
}

/** A port-channel's other members may be up without showing a neighbour. */
function hasWorkingPartner({ device: { ports }, port, bundle }: LinkEnd): boolean {
  const members = (bundle && ports?.bundleNamed(bundle)?.members) || [];
  const works = (member: string): boolean =>
    !ports!.stateOf(member, bundle).outage && (ports!.statusOf(member)?.status ?? 'up') === 'up';
  return members.some((member) => portKey(member) !== portKey(port!) && works(member));
}

/**
 * The switches and routers, and the ways between them. A shared segment is one vertex, with a cable to each of its ports.
 * Devices whose neighbours are unknown may be linked to each other, so one more vertex joins them all.
 */
export function redundancyGraph({ devices, links }: Network): Vertex[] {
  const vertices = new Map(
    devices.map((device): [Device, Vertex] => [
      device,
      { part: { kind: 'device', name: device.name }, counts: device.scanned || device.kind !== undefined, edges: [] },
    ]),
  );
  const extra: Vertex[] = [{ counts: false, edges: [] }];
  function join(a: Vertex, b: Vertex, part?: Part): void {
    const edge: Edge = { ends: [a, b], part };
    for (const end of edge.ends) end.edges.push(edge);
  }
  function addLink(link: Link): void {
    const [a, b] = link.ends.map(({ device }) => vertices.get(device)!);
    join(a!, b!, link.ends.some(hasWorkingPartner) ? undefined : { kind: 'link', name: linkName(link) });
  }
  function addSegment(ends: LinkEnd[]): void {
    const name = `the shared segment of ${listOf(ends.map(endName), 'and', 4)}`;
    extra.push({ part: { kind: 'segment', name }, counts: false, edges: [] });
    for (const end of ends)
      join(vertices.get(end.device)!, extra.at(-1)!, { kind: 'link', name: `${endName(end)} - shared segment` });
  }

  const working = links.filter(({ ends }) => ends.every(forwards));
  for (const [segment, own] of groupBy(working, (link) => link.segment)) {
    if (segment) addSegment(endsOf(own));
    else own.forEach(addLink);
  }
  for (const [device, vertex] of vertices) if (!device.hasNeighborTable && vertex.edges.length) join(vertex, extra[0]!);
  return [...vertices.values(), ...extra];
}
