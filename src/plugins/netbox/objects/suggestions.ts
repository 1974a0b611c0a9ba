import type { NetBoxClient, Query } from 'porterbot/netbox';
import { oneLine } from '../embed';
import type { Item, Related, Tag } from './item';
import { DEVICE, KINDS, SITE, TENANT, VRF, type Kind } from './kinds';
import { findOwner, portsOf } from './ports';
import { partsOf } from './port-names';
import { detailsOf } from './row';

export interface Suggestion {
  name: string;
  value: string;
}

const MAX_SUGGESTIONS = 25;
const MAX_LENGTH = 100;
/** Discord waits three seconds for suggestions. */
const withTimeout = (): AbortSignal => AbortSignal.timeout(2500);

/** Each value is an id, so that a choice between two objects of one name is kept. */
export async function suggestObjects(
  netbox: NetBoxClient,
  kind: Kind,
  typed: string,
  within: Query = {},
): Promise<Suggestion[]> {
  const { results } = await netbox.page<Item>(
    kind.path,
    { ...kind.always, ...within, q: typed, limit: MAX_SUGGESTIONS },
    withTimeout(),
  );
  return results.map((item) => ({
    name: oneLine([item.display, ...detailsOf(kind, item)].join(' · '), MAX_LENGTH),
    value: `id:${item.id}`,
  }));
}

/** The interfaces of a device, its stack or a virtual machine. A short name is looked for by its number. */
export async function suggestPorts(
  netbox: NetBoxClient,
  kind: Kind,
  owner: string,
  typed: string,
): Promise<Suggestion[]> {
  const within = portsOf(kind, await findOwner(netbox, kind, owner));
  const found = await suggestObjects(netbox, kind, typed, within);
  const { type, number } = partsOf(typed);
  return found.length > 0 || !number ? found : suggestObjects(netbox, kind, number, { ...within, name__isw: type[0] });
}

export async function suggestTags(netbox: NetBoxClient, typed: string): Promise<Suggestion[]> {
  const { results } = await netbox.page<Tag>(
    'extras/tags',
    { q: typed, brief: 1, limit: MAX_SUGGESTIONS },
    withTimeout(),
  );
  return results.map(({ name, slug }) => ({
    name: oneLine(name, MAX_LENGTH),
    value: name.length > MAX_LENGTH ? slug : name,
  }));
}

const LISTS: Record<string, string | undefined> = {
  '': DEVICE.path,
  'site:': SITE.path,
  'tag:': 'extras/tags',
  'role:': DEVICE.roles,
  'tenant:': TENANT.path,
  'vrf:': VRF.path,
};

/** Completes the last word: a filter's value, or else the name of a device. What was typed stays the first choice. */
export async function suggestSearches(netbox: NetBoxClient, typed: string): Promise<string[]> {
  const [, start = '', key = '', q = ''] =
    /^(.*\s|)((?:site|tag|role|tenant|vrf|type):|)(\S*)$/is.exec(typed.slice(0, MAX_LENGTH)) ?? [];
  const path = LISTS[key.toLowerCase()];
  const found =
    path && (await netbox.page<Related>(path, { q, brief: 1, limit: MAX_SUGGESTIONS }, withTimeout())).results;
  const words = found
    ? found.flatMap(({ slug, name }) => slug ?? name ?? [])
    : KINDS.map(({ word }) => word).filter((word) => word.startsWith(q));
  return [...new Set([typed, ...words.map((word) => start + key + (key && word.includes(' ') ? `"${word}"` : word))])];
}
