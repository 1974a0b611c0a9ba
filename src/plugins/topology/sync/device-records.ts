import type { NetBoxClient } from 'porterbot/netbox';
import { groupBy } from '../network/group';
import { type Device, serialsOf } from '../network/model';
import { NameIndex } from '../network/names';
import { allMatching, DEVICE_QUERY, type DeviceRecord } from './records';

/** What virtual switches and some makers print where a serial number belongs. */
const NO_SERIAL = /^(?:N\/?A|NONE|NULL|UNKNOWN|NOT .*|TO BE .*|TBD|0*|X+|-+|0?1234567890?)$/;

export const realSerialsOf = (device: Device): string[] =>
  serialsOf(device).filter((serial) => !NO_SERIAL.test(serial));
export const serialOf = (record: DeviceRecord): string => record.serial.trim().toUpperCase();
export const namesOf = (device: Device): string[] => [device.name, ...(device.aliases ?? [])];

/** The devices in NetBox that those of a scan could be. */
export class DeviceRecords {
  readonly #byName: NameIndex<[name: string, record: DeviceRecord]>;
  readonly #bySerial: Map<string, DeviceRecord[]>;
  readonly #byChassis: Map<number | undefined, DeviceRecord[]>;

  private constructor(records: DeviceRecord[]) {
    this.#bySerial = groupBy(records, serialOf);
    this.#byChassis = groupBy(records, (record) => record.virtual_chassis?.id);
    const names = records.flatMap((record) =>
      [record.name, this.masterOf(record) === record && record.virtual_chassis?.name].flatMap(
        (name): [string, DeviceRecord][] => (name ? [[name, record]] : []),
      ),
    );
    this.#byName = new NameIndex(names.map((entry) => [entry[0], entry]));
  }

  static async read(netbox: NetBoxClient, devices: Device[]): Promise<DeviceRecords> {
    const labels = devices.flatMap(namesOf).map((name) => name.split('.', 1)[0]!.toLowerCase());
    const lists = await Promise.all([
      allMatching<DeviceRecord>(netbox, 'dcim/devices', 'name__isw', labels, DEVICE_QUERY),
      allMatching<DeviceRecord>(netbox, 'dcim/devices', 'serial', devices.flatMap(realSerialsOf), DEVICE_QUERY),
      // Each member names its chassis, so the token needs no permission for virtual chassis.
      netbox.all<DeviceRecord>('dcim/devices', { ...DEVICE_QUERY, virtual_chassis_member: true }),
    ]);
    const records = new Map(lists.flat().map((record) => [record.id, record]));
    return new DeviceRecords([...records.values()].sort((a, b) => a.id - b.id));
  }

  /** Those that a host name can mean, each with its name. A virtual chassis's name leads to its master. */
  named(name: string): [name: string, record: DeviceRecord][] {
    return this.#byName.find(name);
  }

  withSerial(serial: string): DeviceRecord[] {
    return this.#bySerial.get(serial) ?? [];
  }

  /** The members of a record's virtual chassis, or the record alone. */
  membersOf(record: DeviceRecord): DeviceRecord[] {
    return record.virtual_chassis ? this.#byChassis.get(record.virtual_chassis.id)! : [record];
  }

  /** A chassis need not have a master, and its first member then stands for it. */
  masterOf(record: DeviceRecord): DeviceRecord {
    const members = this.membersOf(record);
    return members.find(({ id }) => id === record.virtual_chassis?.master?.id) ?? members[0]!;
  }
}
