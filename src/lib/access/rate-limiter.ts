/** Allows each key `limit` uses in a window that starts with its first. It reads the monotonic clock. */
export class RateLimiter {
  /** The open windows by key, ordered by end time. */
  private readonly windows = new Map<string, { endsAt: number; uses: number }>();

  constructor(
    private readonly limit: number,
    private readonly windowLength: number,
    private readonly monotonic = (): number => performance.now(),
  ) {}

  /** Counts a use and returns 0, or returns the milliseconds until one is allowed. */
  take(key: string): number {
    const now = this.monotonic();
    for (const [other, { endsAt }] of this.windows) {
      if (endsAt > now) break;
      this.windows.delete(other);
    }
    const window = this.windows.get(key) ?? { endsAt: now + this.windowLength, uses: 0 };
    this.windows.set(key, window);
    return ++window.uses <= this.limit ? 0 : window.endsAt - now;
  }
}
