import { isDeepStrictEqual } from 'node:util';
import { idUses, type IdUse } from './references';
import { partSchema, withoutInternal } from './schema';
import type { Settings } from './settings';

/** The parts of a settings change that guards have to check. */
export interface Changes {
  /** The uses of roles and channels that are new, or whose entry has changed. */
  added: IdUse[];
  /** The uses that are gone, or whose entry has changed. */
  removed: IdUse[];
  /** Those of `added` whose id the settings did not name before. */
  introduced: IdUse[];
  /** The changed fields that have a guard of their own. */
  guardedFields: string[];
}

function without(uses: readonly IdUse[], others: readonly IdUse[]): IdUse[] {
  const counts = new Map<string, number>();
  for (const { key } of others) counts.set(key, (counts.get(key) ?? 0) + 1);
  return uses.filter(({ key }) => {
    const count = counts.get(key) ?? 0;
    counts.set(key, count - 1);
    return count <= 0;
  });
}

export const isGuarded = ({ reference: { use = 'name' } }: Pick<IdUse, 'reference'>): boolean => use !== 'name';

/** Whether a list has only lost entries. */
export const isShortened = (before: unknown, after: unknown): boolean =>
  Array.isArray(before) &&
  Array.isArray(after) &&
  after.every((entry) => before.some((old) => isDeepStrictEqual(old, entry)));

export function changesBetween(
  { schema, guards = {} }: Settings,
  guildId: string,
  before: object,
  after: object,
): Changes {
  const [earlier, now] = schema ? [idUses(schema, before, guildId), idUses(schema, after, guildId)] : [[], []];
  const added = without(now, earlier);
  const known = new Set(earlier.map(({ id, reference }) => `${reference.kind}:${id}`));
  const setPart = (settings: object, field: string): unknown => {
    const part = schema && partSchema(schema, field);
    return part ? withoutInternal(part, Reflect.get(settings, field)) : Reflect.get(settings, field);
  };
  return {
    added,
    removed: without(earlier, now),
    introduced: added.filter(({ id, reference }) => !known.has(`${reference.kind}:${id}`)),
    guardedFields: Object.keys(guards).filter(
      (field) => !isDeepStrictEqual(setPart(before, field), setPart(after, field)),
    ),
  };
}
