import { networkOf, textOf } from './addresses';
import { checkCable } from './cables';
import { customValuesOf } from './custom-fields';
import { SCOPED, type Row } from './models';
import { invalid, Refused, type Store } from './store';

type Fields = Record<string, unknown>;

const LISTS = ['tags', 'tagged_vlans'];
const SHORT_NAMES = ['dcim/devices', 'dcim/interfaces', 'ipam/vlans'];
const isEmpty = (value: unknown): boolean => value === null || value === undefined || value === '';

/** A related object is given as its id, or as attributes that match exactly one. */
function idOf(store: Store, path: string, field: string, given: unknown): number {
  const wanted = Object.entries(typeof given === 'object' && given !== null ? given : { id: Number(given) });
  const [row, ...others] = store.all(path).filter((row) => wanted.every(([key, value]) => row[key] === value));
  if (row && others.length === 0) return row.id;
  throw invalid(field, `Related object not found using the provided attributes: ${JSON.stringify(given)}`);
}

/** Turns the fields that differ between versions into those that the stand-in stores. */
function inStoredTerms(store: Store, path: string, given: Fields, old?: Row): Fields {
  const fields = { ...given };
  if (SCOPED.includes(path) && store.since('4.2')) fields.site = given.scope_id;
  if (path === 'extras/custom-fields' && !store.since('4.0')) fields.object_types = given.content_types;
  if (path.endsWith('/interfaces') && store.since('4.2') && !store.since('4.7')) delete fields.mac_address;
  if (path === 'extras/event-rules' && !store.since('4.1')) {
    const events = ['create', 'update', 'delete'].filter((event) => given[`type_${event}`]);
    fields.event_types = events.length > 0 ? events.map((event) => `object_${event}d`) : undefined;
    if (!store.since('4.0')) fields.object_types = given.content_types;
  }
  if (store.since('4.6') && (given.add_tags || given.remove_tags)) {
    const ids = (field: string): number[] =>
      [given[field] ?? []].flat().map((tag) => idOf(store, 'extras/tags', field, tag));
    const kept = ((old?.tags ?? []) as number[]).filter((id) => !ids('remove_tags').includes(id));
    fields.tags = [...new Set([...kept, ...ids('add_tags')])];
  }
  return fields;
}

function checkValues(store: Store, path: string, row: Row): void {
  const { type, required, choices = {} } = store.model(path);
  for (const field of required) if (isEmpty(row[field])) throw invalid(field, 'This field is required.');
  for (const field of ['name', 'slug', 'model', 'serial', 'description']) {
    const limit =
      { serial: 50, description: 200 }[field] ?? (field === 'name' && SHORT_NAMES.includes(path) ? 64 : 100);
    if ([...String(row[field])].length > limit) {
      throw invalid(field, `Ensure this field has no more than ${limit} characters.`);
    }
  }
  if ('slug' in row && !(path === 'extras/tags' ? /^[\p{L}\p{N}_-]+$/u : /^[\w-]+$/).test(String(row.slug))) {
    throw invalid('slug', 'Enter a valid "slug" consisting of letters, numbers, underscores or hyphens.');
  }
  if ('vid' in row && !(Number(row.vid) >= 1 && Number(row.vid) <= 4094)) {
    throw invalid('vid', 'Ensure this value is between 1 and 4094.');
  }
  for (const [field, values] of Object.entries(choices)) {
    const value = String(row[field]);
    if (!isEmpty(row[field]) && values.length > 0 && !values.includes(value)) {
      throw invalid(field, `${value} is not a valid choice.`);
    }
  }
  for (const id of row.tags as number[]) {
    const tag = store.find('extras/tags', id)!;
    const types = tag.object_types as string[];
    if (types.length > 0 && !types.includes(type)) {
      throw new Refused(400, { detail: `Tag ${String(tag.name)} cannot be assigned to ${type} objects.` });
    }
  }
}

