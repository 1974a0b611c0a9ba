import { messageOf } from '../errors';
import { log } from './log';

const LOG_INTERVAL_MS = 60_000;

/** Logs the failures of an operation that is retried, at most once a minute. */
export class OutageLogger {
  private reportedAt = -Infinity;

  constructor(private readonly subject: string) {}

  report(error: unknown): void {
    if (performance.now() - this.reportedAt < LOG_INTERVAL_MS) return;
    this.reportedAt = performance.now();
    log.warn(`${this.subject} failed, and will be tried again: ${messageOf(error)}`);
  }

  /** Runs `work`, reports a failure, and returns whether it succeeded. */
  async watch(work: () => Promise<unknown>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }
}
