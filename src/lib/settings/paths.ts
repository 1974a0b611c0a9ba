import { isRecord } from './schema';

/** What nested objects hold at the path. Inherited properties do not count. */
export const valueAt = (value: unknown, path: readonly string[]): unknown =>
  path.reduce((outer, key) => (isRecord(outer) && Object.hasOwn(outer, key) ? outer[key] : undefined), value);

/** A copy of nested objects with another value at the path. `undefined` removes the key. */
export function withValueAt(outer: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = { ...(isRecord(outer) ? outer : {}), [key]: withValueAt(valueAt(outer, [key]), rest, value) };
  if (copy[key] === undefined) delete copy[key];
  return copy;
}
