import { code, listOf, plural } from 'porterbot/logic';
import type { Address } from '../address';
import type { DomainRule } from '../domains';
import { isAllowed } from './column';

const ENTRIES_SHOWN = 3;
const ROWS_NAMED = 8;

/** Enough of an address for the admin to know it again, and too little for a bystander to use. */
function masked({ identity, domain }: Address): string {
  const name = identity.slice(0, identity.indexOf('@'));
  return code(`${name.slice(0, name.length > 4 ? 2 : Number(name.length > 1))}***@${domain}`);
}

const examples = (addresses: Address[]): string => listOf(addresses.slice(0, ENTRIES_SHOWN).map(masked));

/** Where a list of different addresses was read, how it starts, and how much of it can never verify. */
export function describeAddresses(addresses: Address[], source: string, rules: readonly DomainRule[]): string[] {
  const outside = addresses.filter((address) => !isAllowed(address, rules));
  const count = outside.length === addresses.length ? 'all of them' : outside.length.toLocaleString('en');
  return [
    `I read ${source}, starting with ${examples(addresses)}.`,
    outside.length === 0
      ? 'None is outside the allowed domains.'
      : `⚠️ Outside the allowed domains, and so unable to verify: ${count}, such as ${examples(outside)}.`,
  ];
}

export function describeSkipped(rows: number[], where: string): string[] {
  if (rows.length === 0) return [];
  const named = listOf(rows.map(String), 'and', ROWS_NAMED);
  return [`I left out ${plural(rows.length, 'row')}${where} with a title, a total or no address: ${named}.`];
}
