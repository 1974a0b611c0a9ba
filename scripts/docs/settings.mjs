import { z } from 'zod';
import { metaOf } from '../../dist/src/lib/settings/fields.js';
import { referenceOf } from '../../dist/src/lib/settings/references.js';
import { definitionOf, isInternal, layersOf, unwrap, withDefaults } from '../../dist/src/lib/settings/schema.js';
import { formatDuration } from '../../dist/src/lib/text/duration.js';
import { code } from '../../dist/src/lib/text/escape.js';
import { listOf } from '../../dist/src/lib/text/phrases.js';
import { GENERATED, paragraphs, sentence, table } from './markdown.mjs';

const INTRODUCTION = `Each server has its own settings. \`config show\` sums them up, and each plugin's [commands](commands.md) change them.
Only what differs from a default is stored. A deleted role or channel leaves every setting by itself. In a name, \`[]\` stands
for each entry of a list, and \`*\` for each key. What a plugin stores for its own use, such as a counter, is not listed.`;

const GUARDS = [
  ['A channel to post in', 'You must be able to post there, in the old channel and the new'],
  ['A channel to read', 'You must be able to read its history'],
  [
    'A role to hand out',
    'You must outrank it. It must carry no moderating power, and not be [protected](access.md#protected-roles)',
  ],
];

const USES = { post: ' to post in', read: ' to read', give: ' to hand out' };

const inMeta = (schema, key) =>
  layersOf(schema)
    .map((layer) => metaOf(layer)[key])
    .find(Boolean);

const count = (number) => number.toLocaleString('en');

function range(min, max, show) {
  // zod gives a whole number without bounds those of JavaScript.
  const [hasMin, hasMax] = [min, max].map((bound) => Math.abs(bound) < Number.MAX_SAFE_INTEGER);
  if (hasMin && hasMax) return `${show(min)} to ${show(max)}`;
  return hasMin ? `at least ${show(min)}` : hasMax ? `up to ${show(max)}` : '';
}

function kindOf(declared) {
  const schema = unwrap(declared);
  const definition = definitionOf(schema);
  const reference = referenceOf(schema);
  const json = z.toJSONSchema(schema);
  const bounded = (kind, bounds, unit = '') => (bounds ? `${kind} (${bounds}${unit})` : kind);
  if (reference) return `a ${reference.kind}${USES[reference.use] ?? ''}`;
  if (json.unit) return bounded('a duration', range(json.minimum || undefined, json.maximum, formatDuration));
  if (json.enum || 'const' in json) return listOf((json.enum ?? [json.const]).map(String).map(code), 'or');
  switch (definition.type) {
    case 'string':
      return bounded(
        'text',
        range(json.minLength > 1 ? json.minLength : undefined, json.maxLength, count),
        ' characters',
      );
    case 'number':
      return bounded(json.type === 'integer' ? 'a whole number' : 'a number', range(json.minimum, json.maximum, count));
    case 'boolean':
      return 'yes or no';
    case 'array':
      return `${bounded('a list', range(json.minItems, json.maxItems, count))}, each ${kindOf(definition.element)}`;
    case 'record':
      return `a map from ${kindOf(definition.keyType)} to ${kindOf(definition.valueType)}`;
    case 'union':
      return listOf([...new Set(definition.options.map(kindOf))], 'or');
    case 'object':
      return 'the fields below';
    default:
      return 'any JSON';
  }
}

function defaultOf(schema) {
  const value = withDefaults(schema, undefined);
  if (value === undefined) return z.safeParse(schema, undefined).success ? 'None' : '';
  if (value === null || (typeof value === 'object' && Object.keys(value).length === 0)) return 'None';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (inMeta(schema, 'unit')) return formatDuration(value);
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value.map(code).join(' ');
  return code(typeof value === 'string' ? value : JSON.stringify(value));
}

/** A row for each field within the schema, at any depth. */
function rowsIn(schema, path) {
  const definition = definitionOf(unwrap(schema));
  if (definition.type === 'array') return rowsIn(definition.element, `${path}[]`);
  if (definition.type === 'record') return rowsIn(definition.valueType, `${path}.*`);
  if (definition.type === 'union') return definition.options.flatMap((option) => rowsIn(option, path));
  return Object.entries(definition.shape ?? {}).flatMap(([key, field]) => {
    if (isInternal(field)) return [];
    const [name, description] = [`${path}.${key}`, inMeta(field, 'description')];
    if (!description) throw new Error(`The setting ${name} has no description. Add .describe('…').`);
    const row = [code(name), sentence(description), sentence(kindOf(field)).slice(0, -1), defaultOf(field)];
    return [row, ...rowsIn(field, name)];
  });
}

function section({ name, settings }) {
  const plain = settings.find(({ schema }) => !schema);
  if (plain) throw new Error(`The settings "${plain.name}" have no schema, so the reference would lack them.`);
  const rows = settings.flatMap(({ schema }) => rowsIn(schema, name));
  return rows.length > 0 && [`## ${name}`, table(['Setting', 'Meaning', 'Value', 'Default'], rows)];
}

export const settingsPage = (plugins) =>
  paragraphs([
    '# Settings',
    GENERATED,
    INTRODUCTION,
    table(['Value', 'To set it, or to change what goes with it'], GUARDS),
    plugins.map(section),
  ]);
