import { setTimeout as sleep } from 'node:timers/promises';
import { listOf, UserError } from 'porterbot/logic';
import { NetBoxError, type NetBoxClient, type Query } from 'porterbot/netbox';
import { shown } from '../embed';
import { VLAN, type Kind } from '../objects/kinds';
import { FilterResolver } from './filter-resolver';
import { hitsOf, joinHits, type Hits } from './hits';
import { planSearch, type Plan } from './plan';
import type { SearchRequest } from './request';
import { vlanGroupsOf } from './vlan-groups';

/** The least time that the main kinds' results wait for those of the secondary kinds. */
const GRACE_MS = 500;

export interface SearchResults {
  /** Only kinds that have some, those with an exact match first. */
  hits: Hits[];
  failures: { title: string; error: NetBoxError }[];
  /** The kinds that are slow to answer, and what they will have found. */
  late?: { kinds: Kind[]; results: Promise<SearchResults> };
}

const sorted = (hits: Hits[]): Hits[] =>
  hits.filter(({ count }) => count > 0).sort((a, b) => Number(b.hasExact) - Number(a.hasExact));

const together = (parts: SearchResults[]): SearchResults => ({
  hits: sorted(parts.flatMap(({ hits }) => hits)),
  failures: parts.flatMap(({ failures }) => failures),
});

/** A failure of NetBox as a result, which is named beside the other kinds' matches. */
function failed(title: string, error: unknown): SearchResults {
  if (!(error instanceof NetBoxError)) throw error;
  return { hits: [], failures: [{ title, error }] };
}

async function resultsOf(
  netbox: NetBoxClient,
  plan: Plan,
  narrowed: Query,
  deadline: AbortSignal,
): Promise<SearchResults> {
  const own = hitsOf(netbox, plan, narrowed, deadline);
  const { site, ...others } = narrowed;
  if (plan.kind !== VLAN || !site) return { hits: [await own], failures: [] };

  // NetBox's filter for a site misses the VLANs that the site has through groups.
  const throughGroups = async (group_id: number[]): Promise<SearchResults> => ({
    hits: group_id.length > 0 ? [await hitsOf(netbox, plan, { ...others, site__n: site, group_id }, deadline)] : [],
    failures: [],
  });
  const grouped = vlanGroupsOf(netbox, site, deadline).then(throughGroups);
  const [direct, { hits, failures }] = await Promise.all([own, grouped.catch((error) => failed('VLAN groups', error))]);
  return { hits: [hits.reduce(joinHits, direct)], failures };
}

function cannotBeNarrowed({ filters }: SearchRequest, skipped: Kind[]): UserError {
  const lacking = filters.filter(({ name }) => skipped.some((kind) => !kind.filters.includes(name)));
  const names = [...new Set(lacking.map(({ name }) => `\`${name}:\``))];
  return new UserError(
    `${listOf(skipped.map(({ title }) => title))} cannot be narrowed by ${listOf(names, 'or')}. Leave that out.`,
  );
}

/**
 * Asks every kind at once. One that has not answered within `timeoutMs` is reported, and the rest are kept. If there
 * are matches to show while a secondary kind lags, they are returned without it.
 */
export async function search(netbox: NetBoxClient, request: SearchRequest, timeoutMs: number): Promise<SearchResults> {
  const { plans, skipped } = planSearch(request);
  if (plans.length === 0) throw cannotBeNarrowed(request, skipped);

  const [started, deadline] = [performance.now(), AbortSignal.timeout(timeoutMs)];
  const resolver = new FilterResolver(netbox, request.filters, deadline);
  const answered = new Map<Plan, SearchResults>();
  const answers = plans.map(async (plan) => {
    const results = await resolver
      .apply(plan.kind, (narrowed) => resultsOf(netbox, plan, narrowed, deadline))
      .catch((error: unknown) => failed(plan.kind.title, error));
    answered.set(plan, results ?? together([]));
  });
  const resultsFor = (some: Plan[]): SearchResults => together(some.flatMap((plan) => answered.get(plan) ?? []));

  const all = Promise.all(answers);
  await Promise.race([all, Promise.all(answers.filter((_, at) => !plans[at]!.isSecondary))]);
  await Promise.race([all, sleep(Math.max(GRACE_MS, (performance.now() - started) / 2), null, { ref: false })]);
  const pending = plans.filter((plan) => !answered.has(plan));
  if (pending.length > 0 && resultsFor(plans).hits.length > 0) {
    const results = all.then(() => resultsFor(pending));
    // The caller may fail before it waits for these.
    results.catch(() => null);
    return { ...resultsFor(plans), late: { kinds: pending.map(({ kind }) => kind), results } };
  }

  await all;
  const { hits, failures } = resultsFor(plans);
  const hasFailed = (plan: Plan): boolean => failures.some(({ title }) => title === plan.kind.title);
  if (plans.every(hasFailed)) throw failures[0]!.error;
  const unknown = resolver.unknown();
  if (unknown && hits.length + failures.length === 0) {
    const noun = unknown.name === 'vrf' ? 'VRF' : unknown.name;
    throw new UserError(`No such ${noun} exists in NetBox: **${shown(unknown.value)}**. Check the spelling.`);
  }
  return { hits, failures };
}
