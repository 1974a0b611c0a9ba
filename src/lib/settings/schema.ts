import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { metaOf } from './fields';

export type Schema = z.core.$ZodType;
type Definition = z.core.$ZodTypes['_zod']['def'];

const SCALARS = ['string', 'number', 'boolean', 'enum', 'literal', 'null', 'unknown', 'any'];

export const definitionOf = (schema: Schema): Definition => (schema as z.core.$ZodTypes)._zod.def;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The schema, and then each that it wraps, as `.nullable()` and `.default()` do. */
export function layersOf(schema: Schema): Schema[] {
  const definition = definitionOf(schema);
  return 'innerType' in definition ? [schema, ...layersOf(definition.innerType)] : [schema];
}

export const unwrap = (schema: Schema): Schema => layersOf(schema).at(-1) ?? schema;

export const isInternal = (schema: Schema): boolean => layersOf(schema).some((layer) => metaOf(layer).internal);

/** The default that the schema itself declares, without those of its parts. */
export function ownDefault(schema: Schema): unknown {
  const found = layersOf(schema)
    .map(definitionOf)
    .find((definition) => 'defaultValue' in definition);
  return structuredClone(found?.defaultValue);
}

/** The schema that describes this value: of a union, the option that it fits. */
export function schemaFor(schema: Schema, value: unknown): Schema {
  const definition = definitionOf(unwrap(schema));
  if (definition.type !== 'union') return schema;
  const { options, discriminator: key } = definition as z.core.$ZodUnionDef & { discriminator?: string };
  const fits = (option: Schema): boolean => {
    // The discriminator alone decides, so that a value outside today's bounds still finds its option.
    const tag = key !== undefined && isRecord(value) && partSchema(option, key);
    return tag ? z.safeParse(tag, value[key]).success : z.safeParse(option, value).success;
  };
  const option = options.find(fits);
  return option ? schemaFor(option, value) : schema;
}

/** The schema of what a list, an object or a record holds under this key. */
export function partSchema(schema: Schema, key: string): Schema | undefined {
  const definition = definitionOf(unwrap(schema));
  if (definition.type === 'array') return definition.element;
  if (definition.type === 'record') return definition.valueType;
  if (definition.type !== 'object') return undefined;
  return Object.hasOwn(definition.shape, key) ? definition.shape[key] : definition.catchall;
}

export function fieldsOf(schema: Schema): [string, Schema][] {
  const definition = definitionOf(unwrap(schema));
  return definition.type === 'object' ? Object.entries(definition.shape) : [];
}

/**
 * Maps each part of a list or an object. A key that maps to undefined is removed, and one that the schema lacks is
 * kept.
 */
function mapParts(schema: Schema, value: unknown, map: (part: Schema, item: unknown) => unknown): unknown {
  const mapped = (key: string, item: unknown): unknown => {
    const part = partSchema(schema, key);
    return part ? map(part, item) : item;
  };
  if (Array.isArray(value)) return value.map((item) => mapped('', item));
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [key, mapped(key, item)] as const);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

/** The value with a default for whatever it lacks. It checks nothing, so a value outside the bounds is kept. */
export function withDefaults(schema: Schema, stored: unknown): unknown {
  const value = stored === undefined ? ownDefault(schema) : stored;
  const own = schemaFor(schema, value);
  const gaps = Object.fromEntries(fieldsOf(own).map(([key]) => [key, undefined]));
  return mapParts(own, isRecord(value) ? { ...gaps, ...value } : value, withDefaults);
}

/** The reverse of {@link withDefaults}. A union's value stays whole, since less of it might fit another option. */
export function withoutDefaults(schema: Schema, value: unknown): unknown {
  const stripped = mapParts(schema, value, withoutDefaults);
  for (const [key, field] of fieldsOf(schema)) {
    if (!isRecord(value) || !isRecord(stripped)) break;
    if (isDeepStrictEqual(withDefaults(field, value[key]), withDefaults(field, undefined))) delete stripped[key];
  }
  return stripped;
}

/** What an admin has set of the value: all but the parts that are marked internal. */
export const withoutInternal = (schema: Schema, value: unknown): unknown =>
  isInternal(schema) ? undefined : mapParts(schemaFor(schema, value), value, withoutInternal);

function assertJson(schema: Schema, path: string): void {
  for (const layer of layersOf(schema)) {
    const definition = definitionOf(layer);
    const { type } = definition;
    if (type === 'array') assertJson(definition.element, path);
    else if (type === 'union') definition.options.forEach((option) => assertJson(option, path));
    else if (type === 'record') [definition.keyType, definition.valueType].forEach((part) => assertJson(part, path));
    else if (type === 'object') fieldsOf(layer).forEach(([key, field]) => assertJson(field, `${path}.${key}`));
    else if (![...SCALARS, 'optional', 'nullable', 'default', 'prefault', 'readonly'].includes(type)) {
      throw new Error(
        `The setting ${path} has zod's type "${type}". Settings are stored as JSON, just as they are given: use text, numbers, booleans, enums, lists, objects, records and unions.`,
      );
    }
  }
}

/** Refuses a schema whose values could not be stored, or that leaves a new server without a value. */
export function assertUsableSchema(name: string, schema: z.ZodObject): void {
  assertJson(schema, name);
  const [issue] = schema.safeParse(withDefaults(schema, {})).error?.issues ?? [];
  if (!issue) return;
  throw new Error(`The setting ${[name, ...issue.path].join('.')} needs a default that fits it. ${issue.message}`);
}
