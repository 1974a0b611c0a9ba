import { code } from 'porterbot/logic';
import type { NetBoxClient } from 'porterbot/netbox';
import { listed, MAX_FIELD, shown, type Embed } from '../embed';
import { freeSpaceIn } from './free-space';
import { PREFIX, RANGE } from './kinds';
import { findOne } from './lookup';
import { detailsOf, rowOf } from './row';

const ADDRESSES = 20;
const ALL_USED = 'The whole prefix is marked as used (fully utilized) in NetBox, so nothing in it is free.';
const NO_RANGES = '⚠️ The token may not see IP ranges, so these may lie in a range that is marked as used.';

/** The first free addresses of a prefix, and the blocks in it that no smaller prefix or used range covers. */
export async function freeIn(netbox: NetBoxClient, name: string): Promise<Embed> {
  const prefix = await findOne(netbox, PREFIX, name);
  const heading = (note?: string): Embed => ({
    title: `Free in ${prefix.display}`,
    url: netbox.link(PREFIX.path, prefix.id),
    description: [shown(detailsOf(PREFIX, prefix).join(' · '), 400), note].filter(Boolean).join('\n') || undefined,
  });
  if (prefix.mark_utilized) return heading(ALL_USED);

  const { addresses, subnets, usedRanges } = await freeSpaceIn(netbox, prefix, ADDRESSES + 1);
  const ranges = (usedRanges ?? []).map((range) => rowOf(netbox, RANGE, range));
  return {
    ...heading(usedRanges ? undefined : NO_RANGES),
    fields: [
      {
        name: addresses.length > ADDRESSES ? `First ${ADDRESSES} free addresses` : 'Free addresses',
        value: listed(addresses.slice(0, ADDRESSES).map(code), MAX_FIELD) || 'None',
        inline: true,
      },
      { name: 'Free subnets', value: listed(subnets.map(code), MAX_FIELD) || 'None', inline: true },
      ...(ranges.length > 0 ? [{ name: 'Left out: ranges marked as used', value: listed(ranges, MAX_FIELD) }] : []),
    ],
  };
}
