import { UserError } from '../errors';
import { isRecord } from '../settings/schema';
import { partShape, type Shape } from '../settings/shape';
import { code } from '../text/escape';
import { clip, listOf } from '../text/phrases';

export function unknownPart(shape: Shape, key: string, place: string): UserError {
  const known = shape.kind === 'object' ? ` It has ${listOf(Object.keys(shape.fields).map(code))}.` : '';
  return new UserError(`${code(place)} has no part ${code(clip(key, 80))}.${known}`);
}

/** Refuses keys that differ only in letter case, of which one would be lost. */
export function assertDistinctKeys(keys: readonly string[], place: string): void {
  const seen = new Set<string>();
  const twice = keys.find((key) => seen.size === seen.add(key.toLowerCase()).size);
  if (twice !== undefined) throw new UserError(`${code(clip(twice, 80))} stands twice in ${place}. Keep one.`);
}

/** Refuses a value with a key that its shape lacks. zod would let that pass, and it would be stored unchecked. */
export function assertKnownParts(shape: Shape, value: unknown, place: string): void {
  if (shape.kind === 'list' && Array.isArray(value)) value.forEach((item) => assertKnownParts(shape.item, item, place));
  if (!isRecord(value) || (shape.kind !== 'object' && shape.kind !== 'map')) return;
  for (const [key, item] of Object.entries(value)) {
    const part = key === '__proto__' ? undefined : partShape(shape, key);
    if (!part) throw unknownPart(shape, key, place);
    assertKnownParts(part, item, `${place}.${clip(key, 80)}`);
  }
}
