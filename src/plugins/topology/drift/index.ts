import { plural, UserError } from 'porterbot/logic';
import type { NetBoxClient } from 'porterbot/netbox';
import { theOnly } from '../network/group';
import type { Device, Network } from '../network/model';
import { type Report, sectionsOf, someOf } from '../report';
import { isWorthCreating, type SyncOptions } from '../sync/devices';
import { identityDifferences, serialDifferences } from '../sync/disagreements';
import { isMatch, type Match, matchDevices } from '../sync/match';
import { PortRecords } from '../sync/port-records';
import { isInSite, type NamedRecord } from '../sync/records';
import { cableDrift } from './cables';
import { unseenDevices } from './devices';
import { vlanDrift } from './vlans';

/** Where a scan and NetBox differ. Every list but `notCompared` holds differences. */
export interface Drift {
  onlyInScan: string[];
  onlyInNetBox: string[];
  /** Devices that have another name or site there, or that could be several. */
  devices: string[];
  serials: string[];
  cables: string[];
  vlans: string[];
  notCompared: string[];
}

export type DriftOptions = Pick<SyncOptions, 'site' | 'scannedOnly'>;

/** The sites that the scan covers: the one that is named, or else the inventory's and those of its devices in NetBox. */
async function sitesOf(
  netbox: NetBoxClient,
  network: Network,
  matches: Map<Device, Match>,
  named?: string,
): Promise<NamedRecord[]> {
  const all = await netbox.all<NamedRecord>('dcim/sites', { brief: true });
  const names = named ? [named] : [...new Set(network.devices.flatMap(({ site }) => site ?? []))];
  const ids = new Set(
    [...matches].flatMap(([device, { record }]) => (device.scanned && !named ? [record.site.id] : [])),
  );
  const sites = all.filter((site) => ids.has(site.id) || names.some((name) => isInSite({ site }, name)));
  if (named && !sites.length) throw new UserError(`NetBox has no site called "${named}".`);
  return sites;
}

/** Compares a scan with NetBox. It only reads. */
export async function findDrift(netbox: NetBoxClient, network: Network, options: DriftOptions = {}): Promise<Drift> {
  const devices = network.devices.filter(({ isNameCertain }) => isNameCertain);
  const siteOf = (device: Device): string | undefined => options.site ?? device.site;
  const found = await matchDevices(netbox, devices, siteOf);
  const matches = new Map([...found].flatMap(([device, match]) => (isMatch(match) ? [[device, match] as const] : [])));
  const missing = devices.filter(
    (device) => !found.has(device) && (device.failure || isWorthCreating(device, options)),
  );
  const sites = await sitesOf(netbox, network, matches, options.site);
  const unseen = await unseenDevices(netbox, network, found, sites);
  const cables = cableDrift(network, matches, await PortRecords.read(netbox, matches), new Set(missing), unseen);
  const siteIdOf = (device: Device): number | undefined =>
    (
      matches.get(device)?.record.site ??
      (siteOf(device) ? sites.find((site) => isInSite({ site }, siteOf(device))) : theOnly(sites))
    )?.id;
  const siteless = devices.filter((device) => device.vlans && siteIdOf(device) === undefined).map(({ name }) => name);
  return {
    onlyInScan: missing.map(({ name, model }) => (model ? `${name} (${model})` : name)),
    onlyInNetBox: unseen.map(({ display, site }) => `${display} in ${site.name}`),
    devices: [...found].flatMap(([device, match]) =>
      isMatch(match) ? identityDifferences(device, match, siteOf(device)) : [`${device.name}: ${match.problem}`],
    ),
    serials: [...matches].flatMap(([device, match]) => serialDifferences(device, match).map(({ text }) => text)),
    cables: cables.differences,
    vlans: await vlanDrift(netbox, sites, devices, siteIdOf),
    notCompared: [
      ...devices.flatMap(({ name, failure }) => (failure ? [`${name} was not scanned.`] : [])),
      ...(siteless.length ? [`The VLANs of ${someOf(siteless)}: their site is not in NetBox, or not known.`] : []),
      ...cables.notCompared,
    ],
  };
}

export const differencesOf = (drift: Drift): string[] => Object.values<string[]>({ ...drift, notCompared: [] }).flat();

export function driftReport(drift: Drift): Report {
  const { length } = differencesOf(drift);
  return {
    summary: length ? `${plural(length, 'difference')} between the scan and NetBox.` : 'The scan and NetBox agree.',
    sections: sectionsOf({
      'Only in the scan': drift.onlyInScan,
      'Only in NetBox': drift.onlyInNetBox,
      Devices: drift.devices,
      'Serial numbers': drift.serials,
      Cables: drift.cables,
      VLANs: drift.vlans,
      'Not compared': drift.notCompared,
    }),
  };
}
