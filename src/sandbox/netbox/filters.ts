import { covers, hostOf, networkOf } from './addresses';
import { endsOf } from './cables';
import type { Row } from './models';
import { specialTest } from './special-filters';
import { invalid, type Store } from './store';

type Test = (row: Row) => boolean;

const lower = (value: unknown): string => String(value ?? '').toLowerCase();
const LOOKUPS: Record<string, (have: string, want: string) => boolean> = {
  ie: (have, want) => have === want,
  ic: (have, want) => have.includes(want),
  isw: (have, want) => have.startsWith(want),
  iew: (have, want) => have.endsWith(want),
};
const PORTS: Record<string, [path: string, owner: string]> = {
  'dcim/devices': ['dcim/interfaces', 'device'],
  'virtualization/virtual-machines': ['virtualization/interfaces', 'virtual_machine'],
};

const noSuchChoice = (name: string, value: string): Error =>
  invalid(name, `Select a valid choice. ${value} is not one of the available choices.`);

function search(store: Store, path: string, text: string): Test {
  const fields = ['description', ...(store.model(path).search ?? [])];
  const want = lower(text.trim());
  const primary = (row: Row): boolean => {
    const address = lower(store.find('ipam/ip-addresses', row.primary_ip4 ?? row.primary_ip6)?.address);
    return address.startsWith(store.since('4.6') ? `${want}/` : want);
  };
  return (row) =>
    fields.some((field) => lower(row[field]).includes(want)) ||
    lower(row.address).startsWith(want) ||
    lower(row.vid) === want ||
    lower(store.find('dcim/virtual-chassis', row.virtual_chassis)?.name).includes(want) ||
    covers(networkOf(row.prefix), networkOf(want)) ||
    primary(row);
}

function hasMac(store: Store, path: string, port: Row, mac: string): boolean {
  const { type } = store.model(path);
  const assigned = store
    .all('dcim/mac-addresses')
    .filter((row) => row.assigned_object_type === type && row.assigned_object_id === port.id);
  return [port, ...assigned].some(({ mac_address }) => lower(mac_address) === lower(mac));
}

function addressTest(path: string, name: string, value: string): Test | undefined {
  const given = networkOf(value);
  const hasMask = value.includes('/');
  const inside: Test = (row) => covers(given, networkOf(row.prefix));
  const around: Test = (row) => covers(networkOf(row.prefix), given);
  const tests: Record<string, Test> = {
    'ipam/ip-addresses parent': (row) => covers(given, hostOf(row.address)),
    'ipam/ip-addresses address': (row) =>
      covers(hostOf(value), hostOf(row.address)) && (!hasMask || networkOf(row.address)?.length === given?.length),
    'ipam/ip-ranges parent': (row) => [row.start_address, row.end_address].every((end) => covers(given, hostOf(end))),
    'ipam/ip-ranges family': (row) => networkOf(row.start_address)?.bits === (value === '4' ? 32 : 128),
    'ipam/aggregates prefix': (row) => inside(row) && around(row),
    'ipam/prefixes prefix': (row) => inside(row) && around(row),
    'ipam/prefixes within': (row) => inside(row) && !around(row),
    'ipam/prefixes within_include': inside,
    'ipam/prefixes contains': (row) => around(row) && (hasMask || !inside(row)),
  };
  return tests[`${path} ${name}`];
}

