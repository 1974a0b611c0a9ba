import { cutShort, isClosingCount, severalOutputs } from './completeness';
import { commandWords, isContent, logLines, PROMPT, type LogLine, VRP_PROMPT } from './text';

const ANY_PROMPT = `(?:(${PROMPT}) ?[#>]|${VRP_PROMPT}(?! [^ds]))`;
/** VRP's `#down` after a port's name is a state. */
const TYPED = new RegExp(`^${ANY_PROMPT} ?(?:do )?(?!down )([a-z].{0,200})$`, 'i');
const BARE_PROMPT = new RegExp(`^${ANY_PROMPT}$`);
/** What VRP adds to its name while a port, a VLAN or the like is being configured. */
const VRP_VIEW = /-(?:[a-z]{0,9}Ethernet\d|\d{0,3}GE\d+\/|Eth-Trunk\d|vlan(?:if)?\d|mst-region|aaa$|ui-).*/i;
/** After one of these, the same prompt may be another device's. */
const LOGIN = /^(?:ssh|telnet|connect|session|rcommand|attach|exit|logout|quit)\b/i;
/** What may follow a command's `|` without dropping any of its lines. */
const KEEPS_ALL = /^\s*no-?m/i;

/** What a device printed for one command. */
export interface Answer {
  /** Without blank lines, prompts, timestamps and log messages. */
  lines: string[];
  /** The name in its prompt, if the text has one. */
  device?: string;
  /** What was typed after a `|`, if that may have dropped lines. */
  filter?: string;
  /** Whether the text stops within its last line, which a device never does. */
  endsMidLine: boolean;
  /** Earlier parts of the text that may answer the same command. */
  earlier: { lines: string[]; device?: string; isSameSession: boolean }[];
}

/** A typed command and the lines below it. The first section of a text has no command. */
interface Section {
  typed?: string;
  device?: string;
  /** How many logins and logouts came before. */
  session: number;
  lines: LogLine[];
}

/** `sw1` of `sw1(config)`, `user@sw1` or `RP/0/RSP0/CPU0:sw1`. */
const deviceIn = (prompt: string): string => prompt.replace(/\(.*/, '').replace(/^.*[@:](?=\w)/, '');

export const isSameDevice = (a = '', b = ''): boolean => a.toLowerCase() === b.toLowerCase();

function sectionsOf(lines: LogLine[]): Section[] {
  const sections: Section[] = [{ session: 0, lines: [] }];
  let session = 0;
  for (const line of lines) {
    const [, usual, vrp, typed] = TYPED.exec(line.text) ?? [];
    const prompt = usual ?? vrp?.replace(VRP_VIEW, '');
    // The prompt takes the place of a pager that was quit, so that line also ends the section above.
    if (!prompt || line.hadPager) sections.at(-1)!.lines.push(prompt ? { ...line, text: '' } : line);
    if (!prompt || !typed) continue;
    if (LOGIN.test(typed)) session++;
    sections.push({ typed, device: deviceIn(prompt), session, lines: [] });
  }
  return sections;
}

function isUseOf(command: string, { typed = '' }: Section): boolean {
  const [wanted, words] = [commandWords(command), commandWords(typed.split('|', 1)[0]!)];
  return (
    words.length === wanted.length &&
    words.every((word, at) => wanted[at]!.startsWith(word) || word.startsWith(wanted[at]!))
  );
}

const contentOf = ({ lines }: Section): string[] => lines.map(({ text }) => text).filter(isContent);

function stopsAtPager({ lines }: Section): boolean {
  const last = lines.findLastIndex(({ text }) => isContent(text));
  if (isClosingCount(lines[last]?.text)) return false;
  return lines.some(({ hadPager, endsWithPager }, at) => (at > last ? hadPager : at === last && endsWithPager));
}

/** The device that a section's prompts name. Refuses one with output between the prompts of two. */
function deviceOf(section: Section): string | undefined {
  let { device } = section;
  let hasContent = false;
  for (const { text } of section.lines) {
    const [, usual, vrp] = BARE_PROMPT.exec(text) ?? [];
    const prompt = usual ?? vrp?.replace(VRP_VIEW, '');
    if (!prompt) hasContent ||= isContent(text);
    else if (device && hasContent && !isSameDevice(device, deviceIn(prompt))) {
      throw severalOutputs(`it has the prompts of ${device} and ${deviceIn(prompt)}`);
    } else [device, hasContent] = [deviceIn(prompt), false];
  }
  return device;
}

/** The sections that make up the answer, and earlier ones that may be answers too. */
function choose(sections: Section[], command: string, device: string | undefined): [Section[], Section[]] {
  const uses = sections.filter((section) => isUseOf(command, section));
  const own = uses.filter((use) => isSameDevice(use.device, device));
  const candidates = own.length > 0 ? own : [sections[0]!, ...uses];
  return uses.length > 0 ? [candidates.slice(-1), candidates.slice(0, -1)] : [sections, []];
}

/**
 * In the log of a session, the answer to a command's last use, on `device` if the log has several. Where the command
 * was not typed, all of the text. Refuses an answer that stops at a pager, or that runs on into another device's.
 */
export function answerTo(command: string, text: string, device?: string): Answer {
  const all = logLines(text);
  const [parts, earlier] = choose(sectionsOf(all), command, device);
  if (parts.some(stopsAtPager)) throw cutShort('it stops at the prompt of a pager, such as --More--');

  const shown = parts.filter((part) => !LOGIN.test(part.typed ?? '') && contentOf(part).length > 0);
  const [first, ...more] = shown.flatMap((part) => deviceOf(part) ?? []);
  const other = more.find((name) => !isSameDevice(name, first));
  if (other) throw severalOutputs(`it has the prompts of ${first} and ${other}`);

  const last = parts.at(-1)!;
  const filters = shown.flatMap(({ typed = '' }) => typed.split('|').slice(1));
  return {
    lines: parts.flatMap(contentOf),
    device: first,
    filter: filters.find((filter) => !KEEPS_ALL.test(filter))?.trim(),
    endsMidLine: last.lines.at(-1) === all.at(-1) && isContent(all.at(-1)!.text),
    earlier: earlier
      .filter((section) => !stopsAtPager(section))
      .map((section) => ({
        lines: contentOf(section),
        device: section.device,
        isSameSession: section.typed !== undefined && section.session === last.session,
      })),
  };
}
