import { UserError } from 'porterbot/logic';
import type { NetBoxClient, NetBoxObject } from 'porterbot/netbox';
import { groupBy } from '../network/group';
import { findPlatform, platformRunning } from '../parse';
import { type Login, MAX_DEVICES, type Target } from './target';

interface Named {
  name: string;
  slug: string;
}

interface Row extends NetBoxObject {
  name: string | null;
  site: Named;
  role?: Named;
  platform: Named | null;
  primary_ip4: { address: string } | null;
  primary_ip6: { address: string } | null;
}

const platformOf = ({ platform }: Row): string | undefined =>
  platform
    ? (findPlatform(platform.slug) ?? findPlatform(platform.name) ?? platformRunning(platform.name))?.name
    : undefined;

/**
 * NetBox's active devices that pass a filter. NetBox ignores a filter that it does not know, so only devices with a
 * switch's platform are taken: a typo must not send the password to every server.
 */
export async function netboxTargets(netbox: NetBoxClient, filter: string, login: Login): Promise<Target[]> {
  const given = new URLSearchParams(filter);
  const query = Object.fromEntries([...given.keys()].map((name) => [name, given.getAll(name)]));
  const rows = await netbox.all<Row>('dcim/devices', { status: 'active', ...query, exclude: 'config_context' });
  const switches = rows.filter((row) => row.name && platformOf(row));
  if (!switches.length) {
    throw new UserError(
      `None of the ${rows.length} devices that NetBox listed has a name and a platform such as ios, nxos, eos or junos.`,
    );
  }
  if (switches.length > MAX_DEVICES)
    throw new UserError(`NetBox listed more than ${MAX_DEVICES.toLocaleString('en')} switches. Narrow the filter.`);
  const byName = groupBy(switches, ({ name }) => name!.toLowerCase());
  return switches.map((row) => {
    const host = (row.primary_ip4 ?? row.primary_ip6)?.address.split('/')[0];
    return {
      ...login,
      name: byName.get(row.name!.toLowerCase())!.length > 1 ? `${row.name} (${row.site.name}, ${row.id})` : row.name!,
      host: host ?? '',
      failure: host ? undefined : 'It has no primary IP address in NetBox.',
      platform: platformOf(row),
      site: row.site.name,
      role: row.role?.name,
    };
  });
}
