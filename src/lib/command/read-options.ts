import type { Attachment, ChatInputCommandInteraction, User } from 'discord.js';
import { UserError } from '../errors';
import { code } from '../text/escape';
import { fitsOf } from './fits';
import { takeFlags, type Flags } from './flags';
import { fallback, menuTargetOf, typedName, type Asker, type Options } from './options/option';
import { shown } from './options/plain';
import { readPositional, valueAt, type Step } from './positional';

type Read = Record<string, unknown>;

/** Refuses a flag's value whose last words may instead be an option that was left out. */
async function checkTails({ tails }: Flags, steps: readonly Step[], asker: Asker): Promise<void> {
  for (const [name, typed] of tails) {
    for (const { key, option, fit } of steps) {
      if (fit || option.takes !== 'words') continue;
      const { fits } = await fitsOf(option, [{ count: 1, typed }], asker);
      if (fits.length === 0) continue;
      throw new UserError(
        `Is ${shown(typed)} part of ${code(`--${name}`)}, or is it ${code(typedName(key))}? ` +
          "Put quotes round the flag's value.",
      );
    }
  }
}

async function readFiles(options: Options, attachments: readonly Attachment[]): Promise<Read> {
  const files = Object.entries(options).filter(([, { takes }]) => takes === 'file');
  if (files.length > 0 && attachments.length > files.length)
    throw new UserError('That is more files than I take at once. Send them one by one.');
  const values: Read = {};
  for (const [index, [key, option]] of files.entries()) {
    const attachment = attachments[index];
    if (attachment) values[key] = await option.fromFile?.(attachment);
  }
  return values;
}

/** Reads a command's options from what follows its name in a message. `repliedTo` wrote the message that it replies to. */
export async function readMessageOptions(
  options: Options,
  typed: string,
  attachments: readonly Attachment[],
  asker: Asker,
  repliedTo?: User | null,
): Promise<Read> {
  const all = Object.entries(options);
  const inOrder = all.filter(([, { flag, takes, slashOnly }]) => !flag && !slashOnly && takes !== 'file');
  const keepsDashes = inOrder.at(-1)?.[1].verbatim && !all.some(([, { flag }]) => flag);
  const flags = keepsDashes ? undefined : await takeFlags(typed, options, asker);
  const steps = await readPositional({ options: inOrder, text: flags?.rest ?? typed, asker, repliedTo });
  if (flags) await checkTails(flags, steps, asker);
  const given = {
    ...flags?.values,
    ...Object.fromEntries(steps.map((step) => [step.key, valueAt(step)])),
    ...(await readFiles(options, attachments)),
  };
  return Object.fromEntries(all.map(([key, option]) => [key, key in given ? given[key] : fallback(key, option)]));
}

/** Reads a command's options from its slash form, through the same parsers. */
export async function readSlashOptions(
  options: Options,
  interaction: ChatInputCommandInteraction,
  asker: Asker,
): Promise<Read> {
  const values: Read = {};
  for (const [key, option] of Object.entries(options)) {
    const given = interaction.options.get(typedName(key));
    if (!given) values[key] = fallback(key, option);
    else if (given.attachment && option.fromFile) values[key] = await option.fromFile(given.attachment);
    else values[key] = await (option.fromSlash?.(given, asker) ?? option.parse(String(given.value), asker));
  }
  return values;
}

/** Reads a command's options from its context menu, whose only input is the user that it was used on. */
export async function readMenuOptions(options: Options, asker: Asker & { targetUser?: User }): Promise<Read> {
  const [target, values]: [string | undefined, Read] = [menuTargetOf(options), {}];
  for (const [key, option] of Object.entries(options)) {
    const given = key === target ? asker.targetUser : undefined;
    values[key] = given ? await option.parse(given.id, asker) : fallback(key, option);
  }
  return values;
}
