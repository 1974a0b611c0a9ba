import { theOnly } from '../network/group';
import type { Device } from '../network/model';
import { realSerialsOf, serialOf } from './device-records';
import type { Match } from './match';
import { type DeviceRecord, isInSite } from './records';

/** What NetBox says of a matched device's name and site, where that is not what the scan says. */
export function identityDifferences(device: Device, { record, hasOtherName }: Match, site?: string): string[] {
  const chassis = record.virtual_chassis ? ` of the virtual chassis "${record.virtual_chassis.name}"` : '';
  const isElsewhere = site !== undefined && device.scanned && !isInSite(record, site);
  if (!hasOtherName)
    return isElsewhere ? [`${device.name}: NetBox has it in ${record.site.name}, not in ${site}.`] : [];
  return [
    `${device.name}: NetBox calls the device with its serial number ${record.serial} "${record.display}"${chassis}, in ${record.site.name}.`,
  ];
}

/** The record of a stack's member: the one with its serial number, or else with its position. */
export function memberRecord(device: Device, members: DeviceRecord[], number: number): DeviceRecord | undefined {
  const serial = device.members?.find((member) => member.number === number)?.serial?.toUpperCase();
  return (
    theOnly(members.filter((record) => serialOf(record) === serial)) ??
    theOnly(members.filter(({ vc_position }) => vc_position === number))
  );
}

export interface SerialDifference {
  text: string;
  /** NetBox has no serial number there, which contradicts nothing. */
  isBlank: boolean;
}

function differenceOf(subject: string, serial: string, record: DeviceRecord): SerialDifference[] {
  if (serialOf(record) === serial.toUpperCase()) return [];
  const text = `${subject}: its serial number is ${serial}, but NetBox has ${record.serial || 'none'}.`;
  return [{ text, isBlank: !record.serial }];
}

/** Compares serial numbers, member by member where both sides tell a stack's members apart. */
export function serialDifferences(device: Device, { record, members }: Match): SerialDifference[] {
  const serials = realSerialsOf(device);
  const scanned = device.members?.filter(({ serial }) => serial) ?? [];
  if (!scanned.length || (members.length === 1 && !record.virtual_chassis)) {
    if (!serials.length || members.some((member) => serials.includes(serialOf(member)))) return [];
    // The switch gives its active member's, which may be one that has none in NetBox.
    return differenceOf(device.name, device.serial ?? serials[0]!, members.find(({ serial }) => !serial) ?? record);
  }
  const paired = scanned.map((member) => ({ ...member, found: memberRecord(device, members, member.number) }));
  const ofScanned = paired.flatMap(({ number, serial, found }) =>
    found
      ? differenceOf(`${device.name}, member ${number} (${found.display})`, serial!, found)
      : [
          {
            text: `${device.name}: NetBox lacks its member ${number}, with the serial number ${serial}.`,
            isBlank: false,
          },
        ],
  );
  const isWhole = scanned.length === device.members!.length;
  const extra = members.filter((member) => isWhole && !paired.some(({ found }) => found === member));
  return [
    ...ofScanned,
    ...extra.map(({ display }) => ({
      text: `${device.name}: NetBox's ${display} is not in the stack.`,
      isBlank: false,
    })),
  ];
}
