import { UserError } from 'porterbot/logic';

export const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;
const MAX_LINE_LENGTH = 20_000;

/* eslint-disable no-control-regex -- terminals speak in control characters */
/** ProCurve moves to the next line with one code, and starts its prompt by erasing the line with another. */
const NEXT_LINE = /\x1b(?:E|\[2[JK])/g;
/** VRP erases its pager's prompt by moving the cursor left. */
const CURSOR_LEFT = /\x1b\[(\d{1,2})D/g;
const ESCAPE = /\x1b(?:\[[0-9;?]{0,20}[ -/]?[@-~]|[()][0-9A-B]|[78=>DMc])/g;
const CONTROL = /[\x00-\x07\x0b\x0c\x0e-\x1f\x7f\ufeff]/g;
/* eslint-enable no-control-regex */

/** What a pager prints while it waits for a key. */
const PAGER = /<?-{2,4} ?\(?more(?: \d{1,3}%)?\)? ?-{2,4}>?(?:, next page: Space[^\r\n]{0,60}?(?:Control-C|quit: q))?/i;
const PAGER_WITH_PADDING = new RegExp(` ?${PAGER.source}(?: (?![ ]))?`, 'gi');

const WAITING_PAGER = new RegExp(`${PAGER.source} *$`, 'i');

/** Pagers that a scan answers as it does a banner, or that only the log of a session shows. */
const OTHER_PAGER =
  /^ {0,8}(?:lines \d{1,6}-\d{1,6}(?:\/\d{1,6} \d{1,2}%)?(?![\d/])|Press any key to continue[\w (]{0,30}\)|More: <space>[^\r\n]{0,60}?<return>|Press any key to continue)/i;
/** The last page, on a device that pauses there too. */
const LAST_PAGE = /\(more 100%\)/;

/** What stands before the `#` or `>` of a prompt, as the source of a pattern. */
export const PROMPT = String.raw`[\w.,@:/()~-]{1,80}`;

/** A whole prompt of VRP, such as `<sw1>` or `[~sw1]`, as the source of a pattern. Its group is the name. */
export const VRP_PROMPT = String.raw`(?:HRP_[A-Z])?[<[][~*]?(?!snip|omitted|truncated)([\w.@:/-]{1,80})[>\]]`;

/** What a terminal program's log puts before each line: `[2026-01-31 10:00:00.123] `, or `10:00:00: `. A MAC address is not that. */
const LOG_TIME =
  /^(?:\[[\w ,./:-]{0,24}\d:\d\d:\d\d[\w ,.:+-]{0,16}\]|(?:[\d/-]{8,10}[ T])?\d\d:\d\d:\d\d(?!:[\da-fA-F]{2})(?:[.,]\d{1,6})?Z?:?) ?/gm;

/** Prompts, timestamps and log messages. */
const NOISE = new RegExp(
  [
    /^ {0,16}[\w.,@:/()~-]{1,80} ?[#>] ?(?:(?:do )?(?:sh|term|exit).*)?$/,
    new RegExp(`^${VRP_PROMPT} ?(?:(?:dis|screen|sys|quit|return).*)?$`),
    /^\{(?:master|backup|primary|secondary|linecard)[:\w]{0,10}\}$/,
    /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun) \w{3} [ \d]?\d [\d:.]{8,12} \S+$/,
    /^(?:Load for five secs|Time source is|No time source)/,
    /^[\w*.: ]{0,40}%[A-Z][\w-]{1,30}-\d-\w{1,40}:/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'i',
);

const REFUSAL =
  /^(?:% ?(?:invalid|incomplete|ambiguous|unknown|unrecognized|unavailable|authori[sz]ation|permission|access denied|bad |error|this command|command)|%? ?(?:cdp|lldp) (?:is )?not (?:enabled|running)|(?:invalid|incomplete|ambiguous) (?:input|command)|syntax error|unknown command|error:|command (?:authorization failed|not (?:supported|allowed))|not authorized|permission denied|cannot execute command)/i;

/** A line as it stands on the screen once backspaces and carriage returns have moved the cursor. */
function overtype(line: string): string {
  if (!line.includes('\b') && !line.includes('\r')) return line;
  const cells: string[] = [];
  let cursor = 0;
  for (const character of line) {
    if (character === '\r') cursor = 0;
    else if (character === '\b') cursor = Math.max(0, cursor - 1);
    else cells[cursor++] = character;
  }
  return cells.join('');
}

function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  return line.split('\t').reduce((left, cell) => left + ' '.repeat(8 - (left.length % 8)) + cell);
}

function rawLines(text: string): string[] {
  const plain = text
    .replace(NEXT_LINE, '\n')
    .replace(CURSOR_LEFT, (_, columns: string) => '\b'.repeat(Number(columns)))
    .replace(ESCAPE, '')
    .replace(CONTROL, '')
    .replaceAll('\u00a0', ' ');
  return plain.split(plain.includes('\n') ? '\n' : '\r');
}

function onScreen(line: string): string {
  const isPaged = /more/i.test(line);
  const unpaged = (part: string): string => (isPaged ? part.replace(PAGER_WITH_PADDING, '') : part);
  // A pager that erases its prompt with an escape code leaves the prompt's tail behind a shorter line.
  return expandTabs(unpaged(overtype(line.includes('\b') ? line : unpaged(line)))).trimEnd();
}

/** Terminal output as plain lines: no escape codes, pager prompts or overtyped text. */
export const screenLines = (text: string): string[] => rawLines(text).map(onScreen);

/** Whether a pager is waiting for a key at the end of this output. */
export function endsWithPager(text: string): boolean {
  const end = text.replace(ESCAPE, '').replace(CONTROL, '').slice(-200);
  return WAITING_PAGER.test(end);
}

export const commandWords = (command: string): string[] => command.toLowerCase().match(/[^\s_-]+/g) ?? [];

/** A line of saved output, as it stood on the screen. */
export interface LogLine {
  text: string;
  /** Whether a pager had paused on this line, with more to come. */
  hadPager?: boolean;
  /** Whether nothing was printed on it after that. */
  endsWithPager?: boolean;
}

function logLine(raw: string): LogLine {
  const text = onScreen(raw);
  if (OTHER_PAGER.test(raw)) return { text: text.replace(OTHER_PAGER, ''), hadPager: true };
  if (!/more/i.test(raw) || !PAGER.test(raw) || LAST_PAGE.test(raw)) return { text };
  // The key that quit the pager may be echoed, and a prompt may stand behind the pager's padding.
  const rest = text.replace(/^ *(?:q|\^[CZ])$/i, '').replace(/^ +(?=\S+ ?[#>])/, '');
  return { text: rest, hadPager: true, endsWithPager: endsWithPager(raw.trimEnd()) };
}

function withoutLogTimes(text: string): string {
  const top = text.slice(0, 4000);
  const stamped = top.match(LOG_TIME)?.length ?? 0;
  return stamped * 2 > (top.match(/^./gm)?.length ?? 0) ? text.replace(LOG_TIME, '') : text;
}

export function logLines(text: string): LogLine[] {
  if (text.length > MAX_OUTPUT_BYTES) throw new UserError('The output is larger than 16 MiB.');
  const lines = rawLines(withoutLogTimes(text)).map(logLine);
  if (lines.some((line) => line.text.length > MAX_LINE_LENGTH)) {
    throw new UserError(`A line is longer than ${MAX_LINE_LENGTH} characters, so this is not a device's output.`);
  }
  return lines;
}

/** Whether a parser reads a line: it is not blank, a prompt, a timestamp or a log message. */
export const isContent = (line: string): boolean => line !== '' && !NOISE.test(line);

export function contentLines(text: string): string[] {
  return logLines(text)
    .map((line) => line.text)
    .filter(isContent);
}

/** The device's own words, if these lines are its refusal of a command. */
export function refusalIn(lines: string[]): string | undefined {
  const said = lines.filter(Boolean);
  if (said.length > 6) return undefined;
  return said.map((line) => line.trim().slice(0, 200)).find((line) => REFUSAL.test(line));
}
