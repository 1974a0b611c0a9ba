import { clip, plural } from 'porterbot/logic';
import { check } from './check';
import { faultLines } from './check/format';
import { type Device, endName, type Link, type LinkEnd, linkName, type Network } from './network/model';
import { NameIndex } from './network/names';
import { portKey } from './network/ports';
import { formatVlans } from './network/vlan-set';
import { type Report, sectionsOf } from './report';

export interface Changes {
  newFaults: string[];
  mendedFaults: string[];
  devices: string[];
  links: string[];
  vlans: string[];
  ports: string[];
}

type Faults = Map<string, string>;

/** Pairs each device of the earlier scan with the same device in the later one. A switch that is no longer scanned goes by the name that its neighbours use. */
function pairUp(before: Device[], after: Device[]): Map<Device, Device> {
  const [earlier, later] = [before, after].map((devices) => new NameIndex(devices.map((one) => [one.name, one])));
  return new Map(
    before.flatMap((device): [Device, Device][] => {
      const [match, other] = later!.find(device.name);
      const back = match && !other ? earlier!.find(match.name) : [];
      return back.length === 1 && back[0] === device ? [[device, match!]] : [];
    }),
  );
}

function deviceChanges(was: Device, now: Device): string[] {
  if (was.scanned !== now.scanned) {
    return [
      now.scanned ? `${now.name} is now scanned.` : `${now.name} is no longer scanned. ${now.failure ?? ''}`.trim(),
    ];
  }
  return (['version', 'model', 'serial'] as const)
    .filter((fact) => was[fact] && now[fact] && was[fact] !== now[fact])
    .map((fact) => `${now.name}: its ${fact} went from ${was[fact]} to ${now[fact]}.`);
}

function vlanChanges({ vlans: was }: Device, { name, vlans: now }: Device): string[] {
  if (!was || !now) return [];
  const added = [...now.keys()].filter((id) => !was.has(id));
  const removed = [...was.keys()].filter((id) => !now.has(id));
  const listed = (ids: number[], verb: string): string[] =>
    ids.length ? [`${name}: VLAN ${formatVlans(ids.sort((a, b) => a - b))} ${verb}.`] : [];
  const edits = [...now.values()].flatMap((vlan) => {
    const old = was.get(vlan.id) ?? vlan;
    return [
      ...(old.name === vlan.name ? [] : [`${name}: VLAN ${vlan.id} renamed from "${old.name}" to "${vlan.name}".`]),
      ...listed(!old.suspended === !vlan.suspended ? [] : [vlan.id], vlan.suspended ? 'suspended' : 'active again'),
    ];
  });
  return [...listed(added, 'added'), ...listed(removed, 'removed'), ...edits];
}

function portChanges({ mode: was }: LinkEnd, end: LinkEnd): string[] {
  const now = end.mode;
  if (!was || !now) return [];
  const [gained, lost] = [now.allowed.without(was.allowed), was.allowed.without(now.allowed)];
  const changes = [
    was.mode !== now.mode && `went from ${was.mode} to ${now.mode}`,
    was.native !== now.native && `native VLAN went from ${was.native ?? 'none'} to ${now.native ?? 'none'}`,
    gained.length && `now allows VLAN ${clip(formatVlans(gained), 80)}`,
    lost.length && `no longer allows VLAN ${clip(formatVlans(lost), 80)}`,
  ].filter(Boolean);
  return changes.length ? [`${endName({ ...end, port: end.bundle ?? end.port })}: ${changes.join('; ')}.`] : [];
}

/** A scan's faults, without those of ports that the other scan, in which `twins` has each device, could not see. */
function faultsOf(network: Network, twins: Map<Device, Device>, accepted: readonly number[]): Faults {
  const findings = check(network, accepted);
  function seenIn<Fault extends { device: string }>(table: 'statuses' | 'bundles', faults: Fault[]): Fault[] {
    const isBlind = ({ ports }: Device): boolean => !ports?.statuses.length && !ports?.[table].length;
    const unseen = new Set([...twins].flatMap(([{ name }, twin]) => (isBlind(twin) ? name : [])));
    return faults.filter(({ device }) => !unseen.has(device));
  }
  return faultLines({
    ...findings,
    errDisabledPorts: seenIn('statuses', findings.errDisabledPorts),
    portChannelFaults: seenIn('bundles', findings.portChannelFaults),
  });
}

