import { listOf } from 'porterbot/logic';
import { UnionFind } from './graph';
import { groupBy } from './group';
import { compareNatural, endName, isEndpoint, type Link, type LinkEnd } from './model';
import { portKey } from './ports';

/** A port of a device, the same in every spelling. */
export const placeOf = ({ device, port }: LinkEnd): string => `${device.name}\n${portKey(port ?? '')}`;

/** A phone and the computer behind it are on one port too, and are no shared segment. */
const isInfrastructure = ({ device }: LinkEnd): boolean =>
  !isEndpoint(device) && (device.scanned || device.kind !== undefined || device.isNameCertain);

/** The ports of a shared segment, each once. */
export function endsOf(segment: Link[]): LinkEnd[] {
  const ends = new Map(segment.flatMap((link) => link.ends.map((end) => [placeOf(end), end] as const)));
  return [...ends.values()].sort((a, b) => compareNatural(endName(a), endName(b)));
}

/** Marks the links of ports that have several switches or routers as neighbours, and returns a warning for each segment. */
export function markSharedSegments(links: Link[]): string[] {
  const candidates = links.filter(({ ends }) => ends.every(isInfrastructure));
  const sightings = candidates.flatMap(({ ends }, index) =>
    ends.flatMap((end, side) => (end.port ? [{ end, index, far: ends[1 - side]!.device }] : [])),
  );
  const parts = new UnionFind(candidates.length);
  for (const same of groupBy(sightings, ({ end }) => placeOf(end)).values()) {
    if (same.some(({ far }) => far !== same[0]!.far)) for (const { index } of same) parts.join(same[0]!.index, index);
  }
  return [...groupBy(candidates.keys(), (index) => parts.find(index)).values()].flatMap((indices) => {
    if (indices.length === 1) return [];
    const segment = indices.map((index) => candidates[index]!);
    const names = endsOf(segment).map(endName);
    for (const link of segment) link.segment = names[0];
    return `${listOf(names, 'and', 10)} are on a shared segment, such as an unmanaged switch: a port there has several neighbours, over one cable.`;
  });
}
