import { findPlatform } from '../parse';
import { withoutDuplicates } from './duplicates';
import { groupBy } from './group';
import { identify } from './identify';
import { type RawLink, rawLinksOf } from './links';
import { type Capture, type Device, endName, type Link, type LinkEnd, compareNatural, type Network } from './model';
import { portName } from './ports';
import { portModes } from './port-modes';
import { markSharedSegments, placeOf } from './segments';
import { type DeviceFacts, parseDeviceFacts } from './device-facts';

const unscannedPort = portModes([]);

function linkOf({ devices, ports, protocols, doubt }: RawLink, surveys: Map<Device, DeviceFacts>): Link {
  const [a, b] = devices.map((device, side): LinkEnd => {
    const printed = ports[side];
    if (!printed) return { device, port: null };
    const platform = surveys.get(device)?.platform ?? findPlatform(device.platform ?? '');
    const { mode, bundle } = (surveys.get(device)?.port ?? unscannedPort)(printed);
    const state = device.ports?.stateOf(printed, bundle);
    return { device, port: portName(printed, platform), bundle: bundle && portName(bundle, platform), mode, ...state };
  });
  return { ends: [a!, b!], protocols, doubt };
}

function linksByPlace(links: Link[]): (end: LinkEnd) => Link[] {
  const ends = links.flatMap((link) => link.ends.map((end) => ({ link, place: end.port && placeOf(end) })));
  const byPlace = groupBy(ends, ({ place }) => place);
  return (end) =>
    (end.port &&
      byPlace
        .get(placeOf(end))
        ?.slice(0, 8)
        .map(({ link }) => link)) ||
    [];
}

/** A switch that speaks no CDP passes it on, so the two beside it see each other as well as it. */
function withoutForwardedCdp(links: Link[]): Link[] {
  const at = linksByPlace(links);
  const facesSwitch = (end: LinkEnd, link: Link): boolean =>
    at(end).some(
      (other) =>
        other !== link &&
        other.protocols.includes('lldp') &&
        other.ends.every(({ device }) => device.kind === 'switch'),
    );
  return links.filter((link) => link.protocols.includes('lldp') || !link.ends.every((end) => facesSwitch(end, link)));
}

function uncertaintyOf(link: Link, at: (end: LinkEnd) => Link[]): string | undefined {
  for (const end of link.ends) {
    if (!end.device.isNameCertain) return `it is not certain which device ${end.device.name} is`;
    if (!end.port) return `the port on ${end.device.name} is unknown`;
    if (at(end).length > 1) return `${endName(end)} has several neighbours`;
  }
  return undefined;
}

/** Joins what each device says into one network. */
export function buildNetwork(captures: Capture[]): Network {
  const surveys = withoutDuplicates(captures.map(parseDeviceFacts));
  const reports = identify(surveys);
  const devices = [...new Set([...surveys.map(({ device }) => device), ...reports.map(({ to }) => to)])];
  devices.sort((a, b) => compareNatural(a.name, b.name));

  const loops = reports.filter(({ from, to }) => from.device === to);
  const warnings = [
    ...surveys.flatMap((each) => each.warnings),
    ...new Set(
      loops.map(
        ({ to, localInterface }) =>
          `${to.name} lists itself as a neighbour on ${portName(localInterface ?? 'a port')}: a cable loops back, or another device has its name.`,
      ),
    ),
  ];

  const byDevice = new Map(surveys.map((each) => [each.device, each]));
  const wires = rawLinksOf(
    reports.filter(({ from, to }) => from.device !== to),
    devices,
  );
  const links = withoutForwardedCdp(wires.map((wire) => linkOf(wire, byDevice)));
  const at = linksByPlace(links);
  for (const link of links) link.doubt ??= uncertaintyOf(link, at);
  return { devices, links, warnings: [...warnings, ...markSharedSegments(links)] };
}
