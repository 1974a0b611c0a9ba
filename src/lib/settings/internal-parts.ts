import { isDeepStrictEqual } from 'node:util';
import { valueAt } from './paths';
import { fieldsOf, isInternal, isRecord, partSchema, schemaFor, withoutInternal, type Schema } from './schema';
import { inMeta } from './shape';

/** For each entry of a new list, the old entry that it stands for, if any. */
function counterparts(element: Schema, given: readonly unknown[], stored: readonly unknown[]): unknown[] {
  const [key] = fieldsOf(element).find(([, field]) => inMeta(field, 'key')) ?? [];
  const identity = (entry: unknown): unknown => (key ? valueAt(entry, [key]) : withoutInternal(element, entry));
  const left = new Map(stored.map((entry, index) => [index, identity(entry)]));
  const indices = given.map(identity).map((wanted) => {
    const [index = -1] = [...left].find(([, other]) => isDeepStrictEqual(other, wanted)) ?? [];
    left.delete(index);
    return index;
  });
  // Without a key, an entry that was edited in place is known by its position.
  const keepsPlaces = !key && given.length === stored.length;
  return indices.map((index, place) => stored[index < 0 && keepsPlaces && left.has(place) ? place : index]);
}

/** A value that an admin gave, with the internal parts of the stored value. Any that the admin gave are dropped. */
export function withInternalParts(declared: Schema, given: unknown, stored: unknown): unknown {
  if (isInternal(declared)) return stored;
  const schema = schemaFor(declared, given);
  if (Array.isArray(given)) {
    const element = partSchema(schema, '');
    if (!element || !given.some(isRecord)) return given;
    const old = counterparts(element, given, Array.isArray(stored) ? stored : []);
    return given.map((entry, index) => withInternalParts(element, entry, old[index]));
  }
  if (!isRecord(given)) return given;
  const internal = fieldsOf(schema).flatMap(([key, field]) => (isInternal(field) ? [key] : []));
  const entries = [...new Set([...Object.keys(given), ...internal])].map((key) => {
    const [part, value] = [partSchema(schema, key), valueAt(given, [key])];
    return [key, part ? withInternalParts(part, value, valueAt(stored, [key])) : value] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
