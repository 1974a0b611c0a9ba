import { refuse } from './errors';

/** Discord's defences against spam and scams. It publishes neither their lists nor their rates, so a test sets them. */
export class SpamFilter {
  private readonly blocked = new Set<{ text: string; code: 200000 | 240000 }>();
  private dmLimit?: { count: number; window: number; openedAt: number[] };

  /**
   * Refuses the bot's messages that contain `text`, as a harmful link or by AutoMod, until the returned function is
   * called.
   */
  block(text: string, code: 200000 | 240000 = 240000): () => void {
    const entry = { text, code };
    this.blocked.add(entry);
    return () => void this.blocked.delete(entry);
  }

  /**
   * Answers 40003 once the bot has opened `count` DMs within `window` milliseconds, until the returned function is
   * called.
   */
  limitDmOpens(count: number, window = Infinity): () => void {
    this.dmLimit = { count, window, openedAt: [] };
    return () => (this.dmLimit = undefined);
  }

  reset(): void {
    this.blocked.clear();
    this.dmLimit = undefined;
  }

  checkMessage(texts: string[]): void {
    for (const { text, code } of this.blocked) if (texts.some((one) => one.includes(text))) refuse(code);
  }

  countDmOpen(): void {
    const limit = this.dmLimit;
    if (!limit) return;
    limit.openedAt = limit.openedAt.filter((time) => performance.now() - time < limit.window);
    if (limit.openedAt.length >= limit.count) refuse(40003);
    limit.openedAt.push(performance.now());
  }
}
