import { UserError } from 'porterbot/logic';
import { screenLines } from '../parse/text';
import type { Screen, Terminal } from './terminal';

const PROMPT = /^(?=.*[\p{L}\d])[^\s#>=*-].{0,100}[#>$%]$/u;
const PASSWORD = /(?:password|secret) ?:$/i;
const USERNAME = /(?:username|login) ?:$/i;
/** How long a line that looks like a prompt must stay unchanged before an empty line is sent to test it. */
const SETTLE_MS = 100;
/** How long to wait for more from a device that has sent nothing but a prompt. */
const ECHO_MS = 700;
const MAX_TRIES = 10;

/** A device's command line. */
export class Shell {
  prompt = '';
  #echoes = false;

  constructor(private readonly terminal: Terminal) {}

  /** The device's name for itself, from `sw1#`, `user@sw1>` or `RP/0/RSP0/CPU0:sw1#`. */
  get hostname(): string | undefined {
    return /([\w.-]+)(?:\([^)]*\))? ?[#>]$/.exec(this.prompt)?.[1];
  }

  /** A banner's line can look like a prompt too. Only the prompt comes back after an empty line. */
  async findPrompt(): Promise<void> {
    let candidate: string | undefined;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const { last } = await this.terminal.until('its prompt', (screen) => {
        if (screen.last === candidate) return true;
        if (PROMPT.test(screen.last) || PASSWORD.test(screen.last)) return SETTLE_MS;
        // Some devices print nothing until a key is pressed.
        return tries === 0 && 3000;
      });
      if (PASSWORD.test(last))
        throw new UserError('It asks for a further or a new password. Log in by hand to see why.');
      if (last === candidate) return void (this.prompt = last);
      candidate = PROMPT.test(last) ? last : undefined;
      this.terminal.type('');
    }
    throw new UserError('Its prompt was not found: it keeps changing.');
  }

  /** A command's output, without the echo and the prompt. */
  async run(command: string): Promise<string> {
    const isEcho = (line: string): boolean => line.endsWith(command);
    // Junos prints a line such as `{master:0}` above its prompt.
    const isBare = (line: string): boolean => /^\s*(?:\{[\w:]+\})?$/.test(line.replaceAll(this.prompt, ''));
    this.terminal.type(command);
    const screen = await this.terminal.until(`the end of "${command}"`, ({ last, text }) => {
      if (last !== this.prompt) return last.endsWith(this.prompt) && ECHO_MS;
      // A prompt with nothing before it may be the late answer to an empty line.
      return !screenLines(text().slice(0, 4096)).every(isBare) || (!this.#echoes && ECHO_MS);
    });
    const lines = screenLines(screen.text());
    const unfinished = lines.pop()!.slice(0, -this.prompt.length);
    if (unfinished.trim()) lines.push(unfinished);
    const echo = lines.slice(0, MAX_TRIES * 4).findIndex(isEcho);
    this.#echoes ||= echo >= 0;
    const output = lines.slice(echo + 1).filter((line) => line.trim() !== this.prompt);
    // The signs of a cut are saved too, so that whoever reads the output later sees them.
    if (screen.skippedPager()) output.push('--More--');
    return output.join('\n') + (unfinished.trim() ? '' : '\n');
  }

  async enable(username: string, secret: string): Promise<void> {
    const stem = this.prompt.slice(0, -1);
    const answer = (text: string, isFirst = false): Promise<Screen> => {
      this.terminal.type(text);
      return this.terminal.until('enable mode', ({ last }) => {
        if (last === this.prompt) return !isFirst || ECHO_MS;
        return last === `${stem}#` || PASSWORD.test(last) || USERNAME.test(last);
      });
    };
    let { last } = await answer('enable', true);
    if (USERNAME.test(last)) ({ last } = await answer(username));
    // A device that has no enable mode to offer still answers `show`.
    if (last === this.prompt) return;
    if (PASSWORD.test(last)) ({ last } = await answer(secret));
    if (last !== `${stem}#`) throw new UserError('It refused the enable secret.');
    this.prompt = last;
  }

  logOut(): void {
    this.terminal.type('exit');
  }
}
