/** A reply that has waited longer no longer fits the conversation. */
export const STALE_AFTER = 5000;
export const MAX_WAITING = 200;

interface QueuedRequest {
  since: number;
  deliver: () => Promise<unknown>;
}

/**
 * Sends Discord one request of each queue at a time. In a flood the rest wait here, where stale ones can be dropped, and
 * not in discord.js, which would queue them for minutes and the answers to commands behind them.
 */
export class SendQueue {
  private readonly queues = new Map<string, QueuedRequest[]>();

  constructor(
    private readonly now: () => number,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** A call that finds its queue idle lasts until that queue is empty again. Other calls return at once. */
  async post(queueKey: string, deliver: QueuedRequest['deliver']): Promise<void> {
    const parcel = { since: this.now(), deliver };
    const busy = this.queues.get(queueKey);
    if (busy) {
      if (busy.push(parcel) > MAX_WAITING) busy.shift();
      return;
    }
    const waiting = [parcel];
    this.queues.set(queueKey, waiting);
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      if (this.now() - next.since <= STALE_AFTER) await next.deliver().catch(this.onError);
    }
    this.queues.delete(queueKey);
  }
}
