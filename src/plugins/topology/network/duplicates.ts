import { listOf } from 'porterbot/logic';
import type { DeviceFacts } from './device-facts';
import { UnionFind } from './graph';
import { groupBy } from './group';
import { isEndpoint, serialsOf } from './model';
import { nameOf } from './neighbor-reports';
import { portKey } from './ports';

/** A device's cables to switches and routers, each by both of its ports and as much of the name as any table has. */
function cablesOf({ seenNeighbors }: DeviceFacts): string[] {
  return seenNeighbors
    .filter((seen) => seen.remoteDevice && seen.localInterface && seen.remoteInterface && !isEndpoint(seen))
    .map((seen) =>
      [
        portKey(seen.localInterface!),
        nameOf(seen).split('.', 1)[0]!.slice(0, 18),
        portKey(seen.remoteInterface!),
      ].join(),
    );
}

const areDisjoint = (a: string[], b: string[]): boolean =>
  a.length > 0 && b.length > 0 && new Set([...a, ...b]).size === new Set(a).size + new Set(b).size;

/** Whether readings of one host name, taken at different times and with different commands, cannot be of one device. */
export function areDifferent(a: DeviceFacts, b: DeviceFacts): boolean {
  const [ours, theirs] = [serialsOf(a.device), serialsOf(b.device)];
  if (ours.length && theirs.length) return areDisjoint(ours, theirs);
  const portsOf = (facts: DeviceFacts): string[] => cablesOf(facts).map((cable) => cable.split(',', 1)[0]!);
  return areDisjoint(cablesOf(a), cablesOf(b)) && !areDisjoint(portsOf(a), portsOf(b));
}

/**
 * What only one device can have. Virtual switches share serial numbers, and so do the contexts of one chassis, so each
 * sign holds the host name too. A platform whose version shows no serial number is known by its cables.
 */
function signsOf(facts: DeviceFacts): string[] {
  const { hostname, scanned } = facts.device;
  const serials = serialsOf(facts.device).filter((serial) => /[1-9]/.test(serial));
  const signs = serials.length || !hostname ? serials : cablesOf(facts);
  return scanned ? signs.map((sign) => `${hostname?.toLowerCase()}\n${sign}`) : [];
}

/** The entry that stands for the others: the one that gave most, then the one named as the device calls itself. */
function fullest(same: DeviceFacts[]): DeviceFacts {
  const merit = ({ device: { vlans, hasNeighborTable, name, hostname } }: DeviceFacts): number =>
    2 * (Number(vlans !== null) + Number(hasNeighborTable)) +
    Number(name.toLowerCase().split('.', 1)[0] === hostname?.toLowerCase().split('.', 1)[0]);
  return same.reduce((best, other) => (merit(other) > merit(best) ? other : best));
}

/** Makes one device of entries that lead to one switch or stack, with a warning that names them. */
export function withoutDuplicates(surveys: DeviceFacts[]): DeviceFacts[] {
  const parts = new UnionFind(surveys.length);
  const firstWith = new Map<string, number>();
  for (const [index, facts] of surveys.entries()) {
    for (const sign of signsOf(facts)) {
      const first = firstWith.get(sign);
      if (first === undefined) firstWith.set(sign, index);
      else if (!areDisjoint(cablesOf(surveys[first]!), cablesOf(facts))) parts.join(first, index);
    }
  }
  return [...groupBy(surveys.keys(), (index) => parts.find(index)).values()].map((indices) => {
    const same = indices.map((index) => surveys[index]!);
    const kept = fullest(same);
    if (same.length === 1) return kept;
    const { device } = kept;
    const names = same.map((facts) => facts.device.name);
    device.aliases = names.filter((name) => name !== device.name);
    const proof = device.serial ? `the serial number ${device.serial}` : 'one host name and the same cables';
    const warning = `${listOf(names, 'and', 10)} are one ${device.members ? 'stack' : 'device'}, with ${proof}. It is shown as ${device.name}.`;
    return { ...kept, hosts: same.flatMap(({ hosts }) => hosts), warnings: [warning, ...kept.warnings] };
  });
}
