import { clip, UserError } from 'porterbot/logic';
import { someOf } from '../report';
import { type Device, type Network, vlanIds } from './model';
import { indexByName } from './names';
import { formatVlans } from './vlan-set';

/** The device that someone means by a name, with or without its domain. */
export function deviceNamed({ devices }: Network, typed: string): Device {
  const index = indexByName(devices);
  const found = index.find(typed.trim());
  if (found.length === 1) return found[0]!;
  const names = (some: Device[]): string => someOf(some.map(({ name }) => name));
  if (found.length) throw new UserError(`"${typed}" could mean ${names(found)}. Give the whole name.`);
  const alike = devices.filter(({ name }) => name.toLowerCase().includes(typed.toLowerCase()));
  throw new UserError(
    `The scan has no device called "${clip(typed, 100)}". It has ${names(alike.length ? alike : devices)}.`,
  );
}

export function requireVlan(network: Network, vlan: number): void {
  const ids = vlanIds(network);
  if (ids.includes(vlan)) return;
  const known = ids.length ? `These exist: ${someOf(formatVlans(ids).split(','), 30)}.` : 'No VLAN table was read.';
  throw new UserError(`No scanned switch has VLAN ${vlan}. ${known}`);
}
