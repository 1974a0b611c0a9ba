import { describeShape } from '../../dist/src/lib/config/describe-shape.js';
import { settingsShape } from '../../dist/src/lib/settings/shape.js';
import { formatDuration } from '../../dist/src/lib/text/duration.js';
import { code } from '../../dist/src/lib/text/escape.js';
import { GENERATED, paragraphs, sentence, table } from './markdown.mjs';

const INTRODUCTION = `Each server has its own settings. [\`config\`](configuration.md) and each plugin's [commands](commands.md) change them.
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

function defaultOf({ kind, optional, default: value }) {
  if (value === undefined) return optional ? 'None' : '';
  if (value === null || (typeof value === 'object' && Object.keys(value).length === 0)) return 'None';
  if (kind === 'object') return '';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (kind === 'duration') return formatDuration(value);
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value.map(code).join(' ');
  return code(typeof value === 'string' ? value : JSON.stringify(value));
}

/** A row for each field within the shape, at any depth. */
function rowsIn(shape, path) {
  if (shape.kind === 'list') return rowsIn(shape.item, `${path}[]`);
  if (shape.kind === 'map') return rowsIn(shape.value, `${path}.*`);
  if (shape.kind === 'union') return shape.options.flatMap((option) => rowsIn(option, path));
  return Object.entries(shape.fields ?? {}).flatMap(([key, field]) => {
    const name = `${path}.${key}`;
    if (!field.description) throw new Error(`The setting ${name} has no description. Add .describe('…').`);
    const kind = sentence(describeShape(field, () => 'the fields below')).slice(0, -1);
    return [[code(name), sentence(field.description), kind, defaultOf(field)], ...rowsIn(field, name)];
  });
}

function section({ name, settings }) {
  const plain = settings.find(({ schema }) => !schema);
  if (plain) throw new Error(`The settings "${plain.name}" have no schema, so the reference would lack them.`);
  const rows = settings.flatMap(({ schema }) => rowsIn(settingsShape(schema), name));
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
