import type { Query } from 'porterbot/netbox';
import { readAddress, readMac, type Address } from '../objects/address';
import type { Item } from '../objects/item';
import { AGGREGATE, DEVICE, IP, KINDS, MAIN_KINDS, PREFIX, RANGE, VLAN, VM, type Kind } from '../objects/kinds';
import { isPortKind } from '../objects/ports';
import { addressText, bitsOf, blockOf, spanOfRange } from '../objects/spans';
import type { SearchRequest } from './request';

/** What to ask of one kind. */
export interface Plan {
  kind: Kind;
  /** Finds the exact matches, which come first. */
  exact?: Query;
  /** Finds the other matches. */
  rest?: Query;
  /** If `rest` finds the exact matches too, the filter that takes them out. */
  notExact?: Query;
  /** The name that `exact` finds. With it, `exact` is sent only if `rest` has more matches than are fetched at first. */
  name?: string;
  /** Picks the matches from all that `rest` finds, by these fields. */
  keep?: { fields: string[]; test: (item: Item) => boolean };
  /** The first page does not wait long for it. */
  isSecondary?: boolean;
}

function forText(kind: Kind, q: string): Plan {
  if (!q) return { kind, rest: {} };
  if (kind === VLAN && /^\d{1,4}$/.test(q)) return { kind, exact: { vid: q }, rest: { q }, notExact: { vid__n: q } };
  if (!kind.nameField) return { kind, rest: { q } };
  const plan = {
    kind,
    exact: { [`${kind.nameField}__ie`]: q },
    rest: { q },
    notExact: { [`${kind.nameField}__nie`]: q },
  };
  // Many devices often match, so their second request is sent at once.
  return kind === DEVICE ? plan : { ...plan, name: q };
}

/** For a kind that nobody named. Thousands of interfaces share a name, so they go by description. */
function forSecondary(kind: Kind, q: string): Plan {
  return { ...(q && isPortKind(kind) ? { kind, rest: { description__ic: q } } : forText(kind, q)), isSecondary: true };
}

/** NetBox's `contains` misses a range whose mask is not the one asked with, so the ranges nearby are compared here. */
function forRanges(block: string): Plan {
  const [bits, { first, last }] = [bitsOf(block), blockOf(block)];
  const length = Math.min(Number(block.split('/')[1]), bits === 32 ? 16 : 48);
  const test = (range: Item): boolean => spanOfRange(range).first <= last && spanOfRange(range).last >= first;
  const parent = addressText(blockOf(block, length).first, bits, length);
  return { kind: RANGE, rest: { parent }, keep: { fields: ['start_address', 'end_address'], test }, isSecondary: true };
}

function forAddress(kind: Kind, { host, alone, masked, isNetwork }: Address): Plan | undefined {
  const block = (isNetwork && masked) || alone;
  // With a mask, `contains` includes the prefix itself, and this order puts the closest fit first.
  const covering = { contains: block, ordering: '-prefix,id' };
  if (kind === IP) return isNetwork ? { kind, rest: { parent: block } } : { kind, exact: { address: host } };
  if (kind === PREFIX) return isNetwork ? { kind, exact: covering, rest: { within: block } } : { kind, rest: covering };
  if (kind === RANGE) return forRanges(block);
  if (kind === AGGREGATE) return { kind, rest: { q: block } };
  // Equipment that was found by a scan is often named after its address.
  return (kind === DEVICE || kind === VM) && !isNetwork ? { kind, exact: { name__ie: host } } : undefined;
}

function plansFor({ text, kinds }: SearchRequest): Plan[] {
  const asked = kinds.length > 0 ? kinds : KINDS;
  const address = readAddress(text);
  if (address)
    return asked.flatMap((kind) => forAddress(kind, address) ?? (kinds.length > 0 ? forText(kind, text) : []));

  const byText = (kind: Kind): Plan =>
    kinds.length > 0 || MAIN_KINDS.includes(kind) ? forText(kind, text) : forSecondary(kind, text);
  const mac_address = readMac(text);
  if (!mac_address) return asked.map(byText);
  const byMac = (kind: Kind): Plan => ({ kind, exact: { mac_address } });
  const ports = asked.filter(isPortKind).map(byMac);
  const others = asked.filter((kind) => !isPortKind(kind));
  // Twelve bare digits may as well be a serial number or a circuit's id.
  if (text.length === 12 && /^\w+$/.test(text)) return [...ports, ...others.map(byText)];
  const inText = (kind: Kind): Plan => ({ kind, rest: { q: text }, isSecondary: byText(kind).isSecondary });
  return [...ports, ...others.map((kind) => (kind === DEVICE || kind === VM ? byMac(kind) : inText(kind)))];
}

/** The kinds to ask, and those that lack one of the filters and so cannot match. */
export function planSearch(request: SearchRequest): { plans: Plan[]; skipped: Kind[] } {
  // A site's VLANs can take further requests, for its groups.
  const hasSite = request.kinds.length === 0 && request.filters.some(({ name }) => name === 'site');
  const plans = plansFor(request).map((plan) =>
    hasSite && plan.kind === VLAN ? { ...plan, isSecondary: true } : plan,
  );
  const canFilter = ({ kind }: Plan): boolean => request.filters.every(({ name }) => kind.filters.includes(name));
  return { plans: plans.filter(canFilter), skipped: plans.filter((plan) => !canFilter(plan)).map(({ kind }) => kind) };
}
