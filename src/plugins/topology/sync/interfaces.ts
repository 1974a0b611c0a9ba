import type { Device } from '../network/model';
import { portKey, portName } from '../network/ports';
import { findPlatform } from '../parse';
import { CREATED_BY_SYNC, type Placed } from './devices';
import type { Plan, Ref } from './plan';
import type { PortRecords } from './port-records';
import type { DeviceRecord } from './records';

/** The usual type for a port's name. A name such as `Ethernet1` tells no speed. */
const TYPES: [RegExp, string][] = [
  [/^fastethernet/, '100base-tx'],
  [/^(?:gigabitethernet|ge-)/, '1000base-t'],
  [/^twogigabitethernet/, '2.5gbase-t'],
  [/^fivegigabitethernet/, '5gbase-t'],
  [/^(?:tengigabitethernet|xgigabitethernet|xe-)/, '10gbase-x-sfpp'],
  [/^twentyfivegige/, '25gbase-x-sfp28'],
  [/^fortygigabitethernet/, '40gbase-x-qsfpp'],
  [/^hundredgige/, '100gbase-x-qsfp28'],
];

/** NetBox lets a port be in a port-channel of its own device, or of its virtual chassis. */
const mayBundle = (a?: DeviceRecord, b?: DeviceRecord): boolean =>
  a === b || (a?.virtual_chassis?.id ?? NaN) === b?.virtual_chassis?.id;

/** Finds the interfaces that a sync needs, and plans those that NetBox lacks. */
export class InterfacePlanner {
  readonly #planned = new Map<string, Ref>();

  constructor(
    private readonly plan: Plan,
    private readonly placed: Map<Device, Placed>,
    private readonly records: PortRecords,
  ) {}

  /** The interface of a port: NetBox's, the one that a new device gets from its type, or a planned one. */
  get(device: Device, port: string, bundle?: string, kind: 'interface' | 'port-channel' = 'interface'): Ref {
    const place = this.records.placeOf(device, port);
    const key = `${device.name}\n${portKey(port)}`;
    const known = place?.record ?? this.#planned.get(key);
    if (known) return known;
    const { device: whole, typePorts } = this.placed.get(device)!;
    const ref = typePorts?.has(portKey(port))
      ? this.plan.expectFromType(whole, port)
      : this.#create(kind, device, place?.member ?? whole, port, bundle);
    this.#planned.set(key, ref);
    return ref;
  }

  /**
   * Puts the ports that a device gets from its type in their port-channels. It also does so for a device that an
   * earlier sync created, which may have been cut short, but never for one that someone else did.
   */
  joinPortChannels(): void {
    for (const [device, { match, typePorts }] of this.placed) {
      if (match && !match.record.comments?.includes(CREATED_BY_SYNC)) continue;
      const fullName = (port: string): string => portName(port, findPlatform(device.platform ?? ''));
      for (const bundle of device.ports?.bundles ?? []) {
        for (const port of bundle.members.map(fullName)) {
          const record = this.records.placeOf(device, port)?.record;
          if (record ? record.lag : !typePorts?.has(portKey(port))) continue;
          const name = fullName(bundle.interface);
          const [member, lag] = [this.get(device, port), this.#portChannel(device, port, name)];
          if (!lag) continue;
          const label = `${device.name} ${port} in ${name}`;
          const step = this.plan.create('port-channel member', label, [member, lag], () => ({ lag: lag.id }), device);
          step.updates = member;
        }
      }
    }
  }

  #create(kind: 'interface' | 'port-channel', device: Device, owner: Ref, port: string, bundle?: string): Ref {
    const lag = bundle ? this.#portChannel(device, port, bundle) : undefined;
    const type = kind === 'port-channel' ? 'lag' : (TYPES.find(([name]) => name.test(portKey(port)))?.[1] ?? 'other');
    const fields = (): Record<string, unknown> => ({ device: owner.id, name: port, type, lag: lag?.id });
    return this.plan.create(kind, `${device.name} ${port}`, lag ? [owner, lag] : [owner], fields, device);
  }

  #portChannel(device: Device, port: string, name: string): Ref | undefined {
    const [own, lags] = [port, name].map((each) => this.records.placeOf(device, each)?.member);
    if (mayBundle(own, lags)) return this.get(device, name, undefined, 'port-channel');
    this.plan.skipped.push(
      `${device.name} ${port} in ${name}: NetBox does not have the two on one device or virtual chassis.`,
    );
    return undefined;
  }
}
