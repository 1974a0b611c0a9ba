import { UserError } from 'porterbot/logic';
import type { NetBoxClient, Query } from 'porterbot/netbox';
import { shown } from '../embed';
import { readTerms } from '../terms';
import { textOf, type Item, type Related } from './item';
import { DEVICE, INTERFACE, VM, VM_INTERFACE, type Kind } from './kinds';
import { findOne, idIn, isIn, matches, theOne } from './lookup';
import { isSamePort, partsOf } from './port-names';

const MAX_NAME_WORDS = 6;

const chassisOf = (device: Item): Related | undefined => (device.virtual_chassis as Related | null) ?? undefined;
const ownerKindOf = (kind: Kind): Kind => (kind === VM_INTERFACE ? VM : DEVICE);

/** The devices of this name, or else one member of each virtual chassis of this name. */
async function ownersNamed(netbox: NetBoxClient, kind: Kind, name: string): Promise<Item[]> {
  const found = await matches(netbox, kind, name);
  if (found.length > 0 || kind !== DEVICE || idIn(name)) return found;
  const [, stack = name, place] = /^(.+)@([^@]+)$/.exec(name) ?? [];
  // A token that may see devices need not have permission for virtual chassis, so the members are asked for.
  const query = { ...DEVICE.always, virtual_chassis_member: true, fields: 'id,display,site,virtual_chassis' };
  const members = (await netbox.all<Item>(DEVICE.path, query)).filter(
    (device) => chassisOf(device)?.name?.toLowerCase() === stack.toLowerCase() && (!place || isIn(device, place)),
  );
  const byChassis = new Map(members.reverse().map((device) => [chassisOf(device)!.id, { ...device, isStack: true }]));
  return [...byChassis.values()];
}

/** The device, stack or virtual machine that a name means, for looking up its interfaces of this kind. */
export async function findOwner(netbox: NetBoxClient, kind: Kind, name: string): Promise<Item> {
  return theOne(netbox, ownerKindOf(kind), name, await ownersNamed(netbox, ownerKindOf(kind), name));
}

/** The filter for the interfaces of a virtual machine, a device, or the whole stack that a device is in. */
export function portsOf(kind: Kind, owner: Item): Query {
  if (kind === VM_INTERFACE) return { virtual_machine_id: owner.id };
  return chassisOf(owner) ? { virtual_chassis_id: chassisOf(owner)!.id } : { device_id: owner.id };
}

const preferring = (ports: Item[], test: (port: Item) => boolean): Item[] =>
  ports.some(test) ? ports.filter(test) : ports;

/** The one interface that a full or short name means. Where members of a stack share a name, the named member's. */
export async function findPort(netbox: NetBoxClient, kind: Kind, owner: Item, typed: string): Promise<Item> {
  const name = typed.trim();
  const within = portsOf(kind, owner);
  const { number } = partsOf(name);
  if (idIn(name) || !name) return findOne(netbox, kind, name, within);
  const filter = number ? { name__isw: [...name][0], name__iew: number } : { name__ie: name };
  const isExact = (port: Item): boolean => textOf(port.name).toLowerCase() === name.toLowerCase();
  const alike = (await netbox.all<Item>(kind.path, { ...within, ...filter })).filter(
    (port) => isExact(port) || isSamePort(name, textOf(port.name)),
  );
  const own = preferring(alike, ({ device }) => !owner.isStack && device?.id === owner.id);
  return theOne(netbox, kind, name, preferring(own, isExact), within);
}

/** The interface that `sw1 Gi1/0/1` or `id:7` means. Either name may hold spaces. */
async function findOwnerAndPort(netbox: NetBoxClient, kind: Kind, text: string): Promise<Item> {
  if (idIn(text)) return findOne(netbox, kind, text);
  const ownerKind = ownerKindOf(kind);
  const words = readTerms(text).map(({ value }) => value);
  if (words.length < 2) {
    throw new UserError(`Name the ${ownerKind.noun} and then its ${kind.noun}, such as \`core-1 Ethernet1\`.`);
  }
  const splits = words.slice(1, MAX_NAME_WORDS + 1).map(async (_, at) => {
    const name = words.slice(0, at + 1).join(' ');
    return { name, port: words.slice(at + 1).join(' '), owners: await ownersNamed(netbox, ownerKind, name) };
  });
  const all = await Promise.all(splits);
  const fitting = all.filter(({ owners }) => owners.length > 0);
  if (fitting.length > 1) {
    const names = fitting.map(({ name }) => `**${shown(name)}**`).join(' or ');
    throw new UserError(`Is the ${ownerKind.noun} ${names}? Put its name in quotes, or give its id.`);
  }
  const { name, port, owners } = fitting[0] ?? all[0]!;
  return findPort(netbox, kind, await theOne(netbox, ownerKind, name, owners), port);
}

export const isPortKind = (kind: Kind): boolean => kind === INTERFACE || kind === VM_INTERFACE;

/** The one object of any kind that a member means. An interface goes by its device's name and its own. */
export const findObject = (netbox: NetBoxClient, kind: Kind, name: string): Promise<Item> =>
  isPortKind(kind) ? findOwnerAndPort(netbox, kind, name) : findOne(netbox, kind, name);

export const isLag = (port: Item): boolean => (port.type as { value?: string } | undefined)?.value === 'lag';

/** The members of a port-channel, on any member of a stack. */
export const membersOf = (netbox: NetBoxClient, lag: Item): Promise<Item[]> =>
  netbox.all<Item>(INTERFACE.path, { lag_id: lag.id });
