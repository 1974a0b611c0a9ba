import type { NetBoxClient } from 'porterbot/netbox';
import { groupBy, theOnly } from '../network/group';
import type { Device } from '../network/model';
import { NameIndex } from '../network/names';
import { someOf } from '../report';
import { DeviceRecords, namesOf, realSerialsOf, serialOf } from './device-records';
import { type DeviceRecord, isInSite } from './records';

/** What a device of the scan is in NetBox. */
export interface Match {
  record: DeviceRecord;
  /** The records that hold its ports: for a stack, one for each member. `record` is among them. */
  members: DeviceRecord[];
  /** Whether only its serial number led there. */
  hasOtherName: boolean;
}

/** Why none of a device's possible records can be picked. */
export interface Ambiguity {
  problem: string;
  candidates: DeviceRecord[];
}

export const isMatch = (found: Match | Ambiguity): found is Match => 'record' in found;

const placesOf = (records: DeviceRecord[]): string =>
  someOf(records.map(({ display, site }) => `${display} in ${site.name}`));

interface Context {
  records: DeviceRecords;
  scanned: NameIndex<Device>;
  /** The serial numbers that only this device has. Virtual switches often share one. */
  serials: string[];
  site?: string;
}

function matchByName(
  device: Device,
  { records, scanned, serials, site }: Context,
): DeviceRecord | Ambiguity | undefined {
  const found = namesOf(device)
    .flatMap((name) => records.named(name))
    .filter(([name]) => scanned.find(name).includes(device));
  // The name of a chassis and that of one of its members are one candidate.
  const named = [...new Map(found.map(([, record]) => [records.masterOf(record), record])).values()];
  if (!named.length) return undefined;
  const hasSerial = (record: DeviceRecord): boolean =>
    records.membersOf(record).some((member) => serials.includes(serialOf(member)));
  const match =
    theOnly(named.filter(hasSerial)) ??
    theOnly(named.filter((record) => isInSite(record, site))) ??
    (site === undefined || !device.scanned ? theOnly(named) : undefined);
  if (!match) {
    const advice = `Name the site that is meant, or add the device${site ? ` to ${site}` : ''} by hand.`;
    return { problem: `NetBox has ${placesOf(named)}. ${advice}`, candidates: named };
  }
  const [name] = found.find(([, record]) => record === match)!;
  const rivals = scanned.find(name).map((rival) => rival.name);
  if (rivals.length === 1 || hasSerial(match)) return match;
  return { problem: `NetBox's ${name} could be ${someOf(rivals)}. Give it its full name there.`, candidates: [match] };
}

function matchOne(device: Device, context: Context): Match | Ambiguity | undefined {
  const { records, serials } = context;
  const named = matchByName(device, context);
  const bySerial = serials.map((serial) => records.withSerial(serial));
  const holders = bySerial.flat();
  // A stack's members are also found where NetBox has them as devices without a chassis.
  const members = [
    ...new Set(bySerial.flatMap((some) => theOnly(some) ?? []).flatMap((one) => records.membersOf(one))),
  ];

  if (named && 'id' in named) {
    const own = records.membersOf(named);
    if (!holders.length || holders.some((holder) => own.includes(holder))) {
      return { record: named, members: [...new Set([...own, ...members])], hasOtherName: false };
    }
    const problem = `its name is that of NetBox's ${placesOf([named])}, but its serial number is that of ${placesOf(holders)}.`;
    return { problem, candidates: [named, ...holders] };
  }
  if (!holders.length) return named;
  if (bySerial.some((some) => some.length > 1)) {
    return { problem: `NetBox has its serial number on ${placesOf(holders)}. Leave it on one.`, candidates: holders };
  }
  return { record: holders[0]!, members, hasOtherName: true };
}

/** Gives each record to one device. The members of a chassis that are scanned apart, as a vPC pair is, stay apart. */
function settleClaims(matches: Map<Device, Match | Ambiguity>): void {
  const matched = [...matches].flatMap(([device, match]) => (isMatch(match) ? [{ device, match }] : []));
  const claims = groupBy(matched, ({ match }) => match.record);
  for (const [record, rivals] of claims) {
    const owner =
      theOnly(rivals) ?? theOnly(rivals.filter(({ device }) => realSerialsOf(device).includes(serialOf(record))));
    for (const rival of rivals.filter((one) => one !== owner)) {
      const others = someOf(rivals.filter((one) => one !== rival).map(({ device }) => device.name));
      const problem = `NetBox's ${record.display} ${owner ? 'has the serial number of' : 'could also be'} ${owner?.device.name ?? others}.`;
      matches.set(rival.device, { problem, candidates: [record] });
    }
  }
  for (const { match } of matched) {
    match.members = match.members.filter((member) => member === match.record || !claims.has(member));
  }
}

/** NetBox's records of each device that has any, found by name, virtual chassis and serial number. */
export async function matchDevices(
  netbox: NetBoxClient,
  devices: Device[],
  siteOf: (device: Device) => string | undefined,
): Promise<Map<Device, Match | Ambiguity>> {
  const records = await DeviceRecords.read(netbox, devices);
  const scanned = new NameIndex(
    devices.flatMap((device) => namesOf(device).map((name): [string, Device] => [name, device])),
  );
  const uses = groupBy(devices.flatMap(realSerialsOf), (serial) => serial);
  const matches = new Map<Device, Match | Ambiguity>();
  for (const device of devices) {
    const serials = realSerialsOf(device).filter((serial) => uses.get(serial)!.length === 1);
    const match = matchOne(device, { records, scanned, serials, site: siteOf(device) });
    if (match) matches.set(device, match);
  }
  settleClaims(matches);
  return matches;
}
