import type { NetBoxClient, Query } from 'porterbot/netbox';
import type { Item, Related } from '../objects/item';
import { SITE } from '../objects/kinds';

/** The scopes that lie around a site: their list, and the site's field that names the nearest. */
const AROUND = { 'dcim.region': ['dcim/regions', 'region'], 'dcim.sitegroup': ['dcim/site-groups', 'group'] } as const;
/** The scopes that lie inside a site, with their lists. */
const INSIDE = {
  'dcim.location': 'dcim/locations',
  'dcim.rack': 'dcim/racks',
  'virtualization.cluster': 'virtualization/clusters',
};

const idAt = (item: Item | undefined, field: string): number | undefined => (item?.[field] as Related | null)?.id;

/**
 * The ids of the VLAN groups that these sites have: their own, those of the regions and site groups that they are in,
 * and those of their locations, racks and clusters. NetBox's `available_at_site` would take one site only, and add
 * the VLANs that belong to none.
 */
export async function vlanGroupsOf(netbox: NetBoxClient, slugs: Query[string], signal: AbortSignal): Promise<number[]> {
  const all = (path: string, query: Query): Promise<Item[]> => netbox.all<Item>(path, query, signal);
  const groups = await all('ipam/vlan-groups', { fields: 'id,scope_type,scope_id,scope' });

  async function around(path: string, field: string): Promise<number[]> {
    const [sites, nodes] = await Promise.all([
      all(SITE.path, { slug: slugs, fields: `id,${field}` }),
      all(path, { fields: 'id,parent' }),
    ]);
    const parents = new Map(nodes.map((node) => [node.id, idAt(node, 'parent')]));
    const ids = new Set(sites.flatMap((site) => idAt(site, field) ?? []));
    // A set's iterator also visits what is added meanwhile.
    for (const id of ids) ids.add(parents.get(id) ?? id);
    return [...ids];
  }
  async function scopeIds(type: string): Promise<number[]> {
    if (type in AROUND) return around(...(AROUND[type as keyof typeof AROUND] as readonly [string, string]));
    const path = INSIDE[type as keyof typeof INSIDE] as string | undefined;
    return path ? (await all(path, { site: slugs, fields: 'id' })).map(({ id }) => id) : [];
  }

  const types = [...new Set(groups.map(({ scope_type }) => String(scope_type)))];
  const scopes = new Map(await Promise.all(types.map(async (type) => [type, new Set(await scopeIds(type))] as const)));
  const isHad = ({ scope_type, scope_id, scope }: Item): boolean =>
    scope_type === 'dcim.site'
      ? [slugs].flat().includes((scope as Related | null)?.slug)
      : scopes.get(String(scope_type))!.has(Number(scope_id));
  return groups.filter(isHad).map(({ id }) => id);
}
