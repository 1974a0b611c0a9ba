import { code, UserError } from 'porterbot/logic';
import { NetBoxError, type NetBoxClient, type Query } from 'porterbot/netbox';
import { listed, shown } from '../embed';
import { readAddress } from './address';
import { textOf, type Item, type Related } from './item';
import { IP, RANGE, VLAN, type Kind } from './kinds';
import { rowOf } from './row';

/** A range goes by its first address, or as NetBox displays it: `10.0.0.100-199/24`. */
async function rangesStarting(name: string, ask: (filter: Query) => Promise<Item[]>): Promise<Item[]> {
  const shownWhole = name.includes('-');
  const host = readAddress(name.split('-')[0]!.trim())?.host;
  const found = host ? await ask({ q: `${host}/` }) : [];
  return found.filter(
    ({ start_address, display }) => textOf(start_address).startsWith(`${host}/`) && (!shownWhole || display === name),
  );
}

/** The objects that have exactly this name, address or number. */
async function candidates(netbox: NetBoxClient, kind: Kind, typed: string, within: Query): Promise<Item[]> {
  const name = typed.trim();
  const address = readAddress(name);
  const ask = (filter: Query): Promise<Item[]> => netbox.all<Item>(kind.path, { ...kind.always, ...within, ...filter });
  if (kind === IP && address) return ask({ address: address.masked ?? address.host });
  if (kind === RANGE) return rangesStarting(name, ask);
  if (kind === VLAN && /^\d{1,4}$/.test(name)) return ask({ vid: Number(name) });
  const { nameField } = kind;
  if (!nameField) return address ? ask({ prefix: address.masked ?? address.alone }) : [];
  // NetBox lists everything for a filter that is blank or unknown to it, and one of these may be written to.
  const found = name ? await ask({ [`${nameField}__ie`]: name }) : [];
  return found.filter((item) => textOf(item[nameField]).toLowerCase() === name.toLowerCase());
}

export function isIn(item: Item, place: string): boolean {
  const places = ['site', 'scope', 'vrf', 'cluster', 'group', 'provider'].map((field) => item[field] as Related | null);
  return places.some((each) => [each?.name, each?.slug].some((name) => name?.toLowerCase() === place.toLowerCase()));
}

export const idIn = (name: string): string | undefined => /^id:(\d{1,15})$/i.exec(name)?.[1];

/** Every object that `name`, `name@site` or `id:7` can mean. */
export async function matches(netbox: NetBoxClient, kind: Kind, name: string, within: Query = {}): Promise<Item[]> {
  const id = idIn(name);
  if (id) {
    const { results } = await netbox.page<Item>(kind.path, { ...kind.always, ...within, id });
    return results.filter((item) => item.id === Number(id));
  }
  const found = await candidates(netbox, kind, name, within);
  const at = name.lastIndexOf('@');
  if (found.length > 0 || at < 1) return found;
  return (await candidates(netbox, kind, name.slice(0, at), within)).filter((item) => isIn(item, name.slice(at + 1)));
}

async function nearMisses(netbox: NetBoxClient, kind: Kind, q: string, within: Query): Promise<string> {
  try {
    const { results } = await netbox.page<Item>(kind.path, { ...within, q, brief: 1, limit: 5 });
    return results.map(({ display }) => code(display)).join(', ');
  } catch (error) {
    if (error instanceof NetBoxError) return '';
    throw error;
  }
}

/** The one object that was found for a name. Where several fit, it asks which, and never picks. */
export async function theOne(
  netbox: NetBoxClient,
  kind: Kind,
  name: string,
  found: Item[],
  within: Query = {},
): Promise<Item> {
  if (found[0] && found.length === 1) return found[0];
  if (found.length === 0) {
    const near = await nearMisses(netbox, kind, name, within);
    const advice = near ? `Did you mean ${near}?` : 'Check the name with `search`.';
    throw new UserError(`NetBox has no ${kind.noun} called **${shown(name)}**. ${advice}`);
  }
  const rows = found.map((item) => `\`id:${item.id}\` ${rowOf(netbox, kind, item)}`);
  throw new UserError(
    `More than one ${kind.noun} is called **${shown(name)}**. Which do you mean? ` +
      `Run the command again with its id in place of the name.\n${listed(rows, 1500)}`,
  );
}

/** The one object that `name`, `name@site` or `id:7` means. */
export async function findOne(netbox: NetBoxClient, kind: Kind, name: string, within: Query = {}): Promise<Item> {
  return theOne(netbox, kind, name, await matches(netbox, kind, name, within), within);
}
