import type { NetBoxClient, NetBoxObject } from './client';

/** The definition of a custom field. Objects and webhooks carry only a field's name and value. */
export interface CustomField {
  name: string;
  /** What NetBox's pages call it. It is empty where they use the name. */
  label: string;
  /** Such as `text`, `integer` or `select`. */
  type: string;
  /** The types of object that have it, such as `dcim.device`. */
  objectTypes: string[];
  isRequired: boolean;
  isUnique: boolean;
  /** Whether NetBox's pages leave it out. The API gives its value all the same. */
  isHidden: boolean;
  /** `null` if it has none. */
  default: unknown;
  minimum?: number;
  maximum?: number;
  /** A Python regular expression that the start of a text has to match. */
  pattern?: string;
  /** The id of its choices under `extras/custom-field-choice-sets`. */
  choiceSet?: number;
}

interface Definition extends NetBoxObject {
  name: string;
  label?: string;
  type?: { value: string };
  object_types?: string[];
  /** The name of `object_types` before 4.0. */
  content_types?: string[];
  required?: boolean;
  unique?: boolean;
  ui_visible?: { value: string };
  default?: unknown;
  validation_minimum?: number | string | null;
  validation_maximum?: number | string | null;
  validation_regex?: string;
  choice_set?: NetBoxObject | null;
}

const numberOf = (value: number | string | null = null): number | undefined =>
  value === null ? undefined : Number(value);

/**
 * Every custom field, by name, in the same form from every version. The token needs permission to view them.
 *
 * @example
 * const label = (await readCustomFields(netbox)).get('owner')?.label;
 */
export async function readCustomFields(netbox: NetBoxClient, signal?: AbortSignal): Promise<Map<string, CustomField>> {
  const definitions = await netbox.all<Definition>('extras/custom-fields', {}, signal);
  const fields = definitions.map((each): CustomField => ({
    name: each.name,
    label: each.label ?? '',
    type: each.type?.value ?? 'text',
    objectTypes: each.object_types ?? each.content_types ?? [],
    isRequired: each.required ?? false,
    isUnique: each.unique ?? false,
    isHidden: each.ui_visible?.value === 'hidden',
    default: each.default ?? null,
    minimum: numberOf(each.validation_minimum),
    maximum: numberOf(each.validation_maximum),
    pattern: each.validation_regex || undefined,
    choiceSet: each.choice_set?.id,
  }));
  return new Map(fields.map((field) => [field.name, field]));
}
