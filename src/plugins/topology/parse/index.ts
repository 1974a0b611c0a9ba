import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { clip, UserError } from 'porterbot/logic';
import { addressTableOf, isTreeCommand, withoutSelection } from './address-commands';
import { type Answer, answerTo, isSameDevice } from './answer';
import { checkEnd, checkLines, checkParsedOutput, NotOneOutput, severalOutputs } from './completeness';
import type { Platform, ParsedOutput } from './platform';
import { commandWords, refusalIn } from './text';

/** The device answered the command with an error of its own. */
export class RefusedCommand extends UserError {}

/** What a device prints in place of a table of a feature that it does not use. */
const NOT_IN_USE = /^ *No \w|\b(?:not (?:running|enabled|configured)|is disabled)\b/i;

let loaded: Platform[] | undefined;

/** Every platform, found by its file in `platforms/`. */
export function platforms(): Platform[] {
  const folder = join(__dirname, '..', 'platforms');
  return (loaded ??= readdirSync(folder)
    .filter((file) => /(?<!\.d)\.[jt]s$/.test(file))
    .sort()
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- the names are known only at run time
    .map((file) => (require(join(folder, file)) as { default: Platform }).default));
}

const bare = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

export function findPlatform(name: string): Platform | undefined {
  const wanted = bare(name).replace(/ssh$/, '');
  return platforms().find((platform) => [platform.name, ...platform.aliases].some((alias) => bare(alias) === wanted));
}

export function platformNamed(name: string): Platform {
  const platform = findPlatform(name);
  if (platform) return platform;
  const known = platforms().map((each) => each.name);
  throw new UserError(`The platform "${name}" is not known. Use one of ${known.join(', ')}.`);
}

/** The platform that `show version`, or a neighbour's description of itself, names. */
export function platformRunning(software: string): Platform | undefined {
  return platforms().find((platform) => platform.software.test(software.slice(0, 4000)));
}

/** The platform's own spelling of a command, which may be abbreviated as at a prompt, or be a file's name. */
export function findCommand(platform: Platform, typed: string): string | undefined {
  if (Object.hasOwn(platform.parsers, typed)) return typed;
  const words = commandWords(typed.replace(/neighbour/i, 'neighbor'));
  const matching = (same: (full: string, word: string) => boolean): string | undefined =>
    Object.keys(platform.parsers).find((command) => {
      const full = commandWords(command);
      return full.length === words.length && full.every((part, index) => same(part, words[index]!));
    });
  const found = matching((full, word) => full === word) ?? matching((full, word) => `${full}s`.startsWith(word));
  // At a prompt, a word with hyphens is abbreviated as one: `sh span`, `sh mac add`.
  const abbreviated = Object.keys(platform.parsers).find((command) => {
    const [full, short] = [command.split(' '), typed.toLowerCase().match(/[^\s_]+/g) ?? []];
    return full.length === short.length && full.every((word, index) => word.startsWith(short[index]!));
  });
  const whole = addressTableOf(typed) || isTreeCommand(typed) ? withoutSelection(typed) : typed;
  return found ?? abbreviated ?? (whole === typed ? undefined : findCommand(platform, whole));
}

/** Reads cleaned lines with the parser of a command that the platform has. */
function parseLines(platform: Platform, command: string, lines: string[]): ParsedOutput {
  const refusal = refusalIn(lines);
  if (refusal) throw new RefusedCommand(`The device refused "${command}": ${refusal}`);
  if (!lines.length) throw new UserError(`There is no output of "${command}" here: the text is empty.`);
  checkLines(lines);
  const reading = platform.parsers[command]?.(lines);
  if (!reading && lines.length <= 2 && NOT_IN_USE.test(lines[0]!)) {
    throw new RefusedCommand(`The device has nothing for "${command}": ${clip(lines[0]!.trim(), 200)}`);
  }
  if (!reading) throw new UserError(`This is not understood as the output of "${command}" on ${platform.name}.`);
  checkParsedOutput(reading, lines);
  return reading;
}

