import { UserError } from 'porterbot/logic';
import { kindNamed, type FilterName, type Kind } from '../objects/kinds';
import { readTerms } from '../terms';

export interface Filter {
  name: FilterName;
  /** As it was typed: a name or a slug. */
  value: string;
  /** The slug, where that is known already. */
  slug?: string;
}

export interface SearchRequest {
  text: string;
  filters: Filter[];
  /** Those named with `type:`. None means all. */
  kinds: Kind[];
}

const MAX_FILTERS = 6;

/** Reads `edge site:oslo type:device`. */
export function readSearch(typed: string): SearchRequest {
  const words: string[] = [];
  const filters: Filter[] = [];
  const kinds = new Set<Kind>();
  for (const { key, value } of readTerms(typed, ['site', 'tag', 'role', 'status', 'tenant', 'vrf', 'type'])) {
    if (key === 'type')
      value
        .split(',')
        .filter(Boolean)
        .forEach((word) => kinds.add(kindNamed(word)));
    else if (key) filters.push({ name: key, value });
    else words.push(value);
  }
  if (words.length + filters.length + kinds.size === 0) {
    throw new UserError('Say what to look for, such as `search edge` or `search 10.0.0.1`.');
  }
  if (filters.length > MAX_FILTERS) throw new UserError(`That is too many filters. Use at most ${MAX_FILTERS}.`);
  return { text: words.join(' '), filters, kinds: [...kinds] };
}
