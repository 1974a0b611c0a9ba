import { Command } from '@sapphire/framework';
import type { Attachment, AutocompleteInteraction, ChatInputCommandInteraction, Message } from 'discord.js';
import { refusalFor } from '../access/checks';
import { UserError } from '../errors';
import { conceal } from '../plugins/conceal';
import { catchUpWithShards } from '../runtime/hearing';
import { code } from '../text/escape';
import { listOf } from '../text/phrases';
import { suggestFor } from './autocomplete';
import { callOf, entryCalledBy, entryOf } from './catalog';
import { Context, type ServerContext } from './context';
import type { CommandDefinition } from './definition';
import { leavesOf, type Entry } from './entries';
import { attemptIn, summaryOf, usableLeaves } from './help-text';
import type { Options } from './options/option';
import { shown } from './options/plain';
import { answer, reportRefusal } from './outcome';
import { readMessageOptions, readSlashOptions } from './read-options';
import { slashDataFor } from './slash-data';

const aliasesOf = (definition: CommandDefinition): string[] => [
  ...(definition.aliases ?? []).map((alias) => alias.toLowerCase()),
  ...('subcommands' in definition ? Object.values(definition.subcommands).flatMap(aliasesOf) : []),
];

/** A group was named without one of its subcommands. */
function listSubcommands(group: Entry, context: Context): Promise<void> {
  const usable = usableLeaves(group, context);
  const refusal = usable.length === 0 && refusalFor(attemptIn(context, leavesOf(group)[0] ?? group));
  if (refusal) return reportRefusal(context, refusal);
  return context.reply(
    [`Usage of ${code(group.path)}:`, ...usable.map((leaf) => summaryOf(leaf, context.prefix))].join('\n'),
  );
}

/** What to say of a message's files if the command has no use for any. */
function unusedFilesNote({ path, runnable }: Entry, files: readonly Attachment[]): string | undefined {
  if (!runnable || runnable.readsAttachments || files.length === 0) return undefined;
  if (Object.values(runnable.options ?? {}).some(({ takes }) => takes === 'file')) return undefined;
  const names = runnable.sensitive ? '' : ` ${listOf(files.map(({ name }) => shown(name)))}`;
  const [subject, was] = files.length === 1 ? ['attachment', 'was'] : ['attachments', 'were'];
  return `The ${subject}${names} ${was} not used and ${was} not kept: ${code(path)} takes no files.`;
}

async function run(
  entry: Entry,
  context: Context,
  read: (options: Options) => Promise<Record<string, unknown>>,
): Promise<unknown> {
  const { runnable, usage } = entry;
  if (!runnable) return listSubcommands(entry, context);
  if (context.guildId === null) await catchUpWithShards();
  const values = await read(runnable.options ?? {}).catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    const problem = runnable.sensitive ? 'I could not read that.' : conceal(error.message, context.guildId ?? '');
    throw new UserError(`${problem}\nUsage: ${code(context.prefix + usage)}`);
  });
  return runnable.run(values, context as ServerContext);
}

/** The Sapphire command that a declaration stands for. */
export function commandClass(definition: CommandDefinition): new (context: Command.LoaderContext) => Command {
  return class DeclaredCommand extends Command {
    readonly definition = definition;

    constructor(context: Command.LoaderContext) {
      const { description, details, preconditions } = definition;
      super(context, { description, detailedDescription: details, preconditions, aliases: aliasesOf(definition) });
    }

    override registerApplicationCommands(registry: Command.Registry): void {
      registry.registerChatInputCommand(
        slashDataFor(entryOf(this)) as Parameters<typeof registry.registerChatInputCommand>[0],
      );
    }

    override messageRun(message: Message): Promise<void> {
      const { entry, rest } = callOf(message, this);
      const context = new Context(message, entry);
      const files = [...message.attachments.values()];
      const { repliedUser } = message.mentions;
      const work = (): Promise<unknown> =>
        run(entry, context, (options) => readMessageOptions(options, rest, files, context, repliedUser));
      const note = unusedFilesNote(entry, files);
      return answer(context, () => (note ? context.withFootnote(note, work) : work()));
    }

    override chatInputRun(interaction: ChatInputCommandInteraction): Promise<void> {
      const entry = entryCalledBy(interaction, this);
      const context = new Context(interaction, entry, entry.private);
      return answer(context, () => run(entry, context, (options) => readSlashOptions(options, interaction, context)));
    }

    override autocompleteRun(interaction: AutocompleteInteraction): Promise<void> {
      return suggestFor(entryCalledBy(interaction, this).runnable?.options ?? {}, interaction);
    }
  };
}
