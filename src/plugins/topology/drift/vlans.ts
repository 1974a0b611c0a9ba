import type { NetBoxClient } from 'porterbot/netbox';
import { vlanNames } from '../check/mismatches';
import { groupBy } from '../network/group';
import type { Device } from '../network/model';
import { isLegacyVlan } from '../network/vlan-set';
import { someOf } from '../report';
import { type NamedRecord, unlessForbidden, type VlanRecord } from '../sync/records';
import { nameConflict, usableVlans } from '../sync/vlans';

/** The VLANs that are the site's alone. One that it shares with other sites need not be on its switches. */
async function ownVlans(netbox: NetBoxClient, site: NamedRecord, usable: VlanRecord[]): Promise<VlanRecord[]> {
  const hasGroups = usable.some(({ group }) => group);
  const groups = hasGroups ? await unlessForbidden(netbox.all('ipam/vlan-groups', { site: site.id, brief: true })) : [];
  return usable.filter((vlan) => vlan.site ?? groups?.some(({ id }) => id === vlan.group?.id));
}

async function driftIn(netbox: NetBoxClient, site: NamedRecord, devices: Device[]): Promise<string[]> {
  const switches = devices.filter(({ vlans }) => vlans);
  if (!switches.length) return [];
  const usable = await usableVlans(netbox, site);
  const byId = groupBy(usable, ({ vid }) => vid);
  const scanned = vlanNames(switches);
  const ofScan = scanned.flatMap(({ vlan: vid, names }) => {
    const known = byId.get(vid);
    if (known) return nameConflict(site.name, names[0]?.name, known) ?? [];
    // Every switch has VLAN 1, whether or not anyone uses it.
    if (vid === 1) return [];
    const holders = someOf(
      switches.filter(({ vlans }) => vlans!.has(vid)).map(({ name }) => name),
      3,
    );
    return [`VLAN ${vid}${names[0] ? ` "${names[0].name}"` : ''} in ${site.name}: only in the scan, on ${holders}.`];
  });

  // A switch whose VLANs were not read may have any.
  if (devices.some(({ failure, scanned, vlans, kind }) => failure ?? (scanned && !vlans && kind !== 'router')))
    return ofScan;
  const ids = new Set(scanned.map(({ vlan }) => vlan));
  const unseen = usable.filter(({ vid, status }) => status.value === 'active' && !ids.has(vid) && !isLegacyVlan(vid));
  const own = await ownVlans(netbox, site, unseen);
  return [...ofScan, ...own.map(({ vid, name }) => `VLAN ${vid} "${name}" in ${site.name}: only in NetBox.`)];
}

/** Compares the VLANs of each site's switches with those that NetBox lets the site use. */
export async function vlanDrift(
  netbox: NetBoxClient,
  sites: NamedRecord[],
  devices: Device[],
  siteIdOf: (device: Device) => number | undefined,
): Promise<string[]> {
  const bySite = groupBy(devices, siteIdOf);
  const lines: string[] = [];
  for (const site of sites) lines.push(...(await driftIn(netbox, site, bySite.get(site.id) ?? [])));
  return lines;
}
