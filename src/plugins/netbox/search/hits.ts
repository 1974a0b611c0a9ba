import type { NetBoxClient, Page, Query } from 'porterbot/netbox';
import { textOf, type Item } from '../objects/item';
import type { Kind } from '../objects/kinds';
import type { Plan } from './plan';

export const FIRST_ROWS = 10;
/** For secondary kinds and exact names, so that a search of every kind fetches at most 200 rows. */
export const FEW_ROWS = 5;

export interface Hits {
  kind: Kind;
  count: number;
  hasExact: boolean;
  first: Item[];
  /** Fetches any of the matches, in the same order. */
  slice(offset: number, limit: number): Promise<Item[]>;
}

const NOTHING: Page<Item> = { count: 0, results: [] };

/** From 4.0 NetBox works out only the fields that are asked for, which saves it most of a row's cost. */
function fieldsOf({ nameField, row }: Kind, more: readonly string[] = []): string {
  return ['id', 'display', 'status', nameField ?? [], row, more].flat().join();
}

/** Fetches every row of a plan that NetBox cannot narrow down by itself. */
async function keptHits(netbox: NetBoxClient, plan: Plan, narrowed: Query, deadline: AbortSignal): Promise<Hits> {
  const { kind, rest, keep } = plan;
  const fields = fieldsOf(kind, keep!.fields);
  const rows = (await netbox.all<Item>(kind.path, { ...narrowed, ...rest, fields }, deadline)).filter(keep!.test);
  const slice = (offset: number, limit: number): Promise<Item[]> => Promise.resolve(rows.slice(offset, offset + limit));
  return { kind, count: rows.length, hasExact: false, first: rows.slice(0, FIRST_ROWS), slice };
}

/** The count and first rows of one kind's matches. */
export async function hitsOf(netbox: NetBoxClient, plan: Plan, narrowed: Query, deadline: AbortSignal): Promise<Hits> {
  if (plan.keep) return keptHits(netbox, plan, narrowed, deadline);
  const { kind, notExact, name } = plan;
  const common = { ...kind.always, ...narrowed, fields: fieldsOf(kind) };
  const fetch = async (
    query: Query | undefined,
    offset: number,
    limit: number,
    signal?: AbortSignal,
  ): Promise<Page<Item>> =>
    query && limit > 0 ? netbox.page<Item>(kind.path, { ...common, ...query, offset, limit }, signal) : NOTHING;

  const rows = plan.isSecondary ? FEW_ROWS : FIRST_ROWS;
  const fetchExact = (): Promise<Page<Item>> => fetch(plan.exact, 0, notExact ? FEW_ROWS : rows, deadline);
  const [early, rest] = await Promise.all([name ? undefined : fetchExact(), fetch(plan.rest, 0, rows, deadline)]);
  const named = rest.results.filter((item) => textOf(item[kind.nameField ?? '']).toLowerCase() === name?.toLowerCase());
  const exact =
    early ?? (rest.count > rest.results.length ? await fetchExact() : { count: named.length, results: named });
  // The other matches follow only once every exact one is there.
  const others = rest.results.filter(
    ({ id }) => exact.count === exact.results.length && !exact.results.some((item) => item.id === id),
  );
  const first = [...exact.results, ...others].slice(0, rows);
  const count = notExact ? Math.max(exact.count, rest.count) : exact.count + rest.count;
  return {
    kind,
    count,
    hasExact: exact.count > 0,
    first,
    async slice(offset, limit) {
      const known = first.slice(offset, offset + limit);
      const [from, to] = [offset + known.length, Math.min(offset + limit, count)];
      const exactRows = Math.max(0, Math.min(to, exact.count) - from);
      const inexact = plan.rest && { ...plan.rest, ...(exact.count > 0 && notExact) };
      const pages = await Promise.all([
        fetch(plan.exact, from, exactRows),
        fetch(inexact, Math.max(0, from - exact.count), to - from - exactRows),
      ]);
      return [...known, ...pages.flatMap(({ results }) => results)];
    },
  };
}

/** Two lists of one kind, which share no object, as one. That with an exact match leads. */
export function joinHits(one: Hits, other: Hits): Hits {
  const [a, b] = other.hasExact && !one.hasExact ? [other, one] : [one, other];
  return {
    ...a,
    count: a.count + b.count,
    first: a.first.length < a.count ? a.first : [...a.first, ...b.first].slice(0, FIRST_ROWS),
    async slice(offset, limit) {
      const fromA = Math.max(0, Math.min(limit, a.count - offset));
      return (
        await Promise.all([a.slice(offset, fromA), b.slice(Math.max(0, offset - a.count), limit - fromA)])
      ).flat();
    },
  };
}
