import type { Row } from './models';
import { invalid, type Store } from './store';

type Values = Record<string, unknown>;

const TYPES: Record<string, string> = { text: 'string', integer: 'number', boolean: 'boolean', select: 'string' };

/** The definitions of a model's custom fields. */
export const customFieldsOn = (store: Store, path: string): Row[] =>
  store
    .all('extras/custom-fields')
    .filter((field) => (field.object_types as string[]).includes(store.model(path).type));

/** The custom fields of an object after a write. As in NetBox, defaults count as given only if no value is. */
export function customValuesOf(store: Store, path: string, given: Values | undefined, old?: Row): Values {
  const fields = customFieldsOn(store, path);
  const defaults = Object.fromEntries(fields.map((field) => [String(field.name), field.default]));
  const unknown = Object.keys(given ?? {}).find((name) => !Object.hasOwn(defaults, name));
  if (unknown) throw invalid('custom_fields', `Custom field '${unknown}' does not exist for this object type.`);
  const values = old ? { ...defaults, ...(old.custom_fields as Values), ...given } : (given ?? defaults);
  for (const { name, required, type } of fields) {
    const value = values[String(name)] ?? '';
    const isValid = value === '' ? !required : typeof value === (TYPES[String(type)] ?? typeof value);
    if (!isValid) throw invalid('__all__', `Invalid value for custom field '${String(name)}'.`);
  }
  return { ...defaults, ...values };
}
