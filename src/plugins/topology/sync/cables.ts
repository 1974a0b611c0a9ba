import { type Device, endName, type Link, type LinkEnd, linkName, type Network } from '../network/model';
import { isLagPort, isVirtualPort, portKey } from '../network/ports';
import type { Placed } from './devices';
import type { InterfacePlanner } from './interfaces';
import type { Plan } from './plan';
import type { PortRecords } from './port-records';
import { type InterfaceRecord, peerName } from './records';

const MAX_NAME = 64;
const NO_CABLE = /^(?:virtual|lag|bridge|channel|ieee802\.1[15]|other-wireless|gsm|cdma|lte|[45]g$)/;

export function whyNotCable(link: Link): string | undefined {
  const logical = link.ends.find(({ port }) => [isLagPort, isVirtualPort].some((test) => test(portKey(port ?? ''))));
  if (link.doubt ?? logical) return link.doubt ?? `${endName(logical!)} is not a physical port`;
  return link.ends.some(({ port }) => port!.length > MAX_NAME) ? 'a port has too long a name' : undefined;
}

/** Whether one cable, or a path through patch panels, joins two interfaces. */
export function isJoined(a: InterfaceRecord | undefined, b: InterfaceRecord | undefined): boolean {
  if (!a?.cable || !b?.cable) return false;
  const throughPanels =
    a.connected_endpoints_type === 'dcim.interface' && a.connected_endpoints?.some(({ id }) => id === b.id);
  return a.cable.id === b.cable.id || Boolean(throughPanels);
}

/** Why NetBox would take no cable on a port. `type` is that of a port that a new device gets from its type. */
export function obstacleOn(end: LinkEnd, record?: InterfaceRecord, type = record?.type.value): string | undefined {
  const peer = record?.connected_endpoints?.[0] ?? record?.link_peers?.[0];
  if (record?.cable) return `${endName(end)} already has a cable${peer ? ` to ${peerName(peer)}` : ''}`;
  if (record?.mark_connected) return `${endName(end)} is marked as connected`;
  return type && NO_CABLE.test(type) ? `${endName(end)} has the type ${type}` : undefined;
}

/** Plans a cable, and the interfaces that it needs, for each link whose two ends are certain. */
export function planCables(
  network: Network,
  plan: Plan,
  placed: Map<Device, Placed>,
  records: PortRecords,
  interfaces: InterfacePlanner,
): void {
  function whyNoPlace({ device, port }: LinkEnd): string | undefined {
    if (!placed.has(device)) return `${device.name} has no certain record in NetBox`;
    const isUnplaced = placed.get(device)!.match && !records.placeOf(device, port!);
    return isUnplaced ? `it is not certain which member of ${device.name} in NetBox has ${port}` : undefined;
  }
  const obstacleAt = (end: LinkEnd, record?: InterfaceRecord): string | undefined =>
    obstacleOn(end, record, placed.get(end.device)!.typePorts?.get(portKey(end.port!)));

  for (const link of network.links) {
    const { ends } = link;
    // Phones and nameless hosts would bury the links that someone could do something about.
    const isWorthNoting = ends.every(
      ({ device }) => placed.has(device) || device.kind === 'switch' || device.kind === 'router',
    );
    const why = whyNotCable(link) ?? whyNoPlace(ends[0]) ?? whyNoPlace(ends[1]);
    if (why) {
      if (isWorthNoting) plan.skipped.push(`${linkName(link)}: ${why}.`);
      continue;
    }
    const [a, b] = ends.map(({ device, port }) => records.placeOf(device, port!)?.record);
    if (isJoined(a, b)) continue;
    const obstacle = obstacleAt(ends[0], a) ?? obstacleAt(ends[1], b);
    if (obstacle) {
      plan.conflicts.push(`${linkName(link)}: in NetBox, ${obstacle}.`);
      continue;
    }
    const ports = ends.map(({ device, port, bundle }) => interfaces.get(device, port!, bundle));
    const fields = (): Record<string, unknown> => {
      const [near, far] = ports.map(({ id }) => [{ object_type: 'dcim.interface', object_id: id }]);
      return { a_terminations: near, b_terminations: far };
    };
    plan.create('cable', linkName(link), ports, fields, ends.find(({ device }) => device.customFields)?.device);
  }
}
