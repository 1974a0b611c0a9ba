import { type LogLine, logLines, PROMPT, VRP_PROMPT } from '../parse/text';
import { withoutLogMessages } from '../scan/log-messages';
import { hostnameIn } from '../scan/prompt';

const CLOCK = String.raw`[[(]?[\d: -]{1,19}[\])]?`;
const PROMPT_LINE = new RegExp(
  String.raw`^(?<prompt>${VRP_PROMPT}|(?:\* ?)?(?:\[[\d: -]{5,19}\] ?)?${PROMPT}(?: ?${CLOCK})?\*? ?[#>]) *(?<typed>.*)$`,
);
/** In a configuration mode, `do` or `run` comes first. A `?` asks for help. */
const SHOW = /^(?:do +|run +)?((?:sho?w?|dis(?:p|pl|pla|play)?) +[^?|]+)(\|[^?]*)?$/i;
const PAGER = '--More--';

/** A `show` or `display` command in a terminal's log, with its answer. */
export interface LoggedCommand {
  /** The name in its prompt. */
  device: string;
  /** As typed, but in lower case and without its filter. */
  command: string;
  /** What was typed from a `|` on. */
  filter: string;
  /** It keeps the marks of a pager, and lacks its last line break if the log stops within it. */
  output: string;
}

/** The lines to keep of one in a log. Where a pager paused, its mark stays, since it may have been quit there. */
function withPager({ text, hadPager, endsWithPager }: LogLine): string[] {
  if (!hadPager) return [text];
  return text && !endsWithPager ? [text] : [`${text} ${PAGER}`];
}

function promptIn({ text }: LogLine): { device: string; isView: boolean; typed: string } | undefined {
  const { prompt, typed = '' } = PROMPT_LINE.exec(text.slice(0, 400))?.groups ?? {};
  const device = prompt && hostnameIn(prompt.replace(/^(\[[^/\]]*)\/.*/, '$1]'));
  return device ? { device, isView: prompt.endsWith(']'), typed } : undefined;
}

/** Splits the log of a terminal, in which someone may have visited several devices, at its prompts. */
export function commandsIn(log: string): LoggedCommand[] {
  const lines = logLines(log).flatMap((line) => withoutLogMessages([line.text]).map((text) => ({ ...line, text })));
  const prompts = lines.map(promptIn);
  // Output can look like a prompt too, so a name counts only if it was asked to show something.
  const devices = new Set(prompts.flatMap((prompt) => (prompt && SHOW.test(prompt.typed) ? [prompt.device] : [])));
  const outsideViews = new Set(prompts.flatMap((prompt) => (prompt && !prompt.isView ? [prompt.device] : [])));
  /** Huawei's `[sw1-vlan10]` is the device that was `<sw1>`. */
  const ownerOf = (view: string): string =>
    view
      .split('-')
      .map((_, at, parts) => parts.slice(0, parts.length - at).join('-'))
      .find((name) => outsideViews.has(name)) ?? view;

  const commands: (Omit<LoggedCommand, 'output'> & { lines: string[] })[] = [];
  let open: string[] | undefined;
  for (const [at, line] of lines.entries()) {
    const prompt = prompts[at];
    if (!prompt || !devices.has(prompt.device)) {
      open?.push(...withPager(line));
      continue;
    }
    open?.push(...(line.hadPager ? [PAGER, ''] : ['']));
    const [, command, filter = ''] = SHOW.exec(prompt.typed) ?? [];
    open = command ? [] : undefined;
    const device = prompt.isView ? ownerOf(prompt.device) : prompt.device;
    if (open)
      commands.push({ device, command: command!.trim().replace(/ +/g, ' ').toLowerCase(), filter, lines: open });
  }
  return commands.map(({ lines: own, ...command }) => ({ ...command, output: own.join('\n') }));
}
