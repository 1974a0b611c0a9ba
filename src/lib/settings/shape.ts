import { z } from 'zod';
import { metaOf, type FieldMeta } from './fields';
import { referenceOf } from './references';
import { definitionOf, isInternal, layersOf, unwrap, withDefaults, type Schema } from './schema';

interface Bounds {
  min?: number;
  max?: number;
}

type Kind =
  | ({ kind: 'text' | 'duration' } & Bounds)
  | ({ kind: 'number'; integer: boolean } & Bounds)
  | { kind: 'boolean' | 'json' }
  | { kind: 'choice'; choices: unknown[] }
  | { kind: 'role' | 'channel'; use: 'post' | 'read' | 'give' | 'name' }
  | ({ kind: 'list'; item: Shape } & Bounds)
  | { kind: 'map'; key: Shape; value: Shape }
  | { kind: 'object'; fields: Record<string, Shape> }
  | { kind: 'union'; options: Shape[] };

/** What a schema takes, as plain JSON and without its internal parts. Forms, parsers and messages are drawn from it. */
export type Shape = Kind & {
  description?: string;
  /** It may be `null`. */
  nullable: boolean;
  /** It may be absent, and then has no value. */
  optional: boolean;
  default?: unknown;
  /** It is a secret, or holds one. Its value is never shown, exported or kept in the history. */
  secret: boolean;
  /** It means nothing in another server, as a message's id. */
  local: boolean;
  /** It is a text that is not posted on Discord. */
  plain?: boolean;
};

/** The names that make a text a secret even if its schema does not say so. */
const SECRET_NAME = /(?:token|secret|password|passphrase|(?:api|access|private)_?key|webhook_?url)s?$/i;

export const inMeta = <Key extends keyof FieldMeta>(schema: Schema, key: Key): FieldMeta[Key] =>
  layersOf(schema)
    .map((layer) => metaOf(layer)[key])
    .find(Boolean);

/** zod gives a whole number without bounds those of JavaScript. */
const bound = (value: unknown): number | undefined =>
  typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER ? value : undefined;

function kindOf(declared: Schema, key: string): Kind {
  const schema = unwrap(declared);
  const definition = definitionOf(schema);
  const reference = referenceOf(declared);
  if (reference) return { kind: reference.kind, use: reference.use ?? 'name' };
  switch (definition.type) {
    case 'object': {
      const parts = Object.entries(definition.shape).filter(([, part]) => !isInternal(part));
      return { kind: 'object', fields: Object.fromEntries(parts.map(([name, part]) => [name, shapeOf(part, name)])) };
    }
    case 'record':
      return { kind: 'map', key: shapeOf(definition.keyType), value: shapeOf(definition.valueType, key) };
    case 'union':
      return { kind: 'union', options: definition.options.map((option) => shapeOf(option, key)) };
    case 'boolean':
      return { kind: 'boolean' };
  }
  const json = z.toJSONSchema(schema, { unrepresentable: 'any' });
  if (definition.type === 'array') {
    return { kind: 'list', item: shapeOf(definition.element, key), min: json.minItems, max: json.maxItems };
  }
  if (json.enum || 'const' in json) return { kind: 'choice', choices: json.enum ?? [json.const] };
  if (definition.type === 'null') return { kind: 'choice', choices: [null] };
  if (definition.type === 'string') return { kind: 'text', min: json.minLength, max: json.maxLength };
  if (definition.type !== 'number') return { kind: 'json' };
  const bounds = { min: bound(json.minimum), max: bound(json.maximum) };
  if (inMeta(declared, 'unit')) return { kind: 'duration', ...bounds };
  return { kind: 'number', integer: json.type === 'integer', ...bounds };
}

function partsOf(kind: Kind): Shape[] {
  if (kind.kind === 'list') return [kind.item];
  if (kind.kind === 'map') return [kind.value];
  if (kind.kind === 'union') return kind.options;
  return kind.kind === 'object' ? Object.values(kind.fields) : [];
}

function markSecret(shape: Shape): void {
  shape.secret = true;
  partsOf(shape).forEach(markSecret);
}

function shapeOf(schema: Schema, key = ''): Shape {
  const kind = kindOf(schema, key);
  const types = layersOf(schema).map((layer) => definitionOf(layer).type);
  const usual = withDefaults(schema, undefined);
  const shape = {
    ...kind,
    description: inMeta(schema, 'description'),
    nullable: types.includes('nullable'),
    optional: types.includes('optional') && usual === undefined,
    default: usual,
    secret: (kind.kind === 'text' && SECRET_NAME.test(key)) || partsOf(kind).some(({ secret }) => secret),
    local: inMeta(schema, 'local') ?? false,
    plain: inMeta(schema, 'plain'),
  };
  if (inMeta(schema, 'secret')) markSecret(shape);
  return shape;
}

const shapes = new WeakMap<Schema, Shape>();

/** The shape of a whole settings schema. It is worked out when first needed. */
export function settingsShape(schema: Schema): Shape {
  const shape = shapes.get(schema) ?? shapeOf(schema);
  shapes.set(schema, shape);
  return shape;
}

/** The shape of what an object or a map holds under this key. */
export function partShape(shape: Shape | undefined, key: string): Shape | undefined {
  if (shape?.kind === 'map') return shape.value;
  return shape?.kind === 'object' && Object.hasOwn(shape.fields, key) ? shape.fields[key] : undefined;
}
