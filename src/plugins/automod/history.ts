import type { MessageRef } from './post';

/** What is remembered of a message: ids and hashes, and nothing that was written. */
export class Trace implements MessageRef {
  id = '';
  channelId = '';
  userId = '';
  at = 0;
  /** The hashes of its text, of its text without the digits, and of its files. Each is 0 where there is none. */
  text = 0;
  shape = 0;
  files = 0;
  length = 0;
  mentions = 0;
  /** It reads like a line that a program printed. */
  isTechnical = false;
  countsForFloods = false;
  countsForCrossposting = false;
  /** The same member's messages before and after it. */
  previous: Trace | undefined = undefined;
  next: Trace | undefined = undefined;
  /** The server's message after it. */
  newer: Trace | undefined = undefined;
}

/** The most of one member's messages that a rule looks back on. */
export const LOOK_BACK = 200;

/** A server's latest messages, chained by member. Once it is full, a new message takes over the oldest one's trace. */
export class History {
  size = 0;
  private readonly latest = new Map<string, Trace>();
  private oldest: Trace | undefined;
  private newest: Trace | undefined;

  constructor(
    private readonly lifetime: number,
    private readonly capacity = 10_000,
  ) {}

  /** Gives the trace, whose other fields the caller must fill. */
  add(userId: string, at: number): Trace {
    const isSpent = this.oldest && (this.size >= this.capacity || this.oldest.at < at - this.lifetime);
    const trace = isSpent ? this.dropOldest() : new Trace();
    trace.userId = userId;
    trace.at = at;
    trace.previous = this.latest.get(userId);
    if (trace.previous) trace.previous.next = trace;
    this.latest.set(userId, trace);
    if (this.newest) this.newest.newer = trace;
    this.oldest ??= trace;
    this.newest = trace;
    this.size++;
    return trace;
  }

  expire(now: number): void {
    while (this.oldest && this.oldest.at < now - this.lifetime) this.dropOldest();
  }

  private dropOldest(): Trace {
    const trace = this.oldest!;
    if (trace.next) trace.next.previous = undefined;
    else this.latest.delete(trace.userId);
    this.oldest = trace.newer;
    if (!this.oldest) this.newest = undefined;
    trace.next = trace.newer = undefined;
    this.size--;
    return trace;
  }
}

/** The trace and the member's earlier ones within `period`, the newest first. */
export function tracesWithin(latest: Trace, period: number, most = LOOK_BACK): Trace[] {
  const traces: Trace[] = [];
  let trace: Trace | undefined = latest;
  for (; trace && trace.at >= latest.at - period && traces.length < most; trace = trace.previous) traces.push(trace);
  return traces;
}

/** Whether the member has written anything else within `period`. For most messages that settles it. */
export const followsAnother = ({ previous, at }: Trace, period: number): boolean =>
  previous !== undefined && previous.at >= at - period;

/** Traces are used again, so what outlives the message at hand takes a copy. */
export const refsOf = (traces: readonly Trace[]): MessageRef[] =>
  traces.map(({ id, channelId }) => ({ id, channelId }));
