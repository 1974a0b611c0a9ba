const TIME = String.raw`\d\d:\d\d:\d\d\S{0,16}`;

/** What marks a line as a log message, which a device prints at any moment. */
const LOG_MESSAGE = new RegExp(
  [
    // Cisco and Arista: `%LINK-3-UPDOWN:`
    String.raw`%[A-Z][\w-]{1,40}-\d-\w{1,40} ?:`,
    // Huawei: `%%01IFNET/4/LINK_STATE(l)[0]:`, or a trap
    String.raw`%%\d\d[A-Z]\w{0,30}/\d/\w`,
    String.raw`${TIME} \S{1,64} [A-Z]\w{1,30}/\d/\w{1,60}:`,
    // Syslog, as on Junos and Aruba CX: `10:11:12 sw1 mib2d[1234]:`
    String.raw`${TIME} {1,2}\S{1,64} [\w/.-]{1,40}\[\d{1,8}\]: `,
    // ProCurve: `I 03/04/25 10:11:12 00076 ports:`
    String.raw`\b[IWMED] \d\d/\d\d/\d\d ${TIME} \d{5} `,
  ].join('|'),
);

/** A prompt, a pager or a question, which a message follows on the same line if it starts without a line break. */
const INTERRUPTED = /^.*(?:[\w)\]] ?[#>]|[a-z] ?-{2,4}|(?:word|name):)/i;

/** What stands before the log message of a line. `undefined` if the line has none. */
function beforeLogMessage(line: string): string | undefined {
  const at = line.slice(0, 300).search(LOG_MESSAGE);
  return at < 0 ? undefined : (INTERRUPTED.exec(line.slice(0, at))?.[0] ?? '');
}

export const hasLogMessage = (line: string): boolean => beforeLogMessage(line) !== undefined;

export function withoutLogMessages(lines: string[]): string[] {
  return lines.flatMap((line) => {
    const before = beforeLogMessage(line);
    return before === '' ? [] : [before ?? line];
  });
}

/** The text up to where the cursor stood before the log messages at its end, after which no prompt is drawn again. */
export function withoutTrailingLogMessages(text: string): string {
  const lines = text.split('\n');
  const last = lines.findLastIndex((line) => line.trim() !== '' && beforeLogMessage(line) !== '');
  if (!lines.slice(Math.max(last, 0)).some(hasLogMessage)) return text;
  return last < 0 ? '' : [...lines.slice(0, last), ...withoutLogMessages([lines[last]!])].join('\n').trimEnd();
}
