import type { Device, Network } from '../network/model';

export interface ErrDisabledPort {
  device: string;
  port: string;
  description?: string;
  /** What shut it down, where the device says. */
  reason?: string;
}

/** A port-channel that is down, or that does not use all of its members. */
export interface PortChannelFault {
  device: string;
  port: string;
  isDown: boolean;
  suspended: string[];
}

export function errDisabledPorts({ devices }: Network): ErrDisabledPort[] {
  return devices.flatMap(({ name, ports }) =>
    (ports?.statuses ?? [])
      .filter(({ status }) => status === 'err-disabled')
      .map(({ interface: port, description, reason }) => ({ device: name, port, description, reason })),
  );
}

function faultsOn({ name, ports }: Device): PortChannelFault[] {
  return (ports?.bundles ?? []).flatMap(({ interface: port, members, isDown }) => {
    const isShut = (one: string): boolean => ports!.statusOf(one)?.status === 'disabled';
    // One that is shut down, or has no members, is unused on purpose.
    if (isShut(port) || members.every(isShut)) return [];
    const suspended = members.filter((member) => ports!.stateOf(member, port).outage === 'suspended');
    const fault = { device: name, port, isDown: isDown ?? ports!.statusOf(port)?.status === 'down', suspended };
    return fault.isDown || suspended.length ? [fault] : [];
  });
}

export const portChannelFaults = ({ devices }: Network): PortChannelFault[] => devices.flatMap(faultsOn);
