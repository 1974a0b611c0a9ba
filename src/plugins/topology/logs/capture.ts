import { UserError } from 'porterbot/logic';
import { detectPlatform } from '../network/detect';
import { groupBy } from '../network/group';
import type { Capture } from '../network/model';
import { findCommand, parseOutput } from '../parse';
import { addressTableOf, withoutSelection } from '../parse/address-commands';
import type { Platform } from '../parse/platform';
import { contentLines, refusalIn } from '../parse/text';
import type { LoggedCommand } from './commands';

function isWhole(platform: Platform, command: string, text: string): boolean {
  try {
    return !parseOutput(platform, command, text).warnings;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** The platform that one device's commands show. */
export function platformOf(commands: LoggedCommand[]): Platform | undefined {
  const answers = commands
    .toSorted((a, b) => b.filter.length - a.filter.length)
    .map(({ command, output }): [string, string[]] => [command, contentLines(output)]);
  return detectPlatform(new Map(answers.filter(([, lines]) => lines.length > 0 && !refusalIn(lines))));
}

/**
 * What a scan would have saved of a device, from the commands that someone typed there. Of a command that was typed
 * several times, whole answers count before those that are cut short, filtered or refused.
 */
export function captureOf(name: string, commands: LoggedCommand[], withAddresses: boolean): Capture {
  const platform = platformOf(commands);
  const hostname = commands[0]!.device;
  const spelt = ({ command }: LoggedCommand): string | undefined => {
    const known = platform ? findCommand(platform, command) : command;
    return known && withoutSelection(command) !== command ? command : known;
  };
  const outputs = new Map<string, string>();
  for (const [command, uses] of groupBy(commands, spelt)) {
    if (!command || (!withAddresses && addressTableOf(command))) continue;
    // Completing a word with Tab prints the prompt again, with nothing between.
    const answered = uses.filter(({ output }) => output.trim());
    const texts = answered.map(({ filter, output }) => `${hostname}#${command} ${filter}\n${output}`);
    const whole = platform && texts.length > 1 ? texts.filter((text) => isWhole(platform, command, text)) : [];
    // With the last two, the reader can warn that the answer has changed.
    outputs.set(command, whole.slice(-2).join('') || (texts.at(-1) ?? ''));
  }
  return { name, hostname, platform: platform?.name, outputs };
}
