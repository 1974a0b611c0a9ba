import { listOf, UserError } from 'porterbot/logic';
import { NetBoxError, type NetBoxClient, type Page, type Query } from 'porterbot/netbox';
import { shown } from '../embed';
import type { Item } from '../objects/item';
import type { Kind } from '../objects/kinds';
import { FilterResolver } from './filter-resolver';
import { planSearch, type Plan } from './plan';
import type { SearchRequest } from './request';

/** A search makes at most 18 requests for rows, so it fetches at most 180 of them. */
export const FIRST_ROWS = 10;

export interface Hits {
  kind: Kind;
  count: number;
  hasExact: boolean;
  first: Item[];
  /** Fetches any of the matches, in the same order. */
  slice(offset: number, limit: number): Promise<Item[]>;
}

export interface SearchResults {
  /** Only kinds that have some, those with an exact match first. */
  hits: Hits[];
  failures: { kind: Kind; error: NetBoxError }[];
}

const NOTHING: Page<Item> = { count: 0, results: [] };

async function hitsOf(netbox: NetBoxClient, plan: Plan, narrowed: Query, deadline: AbortSignal): Promise<Hits> {
  const { kind, notExact } = plan;
  const fetch = async (
    query: Query | undefined,
    offset: number,
    limit: number,
    signal?: AbortSignal,
  ): Promise<Page<Item>> =>
    query && limit > 0
      ? netbox.page<Item>(kind.path, { ...kind.always, ...narrowed, ...query, offset, limit }, signal)
      : NOTHING;

  const [exact, rest] = await Promise.all([
    fetch(plan.exact, 0, FIRST_ROWS, deadline),
    fetch(plan.rest, 0, FIRST_ROWS, deadline),
  ]);
  const others = rest.results.filter(({ id }) => !exact.results.some((item) => item.id === id));
  const count = notExact ? Math.max(exact.count, rest.count) : exact.count + rest.count;
  const first = [...exact.results, ...others].slice(0, FIRST_ROWS);
  return {
    kind,
    count,
    hasExact: exact.count > 0,
    first,
    async slice(offset, limit) {
      if (Math.min(offset + limit, count) <= first.length) return first.slice(offset, offset + limit);
      const exactRows = Math.max(0, Math.min(limit, exact.count - offset));
      const inexact = plan.rest && { ...plan.rest, ...(exact.count > 0 && notExact) };
      const pages = await Promise.all([
        fetch(plan.exact, offset, exactRows),
        fetch(inexact, Math.max(0, offset - exact.count), limit - exactRows),
      ]);
      return pages.flatMap(({ results }) => results);
    },
  };
}

/** Asks every kind at once. One that has not answered within `timeoutMs` is reported, and the rest are kept. */
export async function search(netbox: NetBoxClient, request: SearchRequest, timeoutMs: number): Promise<SearchResults> {
  const { plans, skipped } = planSearch(request);
  if (plans.length === 0) {
    const lacking = request.filters.filter(({ name }) => skipped.some((kind) => !kind.filters.includes(name)));
    const names = [...new Set(lacking.map(({ name }) => `\`${name}:\``))];
    throw new UserError(
      `${listOf(skipped.map(({ title }) => title))} cannot be narrowed by ${listOf(names, 'or')}. Leave that out.`,
    );
  }

  const deadline = AbortSignal.timeout(timeoutMs);
  const resolver = new FilterResolver(netbox, request.filters, deadline);
  const failures: SearchResults['failures'] = [];
  const answers = await Promise.all(
    plans.map((plan) =>
      resolver
        .apply(plan.kind, (narrowed) => hitsOf(netbox, plan, narrowed, deadline))
        .catch((error: unknown) => {
          if (!(error instanceof NetBoxError)) throw error;
          failures.push({ kind: plan.kind, error });
          return undefined;
        }),
    ),
  );
  if (failures[0] && failures.length === plans.length) throw failures[0].error;

  const hits = answers.filter((each): each is Hits => each !== undefined && each.count > 0);
  const unknown = resolver.unknown();
  if (unknown && hits.length + failures.length === 0) {
    throw new UserError(`No such ${unknown.name} exists in NetBox: **${shown(unknown.value)}**. Check the spelling.`);
  }
  return { hits: hits.sort((a, b) => Number(b.hasExact) - Number(a.hasExact)), failures };
}
