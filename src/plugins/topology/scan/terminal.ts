import type { Duplex } from 'node:stream';
import { formatDuration, UserError } from 'porterbot/logic';
import { endsWithPager, logLines, MAX_OUTPUT_BYTES, screenLines } from '../parse/text';
import { withoutTrailingLogMessages } from './log-messages';

/** How long a line that looks like a prompt or a question must stay unchanged to be taken for one. */
export const SETTLE_MS = 100;
/** How long to wait for more from a device that has sent nothing but a prompt. */
export const ECHO_MS = 700;

const TAIL = 2048;
const ANY_KEY = /(?:press|hit) (?:any key|return|enter|<enter>)[^\n]{0,40}$/i;
/** A device that never stops printing is given up after this many times the idle timeout. */
const TOTAL_TIMEOUT_FACTOR = 20;

/** What has come since the last thing that was typed. */
export interface Screen {
  /** The line that the cursor is on, or was on before a log message. */
  last: string;
  /** The few lines before that one. */
  above: string[];
  text(): string;
  /** Whether a pager's prompt came just before the last line, and the device went on without waiting for a key. */
  skippedPager(): boolean;
}

/** Returns true when the answer is whole, or the milliseconds of further silence after which it counts as whole. */
export type CompletionTest = (screen: Screen) => boolean | number;

/** A device's terminal, which answers pagers and "press any key" by itself. */
export class Terminal {
  #chunks: string[] = [];
  #size = 0;
  #tail = '';
  #isClosed = false;
  #wake: (() => void) | undefined;

  constructor(
    private readonly stream: Duplex,
    private readonly timeoutMs: number,
  ) {
    stream.setEncoding('utf8').on('data', (chunk: string) => {
      this.#size += chunk.length;
      if (this.#size <= MAX_OUTPUT_BYTES) this.#chunks.push(chunk);
      this.#tail = (this.#tail + chunk).slice(-TAIL);
      this.#wake?.();
    });
    for (const event of ['close', 'end', 'error']) {
      stream.on(event, () => {
        this.#isClosed = true;
        this.#wake?.();
      });
    }
  }

  /** Types a line, and starts a new screen. */
  type(line: string): void {
    [this.#chunks, this.#size] = [[], 0];
    this.press(`${line}\n`);
  }

  /** Sends keys. The screen keeps its text. */
  press(keys: string): void {
    this.#tail = '';
    if (!this.#isClosed) this.stream.write(keys);
  }

  /** Waits until `isComplete` accepts the screen. `awaited` names the thing for an error's message. */
  async until(awaited: string, isComplete: CompletionTest): Promise<Screen> {
    const deadline = performance.now() + this.timeoutMs * TOTAL_TIMEOUT_FACTOR;
    for (;;) {
      if (this.#size > MAX_OUTPUT_BYTES) throw new UserError(`It printed more than 16 MiB before ${awaited}.`);
      if (performance.now() > deadline) throw new UserError(`It timed out: it kept printing before ${awaited}.`);
      const tail = withoutTrailingLogMessages(this.#tail);
      const lines = screenLines(tail);
      const screen: Screen = {
        last: lines.at(-1)!.trim(),
        above: lines.slice(0, -1),
        text: () => this.#chunks.join(''),
        // The tail starts anew at each key that is sent, so a pager in it was never answered.
        skippedPager: () =>
          logLines(this.#tail)
            .slice(-3)
            .some(({ hadPager }) => hadPager),
      };
      const key = endsWithPager(tail) ? ' ' : this.#asksForKey(lines) && '\n';
      const whole = key ? false : isComplete(screen);
      if (whole === true) return screen;
      if (this.#isClosed) throw new UserError(`It closed the connection before ${awaited}.`);
      if (key) this.press(key);
      if (await this.#hears(whole || this.timeoutMs)) continue;
      if (whole) return screen;
      throw new UserError(`It timed out: it was silent for ${formatDuration(this.timeoutMs)} before ${awaited}.`);
    }
  }

  #asksForKey(lines: string[]): boolean {
    return ANY_KEY.test(lines.findLast((line) => line.trim()) ?? '');
  }

  #hears(withinMs: number): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve(false), withinMs);
      this.#wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }
}
