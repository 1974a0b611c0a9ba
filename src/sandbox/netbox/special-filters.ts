import type { Row } from './models';
import type { Store } from './store';

/** A region or site group, and those that it is in. */
function withAncestors(store: Store, path: string, id: unknown): unknown[] {
  const row = store.find(path, id);
  return row ? [row.id, ...withAncestors(store, path, row.parent)] : [];
}

function isAvailableAt(store: Store, vlan: Row, site: Row | undefined): boolean {
  const group = store.find('ipam/vlan-groups', vlan.group);
  if (vlan.site === site?.id) return true;
  if (!group?.scope_id) return vlan.site === null;
  const scopes: Record<string, unknown[]> = {
    'dcim.site': [site?.id],
    'dcim.region': withAncestors(store, 'dcim/regions', site?.region),
    'dcim.sitegroup': withAncestors(store, 'dcim/site-groups', site?.group),
  };
  return scopes[String(group.scope_type)]?.includes(group.scope_id) ?? false;
}

/** The test for a filter that one list has, and that is named after none of its fields. */
export function specialTest(
  store: Store,
  path: string,
  name: string,
  value: string,
): ((row: Row) => boolean) | undefined {
  const points =
    (prefix: string, type: string) =>
    (row: Row): boolean =>
      row[`${prefix}_type`] === type && row[`${prefix}_id`] === Number(value);
  const tests: Record<string, (row: Row) => boolean> = {
    'dcim/devices virtual_chassis_member': (row) => (row.virtual_chassis !== null) === (value === 'true'),
    'dcim/interface-templates devicetype_id': (row) => row.device_type === Number(value),
    'ipam/ip-addresses interface_id': points('assigned_object', 'dcim.interface'),
    'ipam/ip-addresses vminterface_id': points('assigned_object', 'virtualization.vminterface'),
    'ipam/vlan-groups site': points('scope', 'dcim.site'),
    'ipam/vlans available_at_site': (row) => isAvailableAt(store, row, store.find('dcim/sites', value)),
  };
  return tests[`${path} ${name}`];
}
