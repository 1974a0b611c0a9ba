import { isIP } from 'node:net';
import { UnionFind } from './graph';
import { groupBy } from './group';
import { isDefaultName } from './names';
import { addressesOf, chassisOf, nameOf, type Report } from './neighbor-reports';
import { portKey } from './ports';

/** The reports of a port-channel's members, which all lead to one device, and those of one management address. */
function sharedSigns(about: Report[]): Report[][] {
  const byBundle = groupBy(about, ({ from, localInterface }) => {
    const { bundle } = from.port(localInterface ?? '');
    return bundle && `${from.device.name}\n${portKey(bundle)}`;
  });
  const byAddress = groupBy(about, (report) =>
    isDefaultName(nameOf(report)) ? undefined : addressesOf(report).find((address) => isIP(address)),
  );
  // Devices that still have their maker's address give themselves away by naming one port twice.
  const hasEachPortOnce = (same: Report[]): boolean =>
    new Set(same.map(({ remoteInterface }) => portKey(remoteInterface ?? ''))).size === same.length;
  return [
    ...[...byBundle].flatMap(([bundle, same]) => (bundle ? [same] : [])),
    ...[...byAddress].flatMap(([address, same]) => (address && hasEachPortOnce(same) ? [same] : [])),
  ];
}

/**
 * Sorts the reports of one name into devices, by serial number or else by chassis id. Under `''` are those with neither.
 * A Nexus sends a chassis id for each port, and a stack may send one for each member, so those of one port-channel or
 * management address stay together.
 */
export function namesakesAmong(about: Report[]): Map<string, Report[]> {
  const idOf = (report: Report): string => report.serial ?? chassisOf(report);
  if (new Set(about.map(idOf)).size === 1) return new Map([[idOf(about[0]!), about]]);

  const indexOf = new Map(about.map((report, index) => [report, index]));
  const parts = new UnionFind(about.length);
  const byId = [idOf, chassisOf].flatMap((keyOf) =>
    [...groupBy(about, keyOf)].flatMap(([id, same]) => (id ? [same] : [])),
  );
  const hasOneSerial = (same: Report[]): boolean => new Set(same.flatMap(({ serial }) => serial ?? [])).size <= 1;
  for (const same of [...byId, ...sharedSigns(about)].filter(hasOneSerial))
    for (const report of same) parts.join(indexOf.get(same[0]!)!, indexOf.get(report)!);

  const ids = new Map<Report, string>();
  for (const part of groupBy(about, (report) => parts.find(indexOf.get(report)!)).values()) {
    const id = part.find(({ serial }) => serial)?.serial ?? part.map(chassisOf).filter(Boolean).sort()[0] ?? '';
    for (const report of part) ids.set(report, id);
  }
  return groupBy(about, (report) => ids.get(report)!);
}

/** Whether `namesakesAmong` has found more than one device. */
export const areSeveral = (namesakes: Map<string, Report[]>): boolean => namesakes.size - Number(namesakes.has('')) > 1;
