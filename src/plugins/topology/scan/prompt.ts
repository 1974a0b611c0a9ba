/** `sw1#`, `user@sw1>`, `<sw1>`, a Unix shell's prompt, or Huawei's `[sw1]`. A `*` in front marks unsaved changes. */
const PROMPT = /^(?:\* ?)?(?:(?=.*[\p{L}\d])[^\s#>=*-].{0,100}[#>$%]|\[[~*]?[\w.-]{1,64}\]|[$%])$/u;

const CLOCK = /[ .@_-]?[[(]?\b(?:\d{4}-\d\d-\d\d[ T])?\d\d?:\d\d(?::\d\d)?(?: ?[AP]M)?[\])]?/g;

export const isPrompt = (line: string): boolean => PROMPT.test(line);

/** `root@sw1:RE:0%`, `root@sw1:~ #` or `user@host:~$`. */
export const isUnixPrompt = (prompt: string): boolean => /[$%]$|^root@.*#$|@\S*[: ][~/].*#$/.test(prompt);

/** Huawei's `<sw1>` or `[sw1]`. */
export const isHuaweiPrompt = (prompt: string): boolean => /^(?:HRP_\w)?(?:<.*>|\[.*\])$/.test(prompt);

const shapeOf = (prompt: string): string => prompt.replace(/\d+/g, '0').replace(/\* ?/g, '');

/** Whether two lines are one prompt, which may hold a clock, a count of commands or the mark of unsaved changes. */
export const isSamePrompt = (a: string, b: string): boolean => shapeOf(a) === shapeOf(b);

/** The device's name for itself, from `sw1#`, `user@sw1>`, `<sw1>`, `RP/0/RSP0/CPU0:sw1#` or `sw1 09:00:00#`. */
export function hostnameIn(prompt: string): string | undefined {
  const bare = prompt.replace(CLOCK, '').replace(/(?:[ :]\d+|\[\d+\])(?= ?[#>]$)/, '');
  return /([\w.-]+)(?:\([^)]*\))*\*? ?[#>\]]$/.exec(bare)?.[1];
}
