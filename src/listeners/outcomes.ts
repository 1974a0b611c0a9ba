import { Events, type Command, type UserError } from '@sapphire/framework';
import type { CommandInteraction, Message, RepliableInteraction } from 'discord.js';
import { SubcommandPluginEvents } from '@sapphire/plugin-subcommands';
import { entryCalledBy } from '../lib/command/calls';
import { Context } from '../lib/command/context';
import { listSubcommands } from '../lib/command/help-text';
import { reportError, reportRefusal, reportRun, tell } from '../lib/command/outcome';
import { verdictOf } from '../lib/command/precondition';
import { EDITED_MESSAGE, WITHHELD_MESSAGE } from '../lib/command/router';
import { defineListener } from '../lib/plugins/listeners';
import { code } from '../lib/text/escape';

type Payload = { command: unknown } & ({ message: Message } | { interaction: CommandInteraction });

function contextOf(payload: Payload): Context {
  const source = 'message' in payload ? payload.message : (payload.interaction as RepliableInteraction);
  return new Context(source, entryCalledBy(source, payload.command as Command));
}

const accepted = (payload: Payload): void => reportRun(contextOf(payload));
const denied = (error: UserError, payload: Payload): unknown =>
  ![EDITED_MESSAGE, WITHHELD_MESSAGE].includes(error.identifier) && reportRefusal(contextOf(payload), verdictOf(error));
const failed = (error: unknown, payload: Payload): Promise<void> => reportError(contextOf(payload), error);

// Sapphire has an event of its own for each way of calling a command.
export const messageAccepted = defineListener(Events.MessageCommandAccepted, accepted);
export const slashAccepted = defineListener(Events.ChatInputCommandAccepted, accepted);
export const menuAccepted = defineListener(Events.ContextMenuCommandAccepted, accepted);
export const messageDenied = defineListener(Events.MessageCommandDenied, denied);
export const slashDenied = defineListener(Events.ChatInputCommandDenied, denied);
export const menuDenied = defineListener(Events.ContextMenuCommandDenied, denied);
export const messageFailed = defineListener(Events.MessageCommandError, failed);
export const slashFailed = defineListener(Events.ChatInputCommandError, failed);
export const menuFailed = defineListener(Events.ContextMenuCommandError, failed);
export const messageSubcommandDenied = defineListener('messageSubcommandDenied', denied);
export const slashSubcommandDenied = defineListener('chatInputSubcommandDenied', denied);
export const messageSubcommandFailed = defineListener('messageSubcommandError', failed);
export const slashSubcommandFailed = defineListener('chatInputSubcommandError', failed);

export const noSubcommand = defineListener(
  SubcommandPluginEvents.MessageSubcommandNoMatch,
  (message, _, { command }) => {
    const group = entryCalledBy(message, command as Command);
    return listSubcommands(group, new Context(message, group));
  },
);

export const slashOnlySubcommand = defineListener(
  SubcommandPluginEvents.SubcommandMappingIsMissingMessageCommandHandler,
  (_message, _mapping, payload) => {
    const context = contextOf(payload);
    return tell(context, `That works only as ${code(`/${context.target.path}`)}.`);
  },
);

/** Discord's clients keep offering a removed command for a while. */
const notLoaded = ({ interaction }: { interaction: CommandInteraction }): Promise<unknown> =>
  interaction.reply({ content: 'That command is not loaded. `/help` shows those that are.', flags: 'Ephemeral' });

export const unknownSlash = defineListener(Events.UnknownChatInputCommand, notLoaded);
export const unknownMenu = defineListener(Events.UnknownContextMenuCommand, notLoaded);
