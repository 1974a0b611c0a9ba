import type { NetBoxClient } from 'porterbot/netbox';
import { groupBy } from '../network/group';
import { type Device, endName, type Link, type LinkEnd, linkName, type Network } from '../network/model';
import { isLagPort, isVirtualPort, portKey } from '../network/ports';
import type { Placed } from './devices';
import type { Plan, Ref } from './plan';
import { type InterfaceRecord, interfacesOf } from './records';

const MAX_NAME = 64;
const NO_CABLE = /^(?:virtual|lag|bridge|channel|ieee802\.1[15]|other-wireless|gsm|cdma|lte|[45]g$)/;

/** The usual type for a port's name. A name such as `Ethernet1` tells no speed. */
const TYPES: [RegExp, string][] = [
  [/^fastethernet/, '100base-tx'],
  [/^(?:gigabitethernet|ge-)/, '1000base-t'],
  [/^twogigabitethernet/, '2.5gbase-t'],
  [/^fivegigabitethernet/, '5gbase-t'],
  [/^(?:tengigabitethernet|xe-)/, '10gbase-x-sfpp'],
  [/^twentyfivegige/, '25gbase-x-sfp28'],
  [/^fortygigabitethernet/, '40gbase-x-qsfpp'],
  [/^hundredgige/, '100gbase-x-qsfp28'],
];

export const interfaceKey = (device: number | undefined, name: string): string => `${device} ${portKey(name)}`;

function whyNotCable(link: Link): string | undefined {
  const logical = link.ends.find(({ port }) => [isLagPort, isVirtualPort].some((test) => test(portKey(port ?? ''))));
  if (link.doubt ?? logical) return link.doubt ?? `${endName(logical!)} is not a physical port`;
  return link.ends.some(({ port }) => port!.length > MAX_NAME) ? 'a port has too long a name' : undefined;
}

function isJoined(a: InterfaceRecord | undefined, b: InterfaceRecord | undefined): boolean {
  if (!a?.cable || !b?.cable) return false;
  const throughPanels =
    a.connected_endpoints_type === 'dcim.interface' && a.connected_endpoints?.some(({ id }) => id === b.id);
  return a.cable.id === b.cable.id || Boolean(throughPanels);
}

function obstacleOn(end: LinkEnd, record: InterfaceRecord | undefined): string | undefined {
  const [peer] = record?.link_peers ?? [];
  const far = peer ? ` to ${[peer.device?.display, peer.display].filter(Boolean).join(' ')}` : '';
  if (record?.cable) return `${endName(end)} already has a cable${far}`;
  if (record?.mark_connected) return `${endName(end)} is marked as connected`;
  return record && NO_CABLE.test(record.type.value) ? `${endName(end)} has the type ${record.type.value}` : undefined;
}

/** Plans a cable, and the interfaces that it needs, for each link whose two ends are certain. */
export async function planCables(
  netbox: NetBoxClient,
  network: Network,
  plan: Plan,
  placed: Map<Device, Placed>,
): Promise<void> {
  const existing = await interfacesOf(
    netbox,
    [...placed.values()].flatMap(({ device }) => device.id ?? []),
  );
  const records = groupBy(existing, ({ device, name }) => interfaceKey(device.id, name));
  function recordOf(device: Device, port: string): InterfaceRecord | undefined {
    // `ge-0/0/1.0` shares its key with `ge-0/0/1`, and must not stand in for it.
    const alike = records
      .get(interfaceKey(placed.get(device)!.device.id, port))
      ?.filter(({ name }) => !/\.\d+$/.test(name));
    return alike?.find(({ cable }) => cable) ?? alike?.find(({ name }) => name === port) ?? alike?.[0];
  }

  const planned = new Map<string, Ref>();
  function interfaceFor({ device, port, bundle }: LinkEnd, kind: 'interface' | 'port-channel' = 'interface'): Ref {
    const label = `${device.name} ${port}`;
    const known = recordOf(device, port!) ?? planned.get(label);
    if (known) return known;
    const owner = placed.get(device)!.device;
    const lag = bundle ? interfaceFor({ device, port: bundle }, 'port-channel') : undefined;
    const type = kind === 'port-channel' ? 'lag' : (TYPES.find(([name]) => name.test(portKey(port!)))?.[1] ?? 'other');
    const creation = plan.create(kind, label, lag ? [owner, lag] : [owner], () => ({
      device: owner.id,
      name: port,
      type,
      lag: lag?.id,
    }));
    planned.set(label, creation);
    return creation;
  }

  for (const link of network.links) {
    const { ends } = link;
    // Phones and nameless hosts would bury the links that someone could do something about.
    const isWorthNoting = ends.every(
      ({ device }) => placed.has(device) || device.kind === 'switch' || device.kind === 'router',
    );
    const absent = ends.find(({ device }) => !placed.has(device));
    const why = whyNotCable(link) ?? (absent && `${absent.device.name} has no certain record in NetBox`);
    if (why) {
      if (isWorthNoting) plan.skipped.push(`${linkName(link)}: ${why}.`);
      continue;
    }
    const [a, b] = ends.map(({ device, port }) => recordOf(device, port!));
    if (isJoined(a, b)) continue;
    const obstacle = obstacleOn(ends[0], a) ?? obstacleOn(ends[1], b);
    if (obstacle) {
      plan.conflicts.push(`${linkName(link)}: in NetBox, ${obstacle}.`);
      continue;
    }
    const ports = ends.map((end) => interfaceFor(end));
    plan.create('cable', linkName(link), ports, () => {
      const [near, far] = ports.map(({ id }) => [{ object_type: 'dcim.interface', object_id: id }]);
      return { a_terminations: near, b_terminations: far };
    });
  }
}
