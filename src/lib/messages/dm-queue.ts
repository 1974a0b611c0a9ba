import { DmsPausedError, isTemporaryRefusal } from '../discord/errors';
import { MINUTE, SECOND } from '../text/duration';

/**
 * Discord publishes no rate limit for opening DMs. After a burst of this many, non-urgent ones are `INTERVAL` apart.
 */
export const BURST = 5;
export const INTERVAL = SECOND / 2;
export const FIRST_PAUSE = 2 * SECOND;
const MAX_PAUSE = 5 * MINUTE;
/**
 * The longest pause that a DM waits out in memory, where a restart would lose it. Beyond that, its job retries instead.
 */
export const MAX_IN_MEMORY_WAIT = 10 * SECOND;
export const URGENT_TIMEOUT = 4 * SECOND;
export const MAX_QUEUED = 1000;

interface Request {
  /** Opens the DM, and resolves the caller's promise. */
  open(): Promise<void>;
  reject(error: unknown): void;
}

/** Opens DMs one at a time, urgent ones first, and pauses when Discord answers that they come too fast. */
export class DmQueue {
  private readonly urgent = new Set<Request>();
  private readonly ordinary = new Set<Request>();
  private isOpening = false;
  private timer: NodeJS.Timeout | undefined;
  private pausedUntil = -Infinity;
  private pauses = 0;
  /** When the whole burst is available again. */
  private burstRefilledAt = -Infinity;

  constructor(private readonly isStopping: () => boolean) {}

  get isPaused(): boolean {
    return performance.now() < this.pausedUntil;
  }

  /** Queues `open`. Rejects with a `DmsPausedError` if the wait would be too long. */
  add<T>(open: () => Promise<T>, isUrgent: boolean): Promise<T> {
    const line = isUrgent ? this.urgent : this.ordinary;
    if (line.size >= MAX_QUEUED) return Promise.reject(new DmsPausedError());
    let timeout: NodeJS.Timeout | undefined;
    return new Promise<T>((resolve, reject) => {
      const request: Request = { open: () => open().then(resolve), reject };
      line.add(request);
      if (isUrgent) timeout = setTimeout(() => this.refuse(request), URGENT_TIMEOUT);
      this.advance();
    }).finally(() => clearTimeout(timeout));
  }

  /** Pauses the queue. The pause doubles each time, until a DM opens again. */
  pause(): void {
    if (this.isPaused) return;
    this.pausedUntil = performance.now() + Math.min(FIRST_PAUSE * 2 ** this.pauses++, MAX_PAUSE);
    // No burst follows a pause.
    this.burstRefilledAt = this.pausedUntil + (BURST - 1) * INTERVAL;
  }

  private remove(request: Request): void {
    this.urgent.delete(request);
    this.ordinary.delete(request);
  }

  private refuse(request: Request, error: unknown = new DmsPausedError()): void {
    this.remove(request);
    request.reject(error);
  }

  private advance(): void {
    if (this.isOpening) return;
    clearTimeout(this.timer);
    const now = performance.now();
    if (this.isPaused) for (const request of this.urgent) this.refuse(request);
    const [urgent] = this.urgent;
    if (urgent) return void this.open(urgent);

    const [next] = this.ordinary;
    if (!next) return;
    const wait = this.burstRefilledAt - (BURST - 1) * INTERVAL - now;
    if (wait <= 0) {
      this.burstRefilledAt = Math.max(this.burstRefilledAt, now) + INTERVAL;
      void this.open(next);
    } else if (wait > MAX_IN_MEMORY_WAIT || this.isStopping()) {
      for (const request of this.ordinary) this.refuse(request);
    } else this.timer = setTimeout(() => this.advance(), wait);
  }

  private async open(request: Request): Promise<void> {
    this.isOpening = true;
    try {
      await request.open();
      this.remove(request);
      this.pauses = 0;
    } catch (error) {
      // A rate-limited request keeps its place in the queue.
      if (isTemporaryRefusal(error)) this.pause();
      else this.refuse(request, error);
    }
    this.isOpening = false;
    this.advance();
  }
}
