import { listOf, UserError } from 'porterbot/logic';
import type { NetBoxChange } from 'porterbot/netbox';
import { shown } from '../embed';
import { findKind } from '../objects/kinds';
import { readTerms } from '../terms';
import { modelNamed } from './models';
import { ACTIONS, fieldsOf } from './payload';

const KEYS = ['type', 'event', 'site', 'tag'] as const;
type Key = (typeof KEYS)[number];

/** A change passes if it has one of the values of every key that is given. Values are in lower case. */
export type FeedFilter = Partial<Record<Key, readonly string[]>>;

const eventNamed = (word: string): string | undefined =>
  ACTIONS.find((action) => action === word || action === `${word}d`);

function typeNamed(word: string): string | undefined {
  return /^\w+\.\w+$/.test(word) ? word : (findKind(word)?.model ?? modelNamed(word));
}

function checked(key: Key | undefined, word: string): [Key, string] {
  if (key === 'site' || key === 'tag') return [key, word];
  const event = key !== 'type' && eventNamed(word);
  const type = key !== 'event' && typeNamed(word);
  if (event) return ['event', event];
  if (type) return ['type', type];
  const advice = {
    event: `an event. Use ${listOf(
      ACTIONS.map((action) => `\`${action}\``),
      'or',
    )}`,
    type: "a type that I know. Use one such as `device`, or NetBox's full name for it, such as `dcim.powerfeed`",
    any: 'a filter. Write filters like `type:device event:deleted site:oslo tag:critical`',
  };
  throw new UserError(`**${shown(word)}** is not ${advice[key ?? 'any']}.`);
}

/** Reads `type:device,rack event:deleted site:"New York"`. A type or an event may also stand alone. */
export function readFilter(text: string): FeedFilter {
  const filter: FeedFilter = {};
  for (const term of readTerms(text, KEYS)) {
    const value = term.value.toLowerCase();
    // The name of a site or tag may have a comma in it, but then it has a space too.
    for (const word of value.includes(' ') ? [value] : value.split(',').filter(Boolean)) {
      const [key, known] = checked(term.key, word);
      filter[key] = [...new Set([...(filter[key] ?? []), known])].sort();
    }
  }
  return filter;
}

/** The filter as a member would type it. Equal filters give equal text. */
export function filterText(filter: FeedFilter): string {
  const terms = KEYS.flatMap(
    (key) => filter[key]?.map((value) => `${key}:${value.includes(' ') ? `"${value}"` : value}`) ?? [],
  );
  return terms.join(' ');
}

/** The site that an object names itself. */
export function ownSite({ model, data }: NetBoxChange): unknown {
  if (model === 'site') return data;
  if (data.scope_type === 'dcim.site') return data.scope;
  return data.site ?? (data.termination_type === 'dcim.site' ? data.termination : undefined);
}

function namesOf(objects: unknown[]): unknown[] {
  return objects.flatMap((each) => (typeof each === 'string' ? each : [fieldsOf(each)?.name, fieldsOf(each)?.slug]));
}

/** `sites` are those that the change touches beside the object's own: the one it left, or that of its device. */
export function passes(filter: FeedFilter, change: NetBoxChange, sites: readonly unknown[] = []): boolean {
  const { action, app, model, data, fields } = change;
  const has: Record<Key, () => unknown[]> = {
    type: () => [model, `${app}.${model}`],
    event: () => [action],
    site: () => namesOf([ownSite(change), ...sites]),
    // A change that removes a tag also passes a filter on that tag.
    tag: () => namesOf([data.tags, fields.find(({ field }) => field === 'tags')?.from].flat()),
  };
  const isWanted = (key: Key, value: unknown): boolean =>
    typeof value === 'string' && Boolean(filter[key]?.includes(value.normalize('NFC').toLowerCase()));
  return KEYS.every((key) => !filter[key] || has[key]().some((value) => isWanted(key, value)));
}
