import type { NetBoxClient } from 'porterbot/netbox';
import { type Device, type Network } from '../network/model';
import { findPlatform } from '../parse';
import { type Ambiguity, isMatch, type Match } from '../sync/match';
import { allMatching, DEVICE_QUERY, type DeviceRecord, type NamedRecord } from '../sync/records';

const NETWORK_ROLE = /\b(?:switch|router)/i;

/**
 * The active switches and routers that NetBox has in these sites, and that the scan neither reached nor saw. A scan
 * cannot see every server, so a device counts only if its role, type or platform is that of network equipment.
 */
export async function unseenDevices(
  netbox: NetBoxClient,
  network: Network,
  found: Map<Device, Match | Ambiguity>,
  sites: NamedRecord[],
): Promise<DeviceRecord[]> {
  const seen = new Set(
    [...found.values()].flatMap((one) => (isMatch(one) ? one.members : one.candidates).map(({ id }) => id)),
  );
  const scanned = [...found].flatMap(([device, one]) => (device.scanned && isMatch(one) ? one.members : []));
  const roles = new Set(scanned.map(({ role }) => role.id));
  const types = new Set(scanned.map(({ device_type }) => device_type.id));
  const isNetworkDevice = ({ role, device_type, platform }: DeviceRecord): boolean =>
    roles.has(role.id) ||
    types.has(device_type.id) ||
    NETWORK_ROLE.test(role.name) ||
    Boolean(platform && findPlatform(platform.slug));
  // A name that a table has cut short, or that several neighbours share, may be any that starts with it.
  const doubtful = network.devices
    .filter(({ isNameCertain }) => !isNameCertain)
    .map(({ name }) => name.toLowerCase().split(/[. …]/)[0]!);
  const mayBeSeen = ({ name }: DeviceRecord): boolean =>
    doubtful.some((start) => name?.toLowerCase().startsWith(start));

  const ids = sites.map(({ id }) => id);
  const records = await allMatching<DeviceRecord>(netbox, 'dcim/devices', 'site_id', ids, {
    ...DEVICE_QUERY,
    status: 'active',
  });
  return records.filter((record) => !seen.has(record.id) && isNetworkDevice(record) && !mayBeSeen(record));
}
