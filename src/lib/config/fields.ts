import { UserError } from '../errors';
import { plugins } from '../plugins/registry';
import { valueAt } from '../settings/paths';
import { withoutInternal } from '../settings/schema';
import type { Settings } from '../settings/settings';
import { partShape, settingsShape, type Shape } from '../settings/shape';
import { code } from '../text/escape';
import { clip } from '../text/phrases';
import { nearest } from '../text/spelling';

/** A setting that admins know by a name such as `automod.floods.messages`. */
export interface Field {
  name: string;
  plugin: string;
  settings: Settings;
  /** Where its value is in the settings. */
  path: string[];
  shape: Shape;
}

/** An object that is always there only groups its fields. */
const isGroup = (shape: Shape): boolean => shape.kind === 'object' && shape.default != null && !shape.nullable;

function partsOf({ name, plugin, settings, path, shape }: Field): Field[] {
  if (shape.kind !== 'object') return [];
  return Object.entries(shape.fields).map(([key, part]) => ({
    name: `${name}.${key}`,
    plugin,
    settings,
    path: [...path, key],
    shape: part,
  }));
}

const leavesOf = (field: Field): Field[] => (isGroup(field.shape) ? partsOf(field).flatMap(leavesOf) : [field]);

const withParts = (field: Field): Field[] => [field, ...partsOf(field).flatMap(withParts)];

/** The fields of a plugin, in the order of its schemas. Settings that were declared without a schema have none. */
export function fieldsOfPlugin(plugin: string): Field[] {
  const taken = new Set<string>();
  return (plugins.get(plugin)?.settings ?? []).flatMap((settings) => {
    if (!settings.schema) return [];
    const shape = settingsShape(settings.schema);
    const keys = shape.kind === 'object' ? Object.keys(shape.fields) : [];
    // If two of a plugin's settings have a field of one name, the later ones' fields carry their settings' name.
    const name = keys.some((key) => taken.has(key)) ? `${plugin}.${settings.name}` : plugin;
    for (const key of keys) taken.add(key);
    return partsOf({ name, plugin, settings, path: [], shape }).flatMap(leavesOf);
  });
}

export const allFields = (): Field[] => [...plugins.keys()].flatMap(fieldsOfPlugin);

/** The field of this name, or a part of one such as `moderation.autoMute.warnings`. Letter case does not matter. */
export function findField(typed: string): Field | undefined {
  const all = allFields().flatMap(withParts);
  return all.find(({ name }) => name === typed) ?? all.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
}

/** The field of this name, or all those of a plugin or a group such as `automod.floods`. */
export function fieldsUnder(typed: string): Field[] {
  const field = findField(typed);
  return field ? [field] : allFields().filter(({ name }) => name.toLowerCase().startsWith(`${typed.toLowerCase()}.`));
}

/** The refusal for a name that no field has, with the nearest of the `known` ones. */
export function unknownField(typed: string, known: readonly Field[] = allFields()): UserError {
  const wanted = clip(typed, 80).toLowerCase();
  const plugin = plugins.get(wanted.split('.')[0] ?? '');
  if (plugin?.settings.length && plugin.settings.every(({ schema }) => !schema)) {
    return new UserError(`${code(plugin.name)} declares no schema for its settings, so use its own commands.`);
  }
  const names = new Map(known.map(({ name }) => [name.toLowerCase(), name]));
  const keys = [...names.keys()];
  const near = names.get(keys.find((key) => key.endsWith(`.${wanted}`)) ?? nearest(wanted, keys) ?? '');
  return new UserError(`There is no setting ${code(clip(typed, 80))}.${near ? ` The nearest is ${code(near)}.` : ''}`);
}

/** A place in stored settings. */
interface Place {
  name: string;
  path: readonly string[];
}

export const fieldHolding = ({ name, path }: Place, fields: readonly Field[] = allFields()): Field | undefined =>
  fields.find((one) => one.settings.name === name && one.path.every((key, at) => key === path[at]));

/** The field that holds a difference, and the shape of what is there. */
export function fieldAt(place: Place, fields?: readonly Field[]): { field: Field; shape: Shape } | undefined {
  const field = fieldHolding(place, fields);
  const shape = field && place.path.slice(field.path.length).reduce<Shape | undefined>(partShape, field.shape);
  return field && shape && { field, shape };
}

/** A field's value in a server's settings, without its internal parts. */
export const valueIn = ({ settings, path }: Field, values: object): unknown =>
  valueAt(withoutInternal(settings.schema!, { [path[0]!]: valueAt(values, path.slice(0, 1)) }), path);

export const valueOf = (field: Field, guildId: string): unknown => valueIn(field, field.settings.get(guildId));
