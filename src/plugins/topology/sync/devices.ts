import type { NetBoxClient } from 'porterbot/netbox';
import { groupBy, theOnly } from '../network/group';
import { type CustomFields, type Device, isEndpoint, type Network } from '../network/model';
import { portKey } from '../network/ports';
import type { Catalog } from './catalog';
import { identityDifferences, serialDifferences } from './disagreements';
import { isMatch, type Match, matchDevices } from './match';
import type { Creation, Plan, Ref } from './plan';
import { isSubinterface } from './port-records';
import { allMatching, type TemplateRecord, unlessForbidden } from './records';

const DEFAULT_SITE = 'Discovered';
const UNKNOWN = 'Unknown';
const [MAX_NAME, MAX_SERIAL] = [64, 50];
const ROLES = { switch: 'Switch', router: 'Router', 'access point': 'Access point', host: 'Host', phone: 'Phone' };

/** The comment on a new device that has a port-channel, by which a later sync knows that it may finish the device. */
export const CREATED_BY_SYNC = 'Created by topology sync.';

export interface SyncOptions {
  /** The site of new devices, in place of the inventory's. */
  site?: string;
  /** Creates no device that only its neighbours tell of. */
  scannedOnly?: boolean;
  /** Values of custom fields, for new objects to which the inventory gives none. */
  fields?: CustomFields;
}

/** A device's place in NetBox. */
export interface Placed {
  device: Ref;
  site: Ref & { name: string };
  /** Absent for a new device. */
  match?: Match;
  /** For a new device, the types of the ports that its device type gives it, by `portKey`. */
  typePorts?: Map<string, string>;
}

/** Phones, and hosts that name no model, come and go too often to be worth a record. */
export const isWorthCreating = (device: Device, { scannedOnly }: SyncOptions): boolean =>
  device.scanned ||
  (!scannedOnly &&
    device.kind !== 'phone' &&
    (Boolean(device.model) || (device.kind !== undefined && !isEndpoint(device))));

/** Notes the ports that each new device will get from its type. */
async function addTypePorts(netbox: NetBoxClient, types: Map<Placed, Ref>): Promise<void> {
  const ids = [...types.values()].flatMap(({ id }) => id ?? []);
  const read = allMatching<TemplateRecord>(
    netbox,
    'dcim/interface-templates',
    (await netbox.isAtLeast('4.0')) ? 'device_type_id' : 'devicetype_id',
    ids,
  );
  const ports = ((await unlessForbidden(read)) ?? []).filter((template) => !isSubinterface(template));
  const byType = groupBy(ports, ({ device_type }) => device_type?.id ?? 0);
  for (const [place, { id }] of types) {
    place.typePorts = new Map(byType.get(id ?? NaN)?.map(({ name, type }) => [portKey(name), type.value]));
  }
}

/** Finds each device in NetBox, or plans it. A device that is in conflict, or left out, has no place. */
export async function placeDevices(
  netbox: NetBoxClient,
  network: Network,
  plan: Plan,
  catalog: Catalog,
  options: SyncOptions,
): Promise<Map<Device, Placed>> {
  const devices = network.devices.filter(({ isNameCertain }) => isNameCertain);
  const siteOf = (device: Device): string | undefined => options.site ?? device.site;
  const matches = await matchDevices(netbox, devices, siteOf);
  const placed = new Map<Device, Placed>();
  for (const [device, match] of matches) {
    if (!isMatch(match)) {
      plan.conflicts.push(`${device.name}: ${match.problem}`);
      continue;
    }
    const { record } = match;
    placed.set(device, { device: record, site: catalog.find('site', record.site.name) ?? record.site, match });
    const serials = serialDifferences(device, match).filter(({ isBlank }) => !isBlank);
    plan.conflicts.push(...identityDifferences(device, match, siteOf(device)), ...serials.map(({ text }) => text));
  }

  const knownSite = (device: Device): string | undefined => placed.get(device)?.site.name ?? siteOf(device);
  const usualSite = theOnly(devices.flatMap((device) => (device.scanned && knownSite(device)) || []));
  const nextDoor = new Map(
    network.links.flatMap(({ ends }) => ends.map(({ device }, side) => [device, knownSite(ends[1 - side]!.device)])),
  );
  const types = new Map<Placed, Ref>();
  for (const device of devices.filter((one) => !matches.has(one) && isWorthCreating(one, options))) {
    const { name, kind, model, serial } = device;
    if (name.length > MAX_NAME) {
      plan.skipped.push(`${name}: NetBox takes names of up to ${MAX_NAME} characters.`);
      continue;
    }
    const site = catalog.get('site', siteOf(device) ?? usualSite ?? nextDoor.get(device) ?? DEFAULT_SITE);
    const type = catalog.deviceType(device.manufacturer ?? UNKNOWN, model ?? UNKNOWN);
    const role = catalog.get('role', device.role ?? ROLES[kind ?? 'switch']);
    const fields = (): Record<string, unknown> => ({
      name,
      site: site.id,
      device_type: type.id,
      role: role.id,
      serial: serial?.slice(0, MAX_SERIAL) ?? '',
      comments: device.ports?.bundles.length ? CREATED_BY_SYNC : undefined,
    });
    const label = `${name} (${model ?? 'unknown model'}) in ${site.name}`;
    const place = { site, device: plan.create('device', label, [site, type, role], fields, device) };
    placed.set(device, place);
    types.set(place, type);
    // A new site, type or role takes the values that it requires from its first device.
    for (const need of [site, role, type, ...(type.needs ?? [])])
      if (need.id === undefined) (need as Creation).source ??= device;
  }
  await addTypePorts(netbox, types);
  return placed;
}
