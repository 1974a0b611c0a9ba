import type { NetBoxClient } from 'porterbot/netbox';
import { fitting, linked, shown } from '../embed';
import { textOf, type Item } from './item';
import type { Kind } from './kinds';

/** Ten rows fit in a page. */
const MAX_ROW_LENGTH = 390;

/** What tells an object from others like it. A status is worth a mention only when it is not the usual one. */
export function detailsOf(kind: Kind, item: Item): string[] {
  const { value = '' } = (item.status ?? {}) as { value?: string };
  const status = ['active', 'connected'].includes(value) ? undefined : item.status;
  return [...kind.row.map((field) => item[field]), status].map(textOf).filter(Boolean);
}

export const linkTo = (netbox: NetBoxClient, kind: Kind, item: Item): string =>
  linked(item.display, netbox.link(kind.path, item.id));

/** One line about an object, which starts with a link to it. Details that would make it too long are left out. */
export function rowOf(netbox: NetBoxClient, kind: Kind, item: Item, room = MAX_ROW_LENGTH): string {
  const link = linkTo(netbox, kind, item);
  const details = detailsOf(kind, item).map((text) => `· ${shown(text, 80)}`);
  return [link, ...fitting(details, Math.min(room, MAX_ROW_LENGTH) - link.length - 1)].join(' ');
}
