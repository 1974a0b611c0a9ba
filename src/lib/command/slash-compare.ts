type Json = Record<string, unknown>;

/** The fields that make a command what it is. Discord adds ids, versions and defaults to them. */
const FIELDS = [
  'name',
  'description',
  'name_localizations',
  'description_localizations',
  'default_member_permissions',
  'nsfw',
  'required',
  'autocomplete',
  'choices',
  'value',
  'options',
  'channel_types',
  'min_value',
  'max_value',
  'min_length',
  'max_length',
];

const isUnset = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  value === false ||
  (typeof value === 'object' && Object.keys(value).length === 0);

function canonical(value: unknown, field?: string): unknown {
  // Discord strips variation selectors and outer spaces from what it stores.
  if (typeof value === 'string') return value.replaceAll('\ufe0f', '').trim();
  if (Array.isArray(value)) return field === 'channel_types' ? value.toSorted() : value.map((item) => canonical(item));
  if (typeof value !== 'object' || value === null) return value;
  const json = value as Json;
  const isLocales = field?.endsWith('localizations');
  const fields = isLocales ? Object.keys(json).sort() : FIELDS;
  const set = fields.filter((name) => !isUnset(json[name]) && json[name] !== '');
  return [isLocales ? null : (json.type ?? 1), ...set.map((name) => [name, canonical(json[name], name)])];
}

function isSame(wanted: Json, stored: Json): boolean {
  if (canonical(wanted.name) !== canonical(stored.name)) return false;
  // Left out, these take the application's defaults, which cannot be known here.
  const placesAgree = ['contexts', 'integration_types'].every(
    (field) =>
      !Array.isArray(wanted[field]) ||
      String(wanted[field].toSorted()) === String((stored[field] as unknown[] | null | undefined)?.toSorted()),
  );
  return placesAgree && JSON.stringify(canonical(wanted)) === JSON.stringify(canonical(stored));
}

/** Whether Discord already has just these commands, in any order. */
export function isSameCommandSet(wanted: readonly object[], stored: readonly object[]): boolean {
  return (
    wanted.length === stored.length && wanted.every((one) => stored.some((other) => isSame(one as Json, other as Json)))
  );
}