/** What differs between two scans. What either could not see is no change. */
export function diff(before: Network, after: Network, accepted: readonly number[] = []): Changes {
  const later = pairUp(before.devices, after.devices);
  const earlier = new Map([...later].map(([was, now]) => [now, was]));
  const placeOf = ({ device, port }: LinkEnd): string =>
    `${(later.get(device) ?? device).name}\n${portKey(port ?? '')}`;
  const places = ({ links }: Network): Map<string, LinkEnd> =>
    new Map(links.flatMap(({ ends }) => ends.map((end) => [placeOf(end), end])));

  /** The links of one scan that the other would have seen, and did not. */
  function absent(network: Network, other: Network, twins: Map<Device, Device>): Link[] {
    const key = (end: LinkEnd, far: LinkEnd): string => `${placeOf(end)}\n${placeOf(far)}`;
    const vague = (end: LinkEnd): LinkEnd => ({ ...end, port: null });
    const seen = new Set(other.links.flatMap(({ ends: [a, b] }) => [key(a, b), key(b, a)]));
    const seenVaguely = new Set(other.links.flatMap(({ ends: [a, b] }) => [key(a, vague(b)), key(b, vague(a))]));
    const isSeen = (a: LinkEnd, b: LinkEnd): boolean =>
      b.port ? seen.has(key(a, b)) || seen.has(key(a, vague(b))) : seenVaguely.has(key(a, b));
    return network.links.filter(
      ({ ends: [a, b] }) =>
        !isSeen(a, b) && !isSeen(b, a) && [a, b].some(({ device }) => twins.get(device)?.hasNeighborTable),
    );
  }
  const [gone, come] = [absent(before, after, later), absent(after, before, earlier)];
  const unpaired = (network: Network, twins: Map<Device, Device>, links: Link[]): Device[] => {
    const touched = new Set(links.flatMap(({ ends }) => ends.map(({ device }) => device)));
    return network.devices.filter((one) => !twins.has(one) && (one.scanned || one.failure || touched.has(one)));
  };

  const [old, fresh] = [faultsOf(before, later, accepted), faultsOf(after, earlier, accepted)];
  const only = (faults: Faults, other: Faults): string[] =>
    [...faults].flatMap(([key, line]) => (other.has(key) ? [] : [line]));
  const wentDark = [...later].some(([was, now]) => was.scanned && !now.scanned);
  const oldPlaces = places(before);
  return {
    newFaults: only(fresh, old),
    // A fault that the later scan could not have seen does not count as fixed.
    mendedFaults: wentDark ? [] : only(old, fresh),
    devices: [
      ...unpaired(after, earlier, come).map(({ name }) => `${name} is new.`),
      ...unpaired(before, later, gone).map(({ name }) => `${name} is gone.`),
      ...[...later].flatMap(([was, now]) => deviceChanges(was, now)),
    ],
    links: [...come.map((link) => `New: ${linkName(link)}`), ...gone.map((link) => `Gone: ${linkName(link)}`)],
    vlans: [...later].flatMap(([was, now]) => vlanChanges(was, now)),
    ports: [...new Set([...places(after)].flatMap(([place, end]) => portChanges(oldPlaces.get(place) ?? end, end)))],
  };
}

export const changeCount = (changes: Changes): number => Object.values(changes).flat().length;

export function changesReport(changes: Changes): Report {
  const count = changeCount(changes);
  return {
    summary: count ? `${plural(count, 'change')}.` : 'Nothing has changed.',
    sections: sectionsOf({
      'New faults': changes.newFaults,
      'No longer so': changes.mendedFaults,
      Devices: changes.devices,
      Links: changes.links,
      VLANs: changes.vlans,
      Ports: changes.ports,
    }),
  };
}
