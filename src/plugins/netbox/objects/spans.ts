import ipaddr from 'ipaddr.js';

/** Consecutive addresses of one family, both ends included. */
export interface Span {
  first: bigint;
  last: bigint;
}

export const bitsOf = (address: string): number => (address.includes(':') ? 128 : 32);

/** An address as a number, without regard to its mask. */
export const hostOf = (address: string): bigint =>
  BigInt(`0x${Buffer.from(ipaddr.parse(address.split('/')[0]!).toByteArray()).toString('hex')}`);

export function addressText(host: bigint, bits: number, length: number): string {
  const bytes = Buffer.from(host.toString(16).padStart(bits / 4, '0'), 'hex');
  return `${ipaddr.fromByteArray([...bytes]).toString()}/${length}`;
}

/** The block that an address with a mask lies in. */
export function blockOf(address: string, length = Number(address.split('/')[1])): Span {
  const size = 1n << BigInt(bitsOf(address) - length);
  const first = hostOf(address) - (hostOf(address) % size);
  return { first, last: first + size - 1n };
}

export const spanOfRange = (range: Record<string, unknown>): Span => ({
  first: hostOf(String(range.start_address)),
  last: hostOf(String(range.end_address)),
});

export const holds = ({ first, last }: Span, host: bigint): boolean => first <= host && host <= last;

/** What is left of `span` without `others`, in order. */
export function subtract(span: Span, others: readonly Span[]): Span[] {
  const inside = others.filter(({ first, last }) => first <= span.last && last >= span.first);
  const left: Span[] = [];
  let next = span.first;
  for (const { first, last } of inside.sort((a, b) => Number(a.first - b.first))) {
    if (first > next) left.push({ first: next, last: first - 1n });
    if (last >= next) next = last + 1n;
  }
  return next <= span.last ? [...left, { first: next, last: span.last }] : left;
}

/** The fewest prefixes that make up a span, each with at most `maxHostBits` bits for hosts. */
export function* prefixesIn({ first, last }: Span, bits: number, maxHostBits = bits): Generator<string> {
  for (let next = first; next <= last;) {
    let hostBits = maxHostBits;
    while (next % (1n << BigInt(hostBits)) !== 0n || next + (1n << BigInt(hostBits)) - 1n > last) hostBits--;
    yield addressText(next, bits, bits - hostBits);
    next += 1n << BigInt(hostBits);
  }
}