function checkUnique(store: Store, path: string, row: Row): void {
  const { type, unique = [] } = store.model(path);
  const fold = (value: unknown): unknown => (path === 'dcim/devices' ? String(value).toLowerCase() : value);
  for (const key of row.name === null ? [] : unique) {
    const clashes = (other: Row): boolean => other.id !== row.id && key.every((f) => fold(other[f]) === fold(row[f]));
    if (!store.all(path).some(clashes)) continue;
    throw invalid(key.length > 1 ? '__all__' : key.join(), `${type} with this ${key.join(' and ')} already exists.`);
  }
}

function checkLag(store: Store, port: Row): void {
  const owners = [port, store.find('dcim/interfaces', port.lag) ?? port].map(({ device }) =>
    store.find('dcim/devices', device)!,
  );
  const [own, other] = owners.map(({ id, virtual_chassis }) => virtual_chassis ?? `device ${id}`);
  if (own !== other) throw invalid('lag', 'The selected LAG interface belongs to a different device.');
}

function blankRow(store: Store, path: string): Row {
  const { fields, links = {}, choices = {}, required } = store.model(path);
  const row: Row = { id: store.nextId(path), description: '', custom_fields: {}, tags: [], ...fields };
  for (const field of Object.keys({ ...links, ...choices })) row[field] = LISTS.includes(field) ? [] : null;
  for (const field of required) row[field] = null;
  if (choices.status) row.status = choices.status[0];
  return row;
}

/** Creates an object, or changes `old`. Like NetBox, it ignores fields that it does not know. */
export function save(store: Store, path: string, given: Fields, old?: Row, isFromType = false): Row {
  const links: Record<string, string> = { tags: 'extras/tags', ...store.model(path).links };
  const row: Row = { ...(old ?? blankRow(store, path)), last_updated: new Date().toISOString() };
  for (const [field, value] of Object.entries(inStoredTerms(store, path, given, old))) {
    if (!Object.hasOwn(row, field) || field === 'id' || value === undefined) continue;
    const target = links[field];
    if (!target || value === null) row[field] = typeof value === 'string' ? value.trim() : value;
    else if (LISTS.includes(field)) row[field] = [value].flat().map((each) => idOf(store, target, field, each));
    else row[field] = idOf(store, target, field, value);
  }
  for (const field of ['address', 'prefix'].filter((field) => field in row)) {
    const network = networkOf(row[field]);
    if (!network) throw invalid(field, 'Invalid IP address format.');
    row[field] = textOf(network);
  }
  if (!isFromType) row.custom_fields = customValuesOf(store, path, given.custom_fields as Fields | undefined, old);
  checkValues(store, path, row);
  checkUnique(store, path, row);
  if (path === 'dcim/cables') checkCable(store, row);
  if (path === 'dcim/interfaces') checkLag(store, row);
  store.put(path, row);
  if (path === 'dcim/virtual-chassis' && !old && row.master) {
    save(store, 'dcim/devices', { virtual_chassis: row.id, vc_position: 1 }, store.find('dcim/devices', row.master));
  }

  for (const { device_type, name, type } of path === 'dcim/devices' && !old
    ? store.all('dcim/interface-templates')
    : []) {
    if (device_type === row.device_type)
      save(store, 'dcim/interfaces', { device: row.id, name, type }, undefined, true);
  }
  return row;
}

/** A bulk write is all or nothing, and the shape of its refusal depends on the version. */
export function saveAll(store: Store, items: Fields[], saveOne: (item: Fields) => Row): Row[] {
  const failures = new Map<number, object>();
  const rows = items.flatMap((item, index) => {
    try {
      return [saveOne(item)];
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      failures.set(index, error.body);
      return [];
    }
  });
  if (failures.size === 0) return rows;
  const errors = [...failures].map(([index, errors]) => ({ index, errors }));
  const detail = `${failures.size} of ${items.length} objects failed validation.`;
  throw new Refused(400, store.since('4.7') ? { detail, errors } : items.map((_, index) => failures.get(index) ?? {}));
}
