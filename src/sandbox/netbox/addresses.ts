import ipaddr from 'ipaddr.js';
import type { Row } from './models';
import type { Store } from './store';

/** An address with its mask, as numbers. */
export interface Network {
  bits: number;
  length: number;
  host: bigint;
  first: bigint;
  last: bigint;
}

export function networkOf(value: unknown): Network | undefined {
  const [address = '', mask] = String(value).split('/');
  if (!ipaddr.IPv6.isValid(address) && !ipaddr.IPv4.isValidFourPartDecimal(address)) return undefined;
  const bytes = Buffer.from(ipaddr.parse(address).toByteArray());
  const bits = bytes.length * 8;
  const length = Number(mask ?? bits);
  if (!Number.isInteger(length) || length < 0 || length > bits) return undefined;
  const host = BigInt(`0x${bytes.toString('hex')}`);
  const size = 1n << BigInt(bits - length);
  const first = host - (host % size);
  return { bits, length, host, first, last: first + size - 1n };
}

export function textOf({ bits, host, length }: Pick<Network, 'bits' | 'host' | 'length'>): string {
  const bytes = Buffer.from(host.toString(16).padStart(bits / 4, '0'), 'hex');
  return `${ipaddr.fromByteArray([...bytes]).toString()}/${length}`;
}

export const covers = (outer?: Network, inner?: Network): boolean =>
  Boolean(outer && inner && outer.bits === inner.bits && outer.first <= inner.first && inner.last <= outer.last);

export const hostOf = (value: unknown): Network | undefined => networkOf(String(value).split('/')[0]);

const inVrfOf = (store: Store, path: string, { vrf }: Row): Row[] => store.all(path).filter((row) => row.vrf === vrf);

export function availableAddresses(store: Store, prefix: Row, limit: number): object[] {
  const network = networkOf(prefix.prefix)!;
  const { bits, length } = network;
  const hosts = inVrfOf(store, 'ipam/ip-addresses', prefix).map(({ address }) => hostOf(address));
  const taken = new Set(hosts.filter((host) => covers(network, host)).map((host) => host?.host));
  if (!prefix.is_pool && bits - length > 1) taken.add(network.first).add(bits === 32 ? network.last : undefined);
  const populated = inVrfOf(store, 'ipam/ip-ranges', prefix)
    .filter((range) => range.mark_populated || !store.since('4.3'))
    .map((range) => [hostOf(range.start_address)!, hostOf(range.end_address)!] as const)
    .filter((ends) => ends.every((end) => covers(network, end)));
  const free: object[] = [];
  for (let host = network.first; host <= network.last && free.length < limit; host++) {
    host = populated.find(([start, end]) => start.host <= host && host < end.host)?.[1].host ?? host;
    if (!taken.has(host) && !populated.some(([, end]) => end.host === host))
      free.push({ family: bits === 32 ? 4 : 6, address: textOf({ bits, host, length }) });
  }
  return free;
}

export function availablePrefixes(store: Store, prefix: Row): object[] {
  const whole = networkOf(prefix.prefix)!;
  const children = inVrfOf(store, 'ipam/prefixes', prefix)
    .map((row) => networkOf(row.prefix))
    .filter((child) => covers(whole, child) && !covers(child, whole));

  function free(part: Network): object[] {
    if (children.some((child) => covers(child, part))) return [];
    if (!children.some((child) => covers(part, child)))
      return [{ family: part.bits === 32 ? 4 : 6, prefix: textOf(part) }];
    const halves = [part.first, (part.first + part.last + 1n) / 2n];
    return halves.flatMap((host) => free(networkOf(textOf({ ...part, host, length: part.length + 1 }))!));
  }
  return free(whole);
}
