import { listOf } from 'porterbot/logic';
import { groupBy } from '../network/group';
import { type Report, sectionsOf, someOf } from '../report';
import { type Earlier, isKnown, type Located, type Location, type Whereabouts } from './find';

/** More addresses than a phone and the computer behind it have. */
const MANY_ADDRESSES = 4;

const timeOf = (at: number): string => `${new Date(at).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

const portOf = (place: Located): string => `${place.device} ${place.interface}`;

/** The rows of each port, which has an address once for each VLAN. */
const byPort = (places: Located[]): Located[][] => [...groupBy(places, portOf).values()];

function withVlans(rows: Located[]): string {
  const vlans = [...new Set(rows.flatMap(({ vlan }) => vlan ?? []))].sort((a, b) => a - b);
  return `${portOf(rows[0]!)}${vlans.length ? ` (VLAN ${vlans.join(', ')})` : ''}`;
}

/** What there is to say of a port beyond its name and VLAN. */
function notesOn(rows: Located[]): string[] {
  const { description, members, neighbors, status = 'up', addresses } = rows[0]!;
  const names = neighbors.map(({ name, kind }) => (kind ? `the ${kind} ${name}` : name));
  const isStatic = rows.some((row) => row.isStatic);
  return [
    description && `Description: ${description}`,
    members && (members.length ? `Members: ${someOf(members)}` : 'Its members are unknown, so it may be an uplink.'),
    names.length && `Neighbour: ${someOf(names, 3)}`,
    status !== 'up' &&
      `The port is ${status}${isStatic ? ', and the entry is static' : ''}, so the device may not be there.`,
    status === 'up' && isStatic && 'The entry is static, or was made by port security.',
    !names.length &&
      addresses >= MANY_ADDRESSES &&
      `The port has ${addresses} addresses, so it may lead to a switch or a hypervisor.`,
  ].filter((note) => typeof note === 'string' && note !== '') as string[];
}

const CAUSES = {
  'not scanned': 'which was not scanned',
  'no MAC table': 'whose MAC table was not read',
  'not in its table': "whose table does not have it: it may be that switch's own, or have aged out there",
};

function trailOf(trailEnds: Located[]): string {
  const ends = new Set(trailEnds.flatMap(({ beyond }) => (beyond ? `${beyond.name}, ${CAUSES[beyond.cause]}` : [])));
  if (!ends.size)
    return 'It is only on links between switches, so it may be on a device between them, or beyond a tunnel.';
  return `The trail ends at ${[...ends].slice(0, 4).join('; or at ')}.`;
}

function summaryOf({ address, found, trailEnds, arp, before }: Location): string {
  const tied = [
    ...new Set(arp.map((one) => `${address.kind === 'ip' ? one.mac : one.ip}${one.vrf ? ` in VRF ${one.vrf}` : ''}`)),
  ];
  const subject = `${address.value}${tied.length ? ` (${someOf(tied, 4)})` : ''}`;
  const own = arp.find(({ isOwn }) => isOwn);
  if (found.length) return `${subject} is on ${someOf(byPort(found).map(withVlans))}.`;
  if (own) return `${subject} is an address of ${own.device} itself.`;
  if (trailEnds.length) return `${subject} is on no edge port of a scanned switch. ${trailOf(trailEnds)}`;
  if (arp.length) return `${subject} is in the ARP table of ${arp[0]!.device}, but no port has it now.`;
  const table = address.kind === 'ip' ? 'ARP' : 'MAC';
  return `${subject} is in no ${table} table of ${before.length ? 'the latest' : 'the'} scan.`;
}

function earlierLine({ found, trailEnds, firstSeen, lastSeen }: Earlier, { address }: Location): string {
  const beyond = [...new Set(trailEnds.flatMap((end) => end.beyond?.name ?? []))];
  const place = found.length ? someOf(byPort(found).map(withVlans), 3) : `Behind ${listOf(beyond.slice(0, 4))}`;
  const mac = address.kind === 'ip' ? ` as ${(found[0] ?? trailEnds[0])!.mac}` : '';
  return `${place}${mac}: ${firstSeen === lastSeen ? '' : `${timeOf(firstSeen)} to `}${timeOf(lastSeen)}`;
}

/** What the scan could not see, where that may be why no port is named. */
function gapsOf(location: Location): string[] {
  const { address, found, arp, summary } = location;
  if (found.length || arp.some(({ isOwn }) => isOwn)) return [];
  const lacksArp = address.kind === 'ip' && !arp.length;
  return [
    ...(lacksArp && summary.withoutVrfs.length
      ? [`Only the default VRF was read on ${someOf(summary.withoutVrfs)}.`]
      : []),
    ...(!lacksArp && summary.withoutMacs.length ? [`No MAC table was read from ${someOf(summary.withoutMacs)}.`] : []),
    ...(isKnown(location) ? [] : summary.warnings.slice(0, 5)),
  ];
}

/** The answer in words. `netbox` has the lines about what NetBox knows. */
export function locateReport(location: Location, netbox: string[]): Report {
  const { found, alsoOn, trailEnds, before, seenAt, arp } = location;
  const trail = arp.some(({ isOwn }) => isOwn) ? [] : byPort(trailEnds);
  return {
    summary: `${summaryOf(location)} ${isKnown(location) ? 'Seen' : 'Scanned'} ${timeOf(seenAt)}.`,
    sections: sectionsOf({
      ...Object.fromEntries(byPort(found).map((rows) => [portOf(rows[0]!), notesOn(rows)])),
      'Last seen on the way': trail.map(
        (rows) => `${withVlans(rows)}${rows[0]!.beyond ? `, towards ${rows[0]!.beyond.name}` : ''}`,
      ),
      'Also listed, but less likely': byPort(alsoOn).map((rows) => [withVlans(rows), ...notesOn(rows)].join('. ')),
      Before: before.map((earlier) => earlierLine(earlier, location)),
      NetBox: netbox,
      'Not seen': gapsOf(location),
    }),
  };
}

/** What `topology locate --json` prints. */
export function locateJson({ address, seenAt, before, summary, ...now }: Location, netbox: string[]): object {
  const iso = (at: number): string => new Date(at).toISOString();
  const lists = ({ found, alsoOn, trailEnds, arp }: Whereabouts): Whereabouts => ({ found, alsoOn, trailEnds, arp });
  return {
    address: address.value,
    seenAt: iso(seenAt),
    ...lists(now),
    before: before.map((then) => ({ firstSeen: iso(then.firstSeen), lastSeen: iso(then.lastSeen), ...lists(then) })),
    netbox,
    notSeen: gapsOf({ address, seenAt, before, summary, ...now }),
  };
}