function tryParse(platform: Platform, command: string, lines: string[]): ParsedOutput | UserError {
  try {
    return parseLines(platform, command, lines);
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}

/** Whether lines are a command's output on this platform, be it only a part. */
export function isOutputOf(platform: Platform, command: string, lines: string[]): boolean {
  const result = tryParse(platform, command, lines);
  return !(result instanceof UserError) || result instanceof NotOneOutput;
}

/** Refuses a log in which another device answered the same command, and warns where one device's answers differ. */
function checkEarlier(platform: Platform, command: string, answer: Answer, reading: ParsedOutput): string[] {
  let shape: string | undefined;
  let hasChanged = false;
  for (const { lines, device, isSameSession } of answer.earlier) {
    const other = tryParse(platform, command, lines);
    if (other instanceof UserError) continue;
    if (device && answer.device && !isSameDevice(device, answer.device)) {
      throw severalOutputs(`both ${device} and ${answer.device} answer "${command}"`);
    }
    shape ??= JSON.stringify(printedShape(reading));
    if (JSON.stringify(printedShape(other)) === shape) continue;
    if (!isSameSession) throw severalOutputs(`it has two different answers to "${command}"`);
    hasChanged = true;
  }
  return hasChanged ? ['The command was run more than once, with different answers. Only the last is read.'] : [];
}

/** Reads the answer to a command that the platform has. Refuses one that is plainly cut, and warns of one that may be. */
export function parseAnswer(platform: Platform, command: string, answer: Answer): ParsedOutput {
  const reading = tryParse(platform, command, answer.lines);
  if (reading instanceof UserError) {
    const failsAtEnd =
      answer.endsMidLine && !(tryParse(platform, command, answer.lines.slice(0, -1)) instanceof UserError);
    if (!failsAtEnd || reading instanceof NotOneOutput || reading instanceof RefusedCommand) throw reading;
    throw new NotOneOutput(`${reading.message} The output stops there, so it may be cut short.`);
  }
  const warnings = [
    ...(reading.warnings ?? []),
    ...checkEarlier(platform, command, answer, reading),
    ...checkEnd(answer),
  ];
  return warnings.length > 0 ? { ...reading, warnings } : reading;
}

/** Reads one command's output. Text that is not understood is an error, never an empty table. */
export function parseOutput(platform: Platform, typed: string, text: string): ParsedOutput {
  const command = findCommand(platform, typed);
  if (command)
    return parseAnswer(platform, command, answerTo(withoutSelection(typed) === typed ? command : typed, text));
  const known = Object.keys(platform.parsers).join(', ');
  throw new UserError(`"${typed}" is not read on ${platform.name}. These are: ${known}.`);
}

/** What `topology parse` prints: the table that the command is for, without what is gathered on the side. */
export function printedShape(reading: ParsedOutput): ParsedOutput {
  const { neighbors, vlans, trunks, macs, arp, ports, spanningTree, ...rest } = reading;
  if (macs) return { macs: macs.map(({ mac, vlan, interface: port }) => ({ mac, vlan, interface: port })) };
  if (arp) return { arp: arp.map(({ ip, mac }) => ({ ip, mac })) };
  if (ports) return { ports: ports.map(({ interface: port, status }) => ({ interface: port, status })) };
  if (spanningTree)
    return { spanningTree: spanningTree.map(({ interface: port, state }) => ({ interface: port, state })) };
  if (vlans) return { vlans: vlans.map(({ id, name }) => ({ id, name })) };
  if (trunks) return { trunks };
  if (!neighbors) return { ...rest, warnings: undefined };
  return {
    neighbors: neighbors.map(({ localInterface, remoteDevice, remoteInterface }) => ({
      localInterface,
      remoteDevice,
      remoteInterface,
    })),
  };
}