/** A filter on a related object: `site` takes a slug or, where there is none, a name, and `site_id` an id. */
function relatedTest(store: Store, path: string, name: string, value: string): Test | undefined {
  const field = name.replace(/_id$/, '');
  const target = field === 'tag' ? 'extras/tags' : store.model(path).links?.[field];
  if (target && value === 'null') return (row) => row[field] === null;
  if (target) {
    const keyOf = (row: Row): unknown => (field === name ? (row.slug ?? row.name) : String(row.id));
    const ids = store.all(target).flatMap((row) => (keyOf(row) === value ? [row.id] : []));
    if (ids.length === 0) throw noSuchChoice(name, value);
    return (row) => [row[field === 'tag' ? 'tags' : field]].flat().some((id) => ids.includes(id as number));
  }
  const ofDevice = ['site', 'virtual_chassis', ...(store.since('4.7') ? ['tenant'] : [])];
  if (path === 'dcim/interfaces' && ofDevice.includes(field)) {
    const test = relatedTest(store, 'dcim/devices', name, value)!;
    return (row) => test(store.find('dcim/devices', row.device)!);
  }
  if (field !== 'site' && field !== 'device') return undefined;
  if (path === 'dcim/cables') {
    if (name === 'site' && !store.all('dcim/sites').some(({ slug }) => slug === value)) return () => false;
    const test = relatedTest(store, 'dcim/interfaces', name, value)!;
    return (row) => endsOf(row).some((end) => end.some((id) => test(store.find('dcim/interfaces', id)!)));
  }
  // A circuit is in the sites of its terminations, and the stand-in has none of those.
  const isCircuit = path === 'circuits/circuits' && field === 'site';
  return isCircuit && relatedTest(store, 'dcim/devices', name, value) ? () => false : undefined;
}

/** The test for one value of a filter, or nothing if NetBox would ignore that filter. */
function testFor(store: Store, path: string, name: string, value: string): Test | undefined {
  if (name === 'q') return search(store, path, value);
  const special =
    specialTest(store, path, name, value) ?? addressTest(path, name, value) ?? relatedTest(store, path, name, value);
  if (special) return special;
  if (name === 'mac_address' && path.endsWith('/interfaces')) return (row) => hasMac(store, path, row, value);
  if (name === 'mac_address' && PORTS[path]) {
    const [ports, owner] = PORTS[path];
    return (row) => store.all(ports).some((port) => port[owner] === row.id && hasMac(store, ports, port, value));
  }
  const { fields, choices = {} } = store.model(path);
  const [field = '', lookup] = name.split('__');
  if (!Object.hasOwn({ id: 0, description: '', ...fields, ...choices }, field)) return undefined;
  if (choices[field]?.length && !choices[field].includes(value)) throw noSuchChoice(name, value);
  const ignoresCase = ['name', 'serial'].includes(field) && path in PORTS;
  if (!lookup && !ignoresCase) return (row) => String(row[field]) === value;
  const compare = LOOKUPS[lookup ?? 'ie'];
  return compare && ((row) => compare(lower(row[field]), lower(value)));
}

function sorted(rows: Row[], ordering: string): Row[] {
  const keyOf = (row: Row, field: string): string => {
    const network = ['address', 'prefix'].includes(field) ? networkOf(row[field]) : undefined;
    return network ? `${network.bits} ${network.host} ${network.length}` : lower(row[field]);
  };
  const { compare } = new Intl.Collator('en', { numeric: true });
  return ordering.split(',').reduceRight((rows, term) => {
    const [field, sign] = term.startsWith('-') ? [term.slice(1), -1] : [term, 1];
    const keys = new Map(rows.map((row) => [row, keyOf(row, field)]));
    return rows.sort((a, b) => sign * compare(keys.get(a)!, keys.get(b)!));
  }, rows);
}

/** The rows of a list that pass its filters, in order. */
export function matching(store: Store, path: string, query: URLSearchParams): Row[] {
  let rows = store.all(path);
  for (const name of new Set(query.keys())) {
    const positive = name.replace(/__n$/, '').replace(/__n(?=i)/, '__');
    const tests = query.getAll(name).flatMap((value) => (value.trim() && testFor(store, path, positive, value)) || []);
    if (tests.length === 0) continue;
    const joint = name === 'tag' ? 'every' : 'some';
    rows = rows.filter((row) => tests[joint]((test) => test(row)) === (positive === name));
  }
  return sorted(rows, query.get('ordering') ?? 'vid,name,address,prefix,cid');
}
