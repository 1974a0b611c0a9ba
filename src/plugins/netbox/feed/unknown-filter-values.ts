import { code } from 'porterbot/logic';
import { NetBoxError, type NetBoxClient } from 'porterbot/netbox';
import type { FeedFilter } from './filter';

const PATHS = { site: 'dcim/sites', tag: 'extras/tags' } as const;
const MAX_CHECKED = 5;
const TIMEOUT_MS = 2000;

/** A warning for each site or tag in a filter that NetBox does not have. A typo would otherwise make a feed that never posts. */
export async function unknownValueWarnings(netbox: NetBoxClient, filter: FeedFilter): Promise<string[]> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  async function warning(key: keyof typeof PATHS, value: string): Promise<string[]> {
    try {
      const asked = ['name__ie', 'slug__ie'].map((field) =>
        netbox.page(PATHS[key], { [field]: value, brief: 1, limit: 1 }, signal),
      );
      if ((await Promise.all(asked)).some(({ count }) => count > 0)) return [];
      return [`NetBox has no ${key} ${code(value)} now. Check the spelling.`];
    } catch (error) {
      // The feed itself needs neither the API nor these permissions.
      if (error instanceof NetBoxError) return [];
      throw error;
    }
  }
  const keys = ['site', 'tag'] as const;
  return (
    await Promise.all(
      keys.flatMap((key) => filter[key]?.slice(0, MAX_CHECKED).map((value) => warning(key, value)) ?? []),
    )
  ).flat();
}
