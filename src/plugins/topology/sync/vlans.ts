import type { NetBoxClient } from 'porterbot/netbox';
import { vlanNames } from '../check/mismatches';
import { groupBy } from '../network/group';
import type { Device } from '../network/model';
import type { Placed } from './devices';
import type { Plan, Ref } from './plan';
import type { VlanRecord } from './records';

const MAX_NAME = 64;

/** The VLANs that a site can use: its own, its groups' and the global ones. A planned site has only the last. */
export async function usableVlans(netbox: NetBoxClient, site: Ref): Promise<VlanRecord[]> {
  const listed = await netbox.all<VlanRecord>('ipam/vlans', site.id ? { available_at_site: site.id } : {});
  return listed.filter((vlan) => (vlan.site ? vlan.site.id === site.id : site.id !== undefined || !vlan.group));
}

/** The conflict, if the switches have named a VLAN and none of NetBox's VLANs of that id has the name. */
export function nameConflict(site: string, scanned: string | undefined, known: VlanRecord[]): string | undefined {
  const name = scanned?.slice(0, MAX_NAME);
  if (!name || known.some((vlan) => vlan.name.toLowerCase() === name.toLowerCase())) return undefined;
  return `VLAN ${known[0]!.vid} in ${site} is "${name}" on the switches, but "${known[0]!.name}" in NetBox.`;
}

/** Plans each site's VLANs. One that the site can already use, its own or a shared one, is not made again. */
export async function planVlans(netbox: NetBoxClient, plan: Plan, placed: Map<Device, Placed>): Promise<void> {
  const switches = [...placed.keys()].filter(({ vlans }) => vlans);
  for (const [site, devices] of groupBy(switches, (device) => placed.get(device)!.site)) {
    const byId = groupBy(await usableVlans(netbox, site), ({ vid }) => vid);
    const source = devices.find(({ customFields }) => customFields);
    for (const { vlan: vid, names } of vlanNames(devices)) {
      const name = names[0]?.name.slice(0, MAX_NAME) ?? (vid === 1 ? 'default' : `VLAN${String(vid).padStart(4, '0')}`);
      const known = byId.get(vid);
      const conflict = known && nameConflict(site.name, names[0]?.name, known);
      if (conflict) plan.conflicts.push(conflict);
      if (!known)
        plan.create('VLAN', `${vid} ${name} in ${site.name}`, [site], () => ({ vid, name, site: site.id }), source);
    }
  }
}
