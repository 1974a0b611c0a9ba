import { SECOND } from 'porterbot/logic';

/** How long the feed waits for more, before it posts, unless the operator says otherwise. */
export const DEBOUNCE_MS = 2 * SECOND;
const MAX_HOLD_MS = 30 * SECOND;
/** How long other requests' events can hold back those that are ready. */
const MAX_DELAY_MS = 10 * SECOND;
const MAX_DOUBLINGS = 8;
const MAX_MESSAGES = 3;

export interface Waiting {
  requestId: string | null;
  receivedAt: number;
}

/**
 * Decides which of the waiting events to post now, and when to look at the rest.
 *
 * NetBox sends a bulk edit one event at a time, and never says that it is done. So a request's events wait until none
 * has come for a while, and each time that they have been posted and more follow, that while is doubled. However slowly
 * they come, their messages stay few.
 */
export function dueEvents<T extends Waiting>(
  events: readonly T[],
  timesPosted: (requestId: string) => number,
  now: number,
  quiet = DEBOUNCE_MS,
): { due: T[]; lookAgainAt?: number } {
  // An event from the future arrived before the clock was set back, and has waited long enough.
  const timeOf = ({ receivedAt }: T): number => (receivedAt > now + DEBOUNCE_MS ? -Infinity : receivedAt);
  const spans = new Map<string | T, { first: number; last: number; backOff: number }>();
  for (const event of events) {
    const [requestId, receivedAt] = [event.requestId, timeOf(event)];
    const backOff = 2 ** Math.min(requestId ? timesPosted(requestId) : 0, MAX_DOUBLINGS);
    const { first, last } = spans.get(requestId ?? event) ?? { first: receivedAt, last: receivedAt };
    spans.set(requestId ?? event, { first: Math.min(first, receivedAt), last: Math.max(last, receivedAt), backOff });
  }
  const readyAt = (event: T): number => {
    const { first, last, backOff } = spans.get(event.requestId ?? event)!;
    return Math.min(last + quiet * backOff, first + MAX_HOLD_MS * backOff);
  };
  // A script makes a request for each object, and that is a burst too.
  const postAt = (some: readonly T[]): number => {
    const ready = Math.min(...some.map(readyAt));
    const calm = Math.max(...some.map(timeOf)) + quiet;
    return Math.min(Math.max(ready, calm), ready + MAX_DELAY_MS);
  };

  if (events.length === 0) return { due: [] };
  if (now < postAt(events)) return { due: [], lookAgainAt: postAt(events) };
  const held = events.filter((event) => readyAt(event) > now);
  return {
    due: events.filter((event) => readyAt(event) <= now),
    lookAgainAt: held.length > 0 ? postAt(held) : undefined,
  };
}

function grouped<T>(changes: readonly T[], keyOf: (change: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const change of changes) if (!groups.get(keyOf(change))?.push(change)) groups.set(keyOf(change), [change]);
  return [...groups.values()];
}

/**
 * Splits changes into messages: one for each request while those are few, and otherwise one for all. A branch's
 * changes never share a message with the live data's, or with another branch's.
 */
export function intoMessages<T extends { requestId?: string; branch?: { name: string } }>(
  changes: readonly T[],
): T[][] {
  const requests = grouped(changes, (change) =>
    change.requestId ? `${change.requestId} ${change.branch?.name ?? ''}` : change,
  );
  return requests.length > MAX_MESSAGES ? grouped(changes, ({ branch }) => branch?.name) : requests;
}
