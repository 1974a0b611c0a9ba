import { Command } from '@sapphire/framework';
import type {
  Attachment,
  AutocompleteInteraction,
  ChatInputCommandInteraction,
  ContextMenuCommandInteraction,
  Interaction,
  Message,
  RepliableInteraction,
} from 'discord.js';
import { conceal } from '../access/conceal';
import { UserError } from '../errors';
import { catchUpWithShards } from '../jobs/signal-poller';
import { code } from '../text/escape';
import { listOf } from '../text/phrases';
import { suggestFor } from './autocomplete';
import { callOf, entryCalledBy } from './calls';
import { Context, type ServerContext } from './context';
import type { CommandDefinition } from './definition';
import { declaredEntry, type Entry } from './entries';
import { listSubcommands } from './help-text';
import type { Options } from './options/option';
import { shown } from './options/plain';
import { answer } from './outcome';
import { readMenuOptions, readMessageOptions, readSlashOptions } from './read-options';
import { menuDataFor, slashDataFor } from './slash-data';

const aliasesOf = (definition: CommandDefinition): string[] => [
  ...(definition.aliases ?? []).map((alias) => alias.toLowerCase()),
  ...('subcommands' in definition ? Object.values(definition.subcommands).flatMap(aliasesOf) : []),
];

/** A note that the message's attachments were ignored, if the command takes no files. */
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

interface ApplicationData {
  slash: ReturnType<typeof slashDataFor>;
  menus: ReturnType<typeof menuDataFor>;
}

const applicationDataFor = (entry: Entry): ApplicationData => ({
  slash: slashDataFor(entry),
  menus: menuDataFor(entry),
});

/** The Sapphire command class for a declaration. */
export function commandClass(definition: CommandDefinition): new (context: Command.LoaderContext) => Command {
  return class DeclaredCommand extends Command {
    readonly definition = definition;
    // Built in the constructor, so that a declaration which Discord would refuse fails with its file's name.
    private readonly data = applicationDataFor(declaredEntry('', this.name, definition));

    constructor(context: Command.LoaderContext) {
      const { description, details, preconditions } = definition;
      super(context, { description, detailedDescription: details, preconditions, aliases: aliasesOf(definition) });
    }

    override registerApplicationCommands(registry: Command.Registry): void {
      registry.registerChatInputCommand(this.data.slash as Parameters<typeof registry.registerChatInputCommand>[0]);
      for (const data of this.data.menus) registry.registerContextMenuCommand(data);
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

    override contextMenuRun(interaction: ContextMenuCommandInteraction): Promise<void> {
      const entry = entryCalledBy(interaction as Interaction, this);
      const context = new Context(interaction as RepliableInteraction, entry, entry.private);
      const [{ runnable }, { targetUser }] = [entry, context];
      if (runnable?.runMenu && targetUser)
        return answer(context, () => runnable.runMenu?.(targetUser, context as ServerContext));
      return answer(context, () => run(entry, context, (options) => readMenuOptions(options, context)));
    }

    override autocompleteRun(interaction: AutocompleteInteraction): Promise<void> {
      return suggestFor(entryCalledBy(interaction, this).runnable?.options ?? {}, interaction);
    }
  };
}
