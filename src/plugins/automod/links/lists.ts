import type { AutomodSettings } from '../schema';

type Lists = Pick<AutomodSettings['links'], 'allowed' | 'denied'>;

/** Takes the domains off both lists, and gives those that were on one. */
export function takeOffLists(lists: Lists, domains: readonly string[]): string[] {
  const found = domains.filter((domain) => lists.allowed.includes(domain) || lists.denied.includes(domain));
  lists.allowed = lists.allowed.filter((domain) => !found.includes(domain));
  lists.denied = lists.denied.filter((domain) => !found.includes(domain));
  return found;
}

export function putOnList(lists: Lists, list: keyof Lists, domains: readonly string[]): void {
  takeOffLists(lists, domains);
  lists[list] = [...new Set([...lists[list], ...domains])].sort();
}
