import type { NetBoxClient, Query } from 'porterbot/netbox';
import { oneLine } from '../embed';
import type { Item, Related, Tag } from './item';
import { DEVICE, INTERFACE, KINDS, type Kind } from './kinds';
import { findOne } from './lookup';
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

export async function suggestInterfaces(netbox: NetBoxClient, device: string, typed: string): Promise<Suggestion[]> {
  return suggestObjects(netbox, INTERFACE, typed, { device_id: (await findOne(netbox, DEVICE, device)).id });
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

/** Completes the last word: a filter's value, or else the name of a device. What was typed stays the first choice. */
export async function suggestSearches(netbox: NetBoxClient, typed: string): Promise<string[]> {
  const [, start = '', key = '', q = ''] =
    /^(.*\s|)((?:site|tag|role|type):|)(\S*)$/is.exec(typed.slice(0, MAX_LENGTH)) ?? [];
  const path = { '': DEVICE.path, 'site:': 'dcim/sites', 'tag:': 'extras/tags', 'role:': DEVICE.roles }[
    key.toLowerCase()
  ];
  const found =
    path && (await netbox.page<Related>(path, { q, brief: 1, limit: MAX_SUGGESTIONS }, withTimeout())).results;
  const words = found
    ? found.flatMap(({ slug, name }) => slug ?? name ?? [])
    : KINDS.map(({ word }) => word).filter((word) => word.startsWith(q));
  return [...new Set([typed, ...words.map((word) => start + key + word)])];
}
