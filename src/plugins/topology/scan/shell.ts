import { UserError } from 'porterbot/logic';
import { screenLines } from '../parse/text';
import { hasLogMessage, withoutLogMessages } from './log-messages';
import { isPrompt, isSamePrompt } from './prompt';
import { ECHO_MS, type Screen, SETTLE_MS, type Terminal } from './terminal';

/** The silence after which an empty line is sent, if the prompt seems to have changed or to have been printed over. */
const LOST_PROMPT_MS = 1500;
const MAX_EMPTY_LINES = 10;
/** How many lines may come before a command's echo. */
const MAX_BEFORE_ECHO = 40;

/** The line on which the echo of a command ends, or -1. A log message or the terminal's width may have broken it. */
function endOfEcho(lines: string[], command: string): number {
  const wanted = command.replaceAll(' ', '');
  let seen = '';
  return lines.slice(0, MAX_BEFORE_ECHO).findIndex((line) => (seen += line.replaceAll(' ', '')).endsWith(wanted));
}

/** A device's command line. */
export class Shell {
  #echoes = false;
  /** Whether every empty line that was sent has had its prompt. */
  #isInStep = false;

  constructor(
    readonly terminal: Terminal,
    public prompt: string,
  ) {}

  /** A command's output, without the echo, log messages and the prompt. */
  async run(command: string): Promise<string> {
    const { output, wasInterrupted } = await this.#runOnce(command);
    // A log message may have broken a row in two.
    return wasInterrupted ? (await this.#runOnce(command)).output : output;
  }

  async #runOnce(command: string): Promise<{ output: string; wasInterrupted: boolean }> {
    const before = this.prompt;
    this.terminal.type(command);
    const { screen, wasLost } = await this.#untilPrompt(command);
    const printed = screenLines(screen.text());
    const lines = withoutLogMessages(printed);
    while (lines.at(-1) === '') lines.pop();
    const last = lines.pop() ?? '';
    const unfinished = last.endsWith(this.prompt) ? last.slice(0, -this.prompt.length).trimEnd() : '';
    if (unfinished) lines.push(unfinished);

    const echo = endOfEcho(lines, command);
    this.#echoes ||= echo >= 0;
    const isOwnPrompt = (line: string): boolean => [before, this.prompt].some((one) => isSamePrompt(line.trim(), one));
    let output = lines.slice(echo + 1);
    if (wasLost) {
      // What follows the first prompt is no part of the answer.
      const start = echo >= 0 ? 0 : output.findIndex((line) => line && !isOwnPrompt(line));
      const end = output.findIndex((line, at) => at >= start && this.#opensWithPrompt(line, command));
      if (end >= 0) output = output.slice(0, end);
    }
    output = output.filter((line) => !isOwnPrompt(line));
    const rows = output.filter(Boolean);
    this.#isInStep = !wasLost && (this.#isInStep || rows.length > 0);
    const wasInterrupted = printed.slice(0, printed.lastIndexOf(rows.at(-1)!) + 1).some(hasLogMessage);
    // The signs of a cut are saved too, so that whoever reads the output later sees them.
    if (screen.skippedPager()) output.push('--More--');
    return { output: output.join('\n') + (unfinished ? '' : '\n'), wasInterrupted };
  }

  #opensWithPrompt(line: string, command: string): boolean {
    return isSamePrompt(line.slice(0, this.prompt.length), this.prompt) && !line.endsWith(command);
  }

  /** Waits for the prompt. Another line takes its place if it comes back after an empty line. */
  async #untilPrompt(command: string): Promise<{ screen: Screen; wasLost: boolean }> {
    // Junos prints a line such as `{master:0}` above its prompt.
    const isBare = (line: string): boolean =>
      isSamePrompt(line, this.prompt) || /^\s*(?:\{[\w:]+\})?$/.test(line.replaceAll(this.prompt, ''));
    let candidate = this.prompt;
    for (let emptyLines = 0; emptyLines < MAX_EMPTY_LINES; emptyLines++) {
      const isAwaited = (line: string): boolean => isSamePrompt(line, this.prompt) || isSamePrompt(line, candidate);
      const screen = await this.terminal.until(`the end of "${command}"`, ({ last, above, text }) => {
        if (isAwaited(last)) {
          // A prompt with nothing before it may be the late answer to an empty line.
          if (withoutLogMessages(screenLines(text().slice(0, 4096))).every(isBare))
            return !this.#echoes && (this.#isInStep || ECHO_MS);
          return last === this.prompt || SETTLE_MS;
        }
        if (last.endsWith(this.prompt)) return ECHO_MS;
        const isBuried = [...above, last].some((line) => this.#opensWithPrompt(line, command));
        return (isBuried || isPrompt(last)) && LOST_PROMPT_MS;
      });
      if (isAwaited(screen.last)) this.prompt = screen.last;
      if (screen.last.endsWith(this.prompt)) return { screen, wasLost: emptyLines > 0 };
      if (isPrompt(screen.last)) candidate = screen.last;
      this.terminal.press('\n');
    }
    throw new UserError(`Its prompt was not found after "${command}": it keeps changing.`);
  }
}
