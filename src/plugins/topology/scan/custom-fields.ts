import type { CustomFields } from '../network/model';
import { type Entry, isEntry } from './entry';

/** The values under `custom_fields`, and those called `cf_<name>`, of entries of which the strongest comes first. */
export function customFieldsIn(entries: Entry[]): CustomFields | undefined {
  const fields = entries
    .toReversed()
    .flatMap((entry) => [
      ...Object.entries(isEntry(entry.custom_fields) ? entry.custom_fields : {}),
      ...Object.entries(entry).flatMap(([key, value]) => (key.startsWith('cf_') ? [[key.slice(3), value]] : [])),
    ])
    .filter(([, value]) => [value].flat().every((item) => typeof item === 'string'));
  return fields.length ? (Object.fromEntries(fields) as CustomFields) : undefined;
}
