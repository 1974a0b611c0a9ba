import { platformRunning } from '../parse';
import { groupBy, theOnly } from './group';
import { type Device, isEndpoint, namesOf } from './model';
import { extendsName, indexByName, NameIndex } from './names';
import { areSeveral, namesakesAmong } from './namesakes';
import { portKey } from './ports';
import { addressesOf, type Identified, nameOf, type Report } from './neighbor-reports';
import { addUnscannedDevices } from './unscanned-devices';
import type { DeviceFacts } from './device-facts';

const wire = (near: string | null, far: string | null): string => `${portKey(near ?? '')} ${portKey(far ?? '')}`;

/** Whether a report's name could mean the device. */
function mayName(report: Report, device: Device): boolean {
  const said = nameOf(report);
  return [...namesOf(device), device.hostname ?? device.name]
    .map((name) => name.toLowerCase())
    .some(
      (name) => extendsName(said, name) || extendsName(name, said) || (report.nameMayBeCut && name.startsWith(said)),
    );
}

/** Identifies the reported neighbours that are devices of the scan. */
function matchListed(reports: Report[], surveys: DeviceFacts[]): void {
  const devices = surveys.map(({ device }) => device);
  const byName = indexByName(devices);
  // A host name adds nothing to a name that is the same with its domain, and would match in other domains too.
  const renamed = devices.filter(
    ({ name, hostname }) => hostname && !extendsName(name.toLowerCase(), hostname.toLowerCase()),
  );
  const byHostname = new NameIndex(renamed.map((device) => [device.hostname!, device]));
  const addressed = surveys.flatMap(({ device, hosts }) => hosts.map((host) => ({ device, host: host.toLowerCase() })));
  const byHost = groupBy(addressed, ({ host }) => host);
  const atHosts = (hosts: string[]): Device[] =>
    hosts.flatMap((host) => byHost.get(host) ?? []).map(({ device }) => device);
  const byWire = groupBy(reports, (report) => wire(report.localInterface, report.remoteInterface));
  const backTo = groupBy(reports, (report) => nameOf(report).split('.', 1)[0]!.slice(0, 18));

  /** The devices that report this very link from its other end. */
  function witnesses(report: Report): Device[] {
    const { device } = report.from;
    const mirror = wire(report.remoteInterface, report.localInterface);
    const labels = new Set(
      [...namesOf(device), device.hostname ?? device.name].map((own) =>
        own.toLowerCase().split('.', 1)[0]!.slice(0, 18),
      ),
    );
    const byLabel = [...labels].flatMap((label) => backTo.get(label) ?? []);
    const byPorts = byWire.get(mirror) ?? [];
    return (byLabel.length < byPorts.length ? byLabel : byPorts)
      .filter((other) => other !== report && wire(other.localInterface, other.remoteInterface) === mirror)
      .filter((other) => mayName(other, report.from.device))
      .map((other) => other.from.device);
  }
  const isConfirmed = (report: Report, device: Device): boolean =>
    atHosts(addressesOf(report)).includes(device) || witnesses(report).includes(device);

  for (const report of reports) {
    const said = nameOf(report);
    const named = (index: NameIndex<Device>): Device[] =>
      said ? [...index.find(said), ...(report.nameMayBeCut ? index.startingWith(said) : [])] : [];
    const candidates = [named(byName), named(byHostname), atHosts([said])].find((some) => some.length) ?? [];
    report.to = theOnly(candidates) ?? theOnly(atHosts(addressesOf(report)));
    // An entry that failed may be a second address of a device that answered, and that has this very link.
    if (report.to?.failure) report.to = theOnly(witnesses(report).filter((one) => mayName(report, one))) ?? report.to;
    if (!report.to && candidates.length) {
      report.to = theOnly(witnesses(report).filter((one) => mayName(report, one))) ?? theOnly(byName.exactly(said));
    }
  }

  // `sw10.acc.example.com` and `sw10.env.example.com` cannot both be the inventory's `sw10`.
  for (const [device, about] of groupBy(reports, (report) => report.to)) {
    const long = about.filter((report) => device && !report.nameMayBeCut && nameOf(report).includes('.'));
    const longest = long.map(nameOf).reduce((a, b) => (b.length > a.length ? b : a), '');
    if (!device || long.every((report) => extendsName(longest, nameOf(report)))) continue;
    const own = new Set(long.filter((report) => isConfirmed(report, device)).map(nameOf));
    for (const report of long) if (!own.has(nameOf(report))) report.to = undefined;
  }

  // Of several chassis with one name, the inventory's is the one at its address, or the one that reports the link back.
  for (const [device, about] of groupBy(reports, (report) => report.to)) {
    // NX-OS sends another chassis id on each port.
    const namesakes = device && device.platform !== 'cisco_nxos' ? namesakesAmong(about) : undefined;
    if (!namesakes || !areSeveral(namesakes)) continue;
    for (const [id, same] of namesakes) {
      if (id && !same.some((report) => isConfirmed(report, device!))) for (const report of same) report.to = undefined;
    }
  }
}

/** Fills in what a device did not say of itself from what its neighbours say of it. */
function describe(device: Device, about: Report[]): void {
  const told = <Fact extends keyof Report>(fact: Fact): Report[Fact] | undefined =>
    about.find((one) => one[fact])?.[fact];
  device.model ??= told('model')?.replace(/^cisco(?: +|$)/i, '') || null;
  device.serial ??= told('serial');
  const platform = platformRunning(told('software') ?? '');
  device.platform ??= platform?.name;
  device.manufacturer ??= platform?.manufacturer ?? (/^cisco /i.test(told('model') ?? '') ? 'Cisco' : undefined);
  if (device.kind) return;
  device.kind = told('cdpKind') ?? told('kind');
  device.mayBridge = !isEndpoint(device) && told('cdpKind') !== 'router';
}

/** Works out which device each reported neighbour is. */
export function identify(surveys: DeviceFacts[]): Identified[] {
  const reports: Report[] = surveys.flatMap((from) =>
    from.seenNeighbors.map((seenNeighbor) => ({ ...seenNeighbor, from })),
  );
  matchListed(reports, surveys);
  addUnscannedDevices(
    reports,
    surveys.map(({ device }) => device),
  );
  for (const [device, about] of groupBy(reports, (report) => report.to!)) describe(device, about);
  return reports as Identified[];
}
