import { metaOf, type Reference, type RoleSource } from './fields';
import {
  definitionOf,
  isRecord,
  layersOf,
  partSchema,
  schemaFor,
  unwrap,
  withDefaults,
  withoutInternal,
  type Schema,
} from './schema';

/** One place in a server's settings that names a role or a channel. */
export interface IdUse {
  id: string;
  reference: Reference;
  /** For a role that is handed out, the set-up that does so. */
  source?: RoleSource;
  /**
   * Equal for two uses if the id is in the same field and the values that an admin set beside it are the same. So
   * changing a menu's title counts as changing the use of its channel.
   */
  key: string;
}

export const referenceOf = (schema: Schema): Reference | undefined =>
  layersOf(schema)
    .map((layer) => metaOf(layer).reference)
    .find(Boolean);

function keyReferenceOf(schema: Schema): Reference | undefined {
  const definition = definitionOf(unwrap(schema));
  return definition.type === 'record' ? referenceOf(definition.keyType) : undefined;
}

const holdsEntries = (schema: Schema): boolean => ['array', 'record'].includes(definitionOf(unwrap(schema)).type);

interface Place {
  /** The fields that lead here, and the keys of records. A list's order does not count. */
  path: string[];
  /** The nearest entry of a list or a record around the value, or else the whole field. */
  holder: [Schema, unknown];
  /** The outermost entry of a list or a record around the value. */
  entry?: unknown;
}

/** Every role and channel that the settings name, in the places that their schema marks. */
export function idUses(schema: Schema, settings: object, guildId: string): IdUse[] {
  const uses: IdUse[] = [];
  const add = (id: string, reference: Reference, { path, holder, entry }: Place): void => {
    const named = reference.kind === 'role' ? reference.source : undefined;
    const source = typeof named === 'function' ? named(entry as never, guildId) : named;
    uses.push({ id, reference, source, key: JSON.stringify([id, path, source?.id, withoutInternal(...holder)]) });
  };
  const visit = (declared: Schema, value: unknown, place: Place): void => {
    const own = schemaFor(declared, value);
    const reference = referenceOf(own);
    if (reference && typeof value === 'string' && value !== '') add(value, reference, place);
    if (typeof value !== 'object' || value === null) return;
    const keyReference = keyReferenceOf(own);
    for (const [key, item] of Object.entries(value) as [string, unknown][]) {
      const part = partSchema(own, key);
      if (!part) continue;
      const isEntry = holdsEntries(own);
      const inner: Place = {
        path: Array.isArray(value) ? place.path : [...place.path, key],
        holder: isEntry || place.path.length === 0 ? [part, item] : place.holder,
        entry: place.entry ?? (isEntry ? item : undefined),
      };
      if (keyReference) add(key, keyReference, inner);
      visit(part, item, inner);
    }
  };
  visit(schema, settings, { path: [], holder: [schema, settings] });
  return uses;
}

/** Marks a value that must be removed, because it is invalid without the deleted id. */
const GONE = Symbol('gone');

/**
 * The value without a deleted role or channel. The nearest enclosing part that may be absent is removed: a value
 * becomes `null` or its default, or an entry leaves its list or record.
 */
export function withoutId(declared: Schema, value: unknown, id: string, kind: Reference['kind']): unknown {
  const own = schemaFor(declared, value);
  const isGone = value === id && referenceOf(own)?.kind === kind;
  const left = isGone ? GONE : partsWithoutId(own, value, id, kind);
  if (left !== GONE) return left;
  const types = layersOf(declared).map((layer) => definitionOf(layer).type);
  if (types.includes('nullable')) return null;
  const mayBeAbsent = types.some((type) => ['optional', 'default', 'prefault'].includes(type));
  return mayBeAbsent ? withDefaults(declared, undefined) : GONE;
}

function partsWithoutId(schema: Schema, value: unknown, id: string, kind: Reference['kind']): unknown {
  const clean = (key: string, item: unknown): unknown => {
    const part = partSchema(schema, key);
    if (key === id && keyReferenceOf(schema)?.kind === kind) return GONE;
    return part ? withoutId(part, item, id, kind) : item;
  };
  if (Array.isArray(value)) return value.map((item) => clean('', item)).filter((item) => item !== GONE);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, clean(key, item)] as const);
  const kept = entries.filter(([, item]) => item !== GONE);
  return kept.length === entries.length || holdsEntries(schema) ? Object.fromEntries(kept) : GONE;
}
