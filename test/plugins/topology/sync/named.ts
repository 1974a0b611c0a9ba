import { type NetBoxClient, slugFor } from 'porterbot/netbox';

/** Gives a function for the site, role or manufacturer of a name, which is made if need be, and asked for only once. */
export function findingOrMaking(netbox: () => NetBoxClient) {
  const known = new Map<string, { id: number }>();
  return async (path: string, name: string) => {
    const key = `${path} ${name}`;
    const found = known.get(key) ?? (await netbox().all(path, { name, brief: true }))[0];
    return known.set(key, found ?? (await netbox().create(path, { name, slug: slugFor(name) }))).get(key)!;
  };
}
