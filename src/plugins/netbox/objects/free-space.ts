import { NetBoxError, type NetBoxClient, type Query } from 'porterbot/netbox';
import type { Item, Related } from './item';
import { IP, PREFIX, RANGE } from './kinds';
import { addressText, bitsOf, blockOf, holds, hostOf, prefixesIn, spanOfRange, subtract, type Span } from './spans';

/** Past NetBox's own first candidates, addresses are looked up 512 at a time. */
const HOST_BITS_PER_LOOKUP = 9;

export interface FreeSpace {
  addresses: string[];
  subnets: string[];
  /** The ranges in the prefix that are marked as used, or `undefined` if the token may not see ranges. */
  usedRanges?: Item[];
}

/** As in NetBox, a container in the global table holds what is in any VRF. */
function vrfFilter({ vrf, status }: Item): Query {
  const isContainer = (status as { value?: string } | undefined)?.value === 'container';
  return { vrf_id: (vrf as Related | null)?.id ?? (isContainer ? undefined : 'null') };
}

/** NetBox can list the ranges inside a prefix, but not those that overlap it, so this reads all of its VRF's. */
async function usedRangesIn(netbox: NetBoxClient, prefix: Item): Promise<Item[] | undefined> {
  const cidr = String(prefix.prefix);
  const { first, last } = blockOf(cidr);
  const fields = 'id,display,start_address,end_address,description,mark_utilized,mark_populated';
  try {
    const ranges = await netbox.all<Item>(RANGE.path, {
      ...vrfFilter(prefix),
      family: bitsOf(cidr) === 32 ? 4 : 6,
      fields,
    });
    // Versions that have no `mark_populated` count every range as populated.
    const used = ranges.filter((range) => range.mark_utilized || range.mark_populated !== false);
    return used.filter((range) => spanOfRange(range).first <= last && spanOfRange(range).last >= first);
  } catch (error) {
    if (error instanceof NetBoxError && error.fault === 'forbidden') return undefined;
    throw error;
  }
}

/** Up to `wanted` addresses of `spans` that NetBox has no record of. */
async function unassignedIn(netbox: NetBoxClient, prefix: Item, spans: Span[], wanted: number): Promise<bigint[]> {
  const free: bigint[] = [];
  for (const span of spans) {
    for (const parent of prefixesIn(span, bitsOf(String(prefix.prefix)), HOST_BITS_PER_LOOKUP)) {
      if (free.length >= wanted) return free;
      const records = await netbox.all<Item>(IP.path, { ...vrfFilter(prefix), parent, fields: 'id,address' });
      const taken = new Set(records.map(({ address }) => hostOf(String(address))));
      const { first, last } = blockOf(parent);
      for (let host = first; host <= last && free.length < wanted; host++) if (!taken.has(host)) free.push(host);
    }
  }
  return free;
}

/** The first `wanted` free addresses of a prefix, and its free subnets. Child prefixes and used ranges are not free. */
export async function freeSpaceIn(netbox: NetBoxClient, prefix: Item, wanted: number): Promise<FreeSpace> {
  const [cidr, path] = [String(prefix.prefix), `${PREFIX.path}/${prefix.id}`];
  const [bits, length, whole] = [bitsOf(cidr), Number(cidr.split('/')[1]), blockOf(cidr)];
  const [candidates, blocks, usedRanges] = await Promise.all([
    netbox.get<{ address: string }[]>(`${path}/available-ips`, { limit: wanted }),
    netbox.get<{ prefix: string }[]>(`${path}/available-prefixes`),
    usedRangesIn(netbox, prefix),
  ]);
  const used = (usedRanges ?? []).map(spanOfRange);
  const open = blocks.flatMap((block) => subtract(blockOf(block.prefix), used));

  // NetBox's candidates include the addresses of child prefixes and used ranges, which may be all that it lists.
  const offered = candidates.map(({ address }) => hostOf(address));
  const hosts = offered.filter((host) => open.some((span) => holds(span, host))).slice(0, wanted);
  if (hosts.length < wanted && offered.length > 0) {
    const hasBroadcast = bits === 32 && length < 31 && !prefix.is_pool;
    const done = [
      { first: whole.first, last: offered.at(-1)! },
      ...(hasBroadcast ? [{ ...whole, first: whole.last }] : []),
    ];
    const rest = open.flatMap((span) => subtract(span, done));
    hosts.push(...(await unassignedIn(netbox, prefix, rest, wanted - hosts.length)));
  }

  const subnets = open.flatMap((span) => [...prefixesIn(span, bits)]);
  return {
    addresses: hosts.map((host) => addressText(host, bits, length)),
    // A range seldom starts or ends with a block, and the single addresses left beside it are no subnets.
    subnets: subnets.filter((subnet) => used.length === 0 || !subnet.endsWith(`/${bits}`)),
    usedRanges,
  };
}
