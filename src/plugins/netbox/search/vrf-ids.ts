import type { NetBoxClient } from 'porterbot/netbox';
import type { Item } from '../objects/item';
import { VRF } from '../objects/kinds';

/** The value of `vrf_id` for the global table. */
export const NO_VRF = 'null';

/** The values of `vrf_id` for a name or route distinguisher. A VRF has no slug, and several may share a name. */
export async function vrfIdsOf(netbox: NetBoxClient, typed: string, signal: AbortSignal): Promise<string[]> {
  const filters = [{ name__ie: typed }, ...(typed.includes(':') ? [{ rd: typed }] : [])];
  const lists = await Promise.all(filters.map((filter) => netbox.all<Item>(VRF.path, { ...filter, brief: 1 }, signal)));
  const ids = lists.flat().map(({ id }) => String(id));
  return ids.length === 0 && typed.toLowerCase() === 'global' ? [NO_VRF] : ids;
}
