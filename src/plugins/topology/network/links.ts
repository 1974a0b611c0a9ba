import { groupBy, theOnly } from './group';
import type { Device, Protocol } from './model';
import { isPlainlyPort, portKey } from './ports';
import type { Identified } from './neighbor-reports';

/** A link before its ports' settings are looked up. */
export interface RawLink {
  devices: [Device, Device];
  ports: [string | null, string | null];
  protocols: Protocol[];
  doubt?: string;
}

/** What one device says of one of its ports towards the other device. */
interface PortReport {
  near: string | null;
  far: string | null;
  /** False when `far` is from a column that may hold a description in place of the port's id. */
  isFarPortId: boolean;
  protocols: Protocol[];
  doubt?: string;
}

const keyOf = (port: string | null): string => portKey(port ?? '');

function portReportsOf(reports: Identified[]): PortReport[] {
  const byPort = groupBy(reports, (report) => keyOf(report.localInterface) || ` ${keyOf(report.remoteInterface)}`);
  return [...byPort.values()].map((same) => {
    const named = same.flatMap((report) => report.remoteInterface ?? []);
    const plain = named.filter(isPlainlyPort);
    return {
      near: same[0]!.localInterface,
      far: plain[0] ?? named[0] ?? null,
      isFarPortId: same.some((report) => report.remoteInterface && !report.portMayBeDescription),
      protocols: same.flatMap((report) => report.protocols),
      doubt: plain.length && !theOnly(plain.map(portKey)) ? 'its reports name different far ports' : undefined,
    };
  });
}

/** Joins what two devices say of each other. A device is believed about the names of its own ports. */
function rawLinksBetween(devices: [Device, Device], ours: PortReport[], theirs: PortReport[]): RawLink[] {
  const wires: RawLink[] = [];
  const open = [new Set(ours), new Set(theirs)] as const;
  const nears = [ours, theirs].map((claims) => new Map(claims.map((claim) => [keyOf(claim.near), claim])));
  function join(a: PortReport | undefined, b: PortReport | undefined): void {
    if (a) open[0].delete(a);
    if (b) open[1].delete(b);
    const protocols = [...new Set([...(a?.protocols ?? []), ...(b?.protocols ?? [])])].sort();
    const ports: RawLink['ports'] = [a?.near ?? b?.far ?? null, b?.near ?? a?.far ?? null];
    const hearsay = a && b ? undefined : (a ?? b)?.far;
    const unsure = hearsay && !isPlainlyPort(hearsay) && !(a ?? b)?.isFarPortId;
    wires.push({
      devices,
      ports,
      protocols,
      doubt: unsure ? `"${hearsay}" may be a description` : (a?.doubt ?? b?.doubt),
    });
  }
  const isVague = (claim: PortReport): boolean => !claim.far || !isPlainlyPort(claim.far);

  for (const agree of [true, false]) {
    for (const side of [0, 1] as const) {
      for (const claim of open[side]) {
        const other = claim.far ? nears[1 - side]!.get(keyOf(claim.far)) : undefined;
        if (!other || !open[1 - side]!.has(other)) continue;
        if (agree ? keyOf(other.far) !== keyOf(claim.near) : claim.near && !isVague(other)) continue;
        if (side === 0) join(claim, other);
        else join(other, claim);
      }
    }
  }

  const [a = [], b = []] = open.map((claims) => [...claims].filter((claim) => isVague(claim) || !claim.near));
  if (a.length === 1 && b.length === 1) join(a[0], b[0]);
  // Parallel links that neither side can pair up: as many as the side that sees more, with their far ends unknown.
  else if (a.length && b.length) {
    for (const claim of a.length < b.length ? a : b) open[a.length < b.length ? 0 : 1].delete(claim);
    for (const claim of a.length < b.length ? b : a) claim.far = null;
  }
  for (const claim of open[0]) join(claim, undefined);
  for (const claim of open[1]) join(undefined, claim);
  return wires;
}

/** One entry for each link, however many ends and protocols report it. `devices` gives the order of their ends. */
export function rawLinksOf(reports: Identified[], devices: Device[]): RawLink[] {
  const rank = new Map(devices.map((device, index) => [device, index]));
  const pairOf = ({ from, to }: Identified): number => {
    const [a, b] = [rank.get(from.device)!, rank.get(to)!];
    return Math.min(a, b) * devices.length + Math.max(a, b);
  };
  return [...groupBy(reports, pairOf)]
    .sort(([a], [b]) => a - b)
    .flatMap(([pair, between]) => {
      const ends: [Device, Device] = [devices[Math.floor(pair / devices.length)]!, devices[pair % devices.length]!];
      const [ours, theirs] = ends.map((device) => portReportsOf(between.filter(({ from }) => from.device === device)));
      return rawLinksBetween(ends, ours!, theirs!);
    });
}
