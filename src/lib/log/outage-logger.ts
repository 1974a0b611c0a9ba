import { messageOf } from '../errors';
import { log } from './log';

const REMINDER = 60_000;

/** Reports the failures of something that is tried again and again: once a minute, not once a try. */
export class OutageLogger {
  private reportedAt = -Infinity;

  constructor(private readonly subject: string) {}

  report(error: unknown): void {
    if (performance.now() - this.reportedAt < REMINDER) return;
    this.reportedAt = performance.now();
    log.warn(`${this.subject} failed, and will be tried again: ${messageOf(error)}`);
  }

  /** Returns whether `work` went well. */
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
