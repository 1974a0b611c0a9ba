import { groupBy, theOnly } from './group';
import type { Device } from './model';
import { isDefaultName, NameIndex } from './names';
import { areSeveral, namesakesAmong } from './namesakes';
import { chassisOf, nameOf, type Report } from './neighbor-reports';

const unscannedDevice = (name: string, isNameCertain: boolean): Device => ({
  name,
  isNameCertain,
  scanned: false,
  mayBridge: true,
  hasNeighborTable: false,
  vlans: null,
});

/** Makes a device for each neighbour that was not scanned. */
export function addUnscannedDevices(reports: Report[], listed: Device[]): void {
  const taken = new NameIndex(listed.map((device) => [device.name, device]));
  const named = reports.filter((report) => !report.to && report.remoteDevice);
  const whole = new NameIndex(named.filter((one) => !one.nameMayBeCut).map((one) => [nameOf(one), nameOf(one)]));
  const fullest = (report: Report): string => {
    const said = nameOf(report);
    return theOnly(report.nameMayBeCut ? whole.startingWith(said) : whole.longer(said)) ?? said;
  };

  for (const [name, about] of groupBy(named, fullest)) {
    const best = about.find((report) => nameOf(report) === name && !report.nameMayBeCut);
    const shown = (best ?? about[0]!).remoteDevice!;
    const isDefault = !best || isDefaultName(name);
    const apart = namesakesAmong(about);
    const isShared = areSeveral(apart) || taken.exactly(name).length > 0;
    for (const [id, some] of isShared ? apart : new Map([['', about]])) {
      const isCertain = best !== undefined && !isShared && !isDefault && !whole.longer(name).length;
      const device = unscannedDevice(isShared ? `${shown} (${id || 'unidentified'})` : shown, isCertain);
      for (const report of some) report.to = device;
    }
  }

  const nameless = (report: Report): string =>
    `neighbour on ${report.from.device.name} ${report.localInterface ?? '?'}`;
  for (const about of groupBy(reports, (report) => chassisOf(report) || nameless(report)).values()) {
    const unsettled = about.filter((report) => !report.to);
    if (!unsettled.length) continue;
    const known = chassisOf(about[0]!) ? theOnly(about.flatMap((report) => report.to ?? [])) : undefined;
    const device = known ?? unscannedDevice(about[0]!.chassisId ?? nameless(about[0]!), false);
    for (const report of unsettled) report.to = device;
  }
}
