import type { NetBoxClient } from 'porterbot/netbox';
import { groupBy, theOnly } from '../network/group';
import type { Device } from '../network/model';
import { isLagPort, isManagementPort, portKey } from '../network/ports';
import { memberRecord } from './disagreements';
import type { Match } from './match';
import { type DeviceRecord, type InterfaceRecord, interfacesOf } from './records';

export const interfaceKey = (device: number | undefined, name: string): string => `${device} ${portKey(name)}`;

/** `ge-0/0/1.0` shares its key with `ge-0/0/1`, and must not stand in for it. */
export const isSubinterface = ({ name }: { name: string }): boolean => /\.\d+$/.test(name);

/** Where a port is in NetBox, or belongs. */
export interface PortPlace {
  member: DeviceRecord;
  record?: InterfaceRecord;
}

/** NetBox's interfaces of the devices that a scan was matched to. */
export class PortRecords {
  readonly #byKey: Map<string, InterfaceRecord[]>;

  private constructor(
    private readonly matches: Map<Device, Match>,
    readonly all: InterfaceRecord[],
  ) {
    const ports = all.filter((record) => !isSubinterface(record));
    this.#byKey = groupBy(ports, ({ device, name }) => interfaceKey(device.id, name));
  }

  static async read(netbox: NetBoxClient, matches: Map<Device, Match>): Promise<PortRecords> {
    const ids = [...matches.values()].flatMap(({ members }) => members.map(({ id }) => id));
    return new PortRecords(matches, await interfacesOf(netbox, ids));
  }

  /**
   * In a stack, a port is on the member that has it. Where none has it, or several do because each got the ports of
   * its type, the number in its name tells. It gives nothing for a device that NetBox lacks, or if nothing tells.
   */
  placeOf(device: Device, port: string): PortPlace | undefined {
    const match = this.matches.get(device);
    if (!match) return undefined;
    const places = match.members.map((member) => ({ member, record: this.#recordOn(member, port) }));
    const holders = places.filter(({ record }) => record);
    const sure = theOnly(holders) ?? theOnly(match.record.virtual_chassis && device.members ? [] : places);
    if (sure) return sure;

    const key = portKey(port);
    const number = isLagPort(key) || isManagementPort(key) ? undefined : /^\D*(\d+)\//.exec(key)?.[1];
    const numbered = number === undefined ? undefined : memberRecord(device, match.members, Number(number));
    const candidates = holders.length ? holders : places;
    const master = match.members.find(({ id }) => id === match.record.virtual_chassis?.master?.id) ?? match.record;
    const member = number === undefined ? master : numbered;
    return (
      candidates.find((place) => place.member === member) ?? theOnly(holders.filter(({ record }) => record!.cable))
    );
  }

  #recordOn(member: DeviceRecord, port: string): InterfaceRecord | undefined {
    const alike = this.#byKey.get(interfaceKey(member.id, port));
    return alike?.find(({ cable }) => cable) ?? alike?.find(({ name }) => name === port) ?? alike?.[0];
  }
}
