import { type Device, linkName, type Network } from '../network/model';
import { isManagementPort, portKey } from '../network/ports';
import { isJoined, obstacleOn, whyNotCable } from '../sync/cables';
import type { Match } from '../sync/match';
import type { PortRecords } from '../sync/port-records';
import { type DeviceRecord, type InterfaceRecord, peerName } from '../sync/records';

/** Whether CDP or LLDP would show a device at the far end of a cable that is up. A server may speak neither. */
const announcesItself = ({ scanned, hasNeighborTable, failure, kind }: Device): boolean =>
  scanned ? hasNeighborTable : !failure && (kind === 'switch' || kind === 'router');

/** Stacking and management ports run no discovery protocol. */
const isSilent = ({ name, type, mgmt_only }: InterfaceRecord): boolean =>
  Boolean(mgmt_only) || isManagementPort(portKey(name)) || /stack|juniper-vcp/.test(type.value);

/** NetBox's cables between devices that would have seen each other, on ports where the scan saw nothing. */
function unseenCables(
  matches: Map<Device, Match>,
  records: PortRecords,
  linked: Set<number>,
  unseen: DeviceRecord[],
): string[] {
  const owners = new Map(
    [...matches].flatMap(([device, { members }]) => members.map(({ id }) => [id, device] as const)),
  );
  const absent = new Set(unseen.map(({ id }) => id));
  const told = new Set(linked);
  return records.all.flatMap((record) => {
    const [far] = (record.connected_endpoints_type === 'dcim.interface' && record.connected_endpoints) || [];
    // A path with a planned cable is not reachable.
    if (!far?.device || record.connected_endpoints_reachable === false || isSilent(record)) return [];
    const [near, other] = [owners.get(record.device.id)!, owners.get(far.device.id)];
    const wouldShow = other ? other !== near && announcesItself(other) : absent.has(far.device.id);
    if (!near.hasNeighborTable || !wouldShow || told.has(record.id) || told.has(far.id)) return [];
    told.add(record.id).add(far.id);
    return [`${peerName(record)} - ${peerName(far)}: only in NetBox.`];
  });
}

/** Compares links with cables. `missing` are the devices that only the scan has, and `unseen` those only NetBox has. */
export function cableDrift(
  network: Network,
  matches: Map<Device, Match>,
  records: PortRecords,
  missing: Set<Device>,
  unseen: DeviceRecord[],
): { differences: string[]; notCompared: string[] } {
  const [differences, notCompared]: [string[], string[]] = [[], []];
  const linked = new Set<number>();
  for (const link of network.links) {
    const ports = link.ends.map(({ device, port }) => (port ? records.placeOf(device, port)?.record : undefined));
    for (const record of ports) if (record) linked.add(record.id);
    if (!link.ends.every(({ device }) => matches.has(device) || missing.has(device))) continue;
    const why = whyNotCable(link);
    if (why) notCompared.push(`${linkName(link)}: ${why}.`);
    else if (!isJoined(ports[0], ports[1])) {
      const obstacles = link.ends.flatMap((end, side) => obstacleOn(end, ports[side]) ?? []);
      differences.push(
        `${linkName(link)}: ${obstacles.length ? `in NetBox, ${obstacles.join(', and ')}` : 'only in the scan'}.`,
      );
    } else if (ports[0]!.connected_endpoints_reachable === false) {
      differences.push(`${linkName(link)}: it is up, but NetBox does not have its cable as connected.`);
    }
  }
  return { differences: [...differences, ...unseenCables(matches, records, linked, unseen)], notCompared };
}
