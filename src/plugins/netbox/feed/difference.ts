import type { FieldChange } from 'porterbot/netbox';
import type { CustomFields } from '../custom-fields';
import { fieldsOf, type Fields } from './payload';
import { isSecret, withoutSecrets } from '../secrets';

/** NetBox keeps these up to date by itself. */
const AUTOMATIC_FIELDS = /^(?:_|(?:id|created|last_updated|lft|rght|tree_id|level)$)|_count$/;
export const CUSTOM = /^custom_field(?:s|_data)$/;
const MAX_DEPTH = 20;

const isBlank = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  value === '' ||
  (typeof value === 'object' && Object.keys(value).length === 0);

function isSame(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b || (isBlank(a) && isBlank(b))) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || depth > MAX_DEPTH) return false;
  const [first, second] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  return [...new Set([...first.keys(), ...second.keys()])].every((key) =>
    isSame(first.get(key), second.get(key), depth + 1),
  );
}

function flat(snapshot: Fields = {}): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const [field, value] of Object.entries(snapshot)) {
    if (CUSTOM.test(field)) {
      for (const [name, each] of Object.entries(fieldsOf(value) ?? {})) fields.set(`custom_fields.${name}`, each);
    } else if (field === 'tags' && Array.isArray(value)) {
      fields.set(field, value.filter((name) => typeof name === 'string').sort());
    } else if (!AUTOMATIC_FIELDS.test(field)) fields.set(field, value);
  }
  return fields;
}

/** The fields in which two snapshots differ. Without `before`, it is all that are filled in. */
export function difference(before: Fields | undefined, after: Fields, custom: CustomFields): FieldChange[] {
  const [old, now] = [flat(before), flat(after)];
  return [...new Set([...now.keys(), ...old.keys()])]
    .filter((field) => !isSame(old.get(field), now.get(field)))
    .map((field) => {
      const name = /^custom_fields\.(.*)$/s.exec(field)?.[1];
      const label = name === undefined ? undefined : custom.labelOf(name);
      if (name === undefined ? isSecret(field) : custom.isHidden(name)) return { field, label, isHidden: true };
      return {
        field,
        label,
        from: before && withoutSecrets(old.get(field) ?? null),
        to: withoutSecrets(now.get(field) ?? null),
      };
    });
}
