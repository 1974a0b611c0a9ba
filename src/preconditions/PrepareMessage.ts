import {
  AllFlowsPrecondition,
  type MessageCommand,
  type PreMessageCommandRunPayload,
  type Precondition,
} from '@sapphire/framework';
import type { Message } from 'discord.js';
import { isWithheld } from '../lib/access/screen';
import { noteCall } from '../lib/command/calls';
import { entryOf } from '../lib/command/catalog';
import { noteReading } from '../lib/command/prefix';
import { EDITED_MESSAGE, prefixToShow, WITHHELD_MESSAGE } from '../lib/command/router';
import { removeIfSecret } from '../lib/command/secret-messages';

/**
 * Runs before all other preconditions. It finds a message's subcommand, deletes a message that holds a secret, and
 * stops one that a plugin has blocked.
 */
export class PrepareMessagePrecondition extends AllFlowsPrecondition {
  constructor(context: Precondition.LoaderContext) {
    super(context, { position: -Infinity });
  }

  override async messageRun(
    message: Message,
    command: MessageCommand,
    payload: Precondition.Context,
  ): Precondition.AsyncResult {
    const { parameters, context } = payload as Partial<PreMessageCommandRunPayload>;
    // Without parameters, a piece such as a help command is only asking whether the member may use the command.
    if (parameters === undefined || !context) return this.ok();
    const name = context.commandName.toLowerCase();
    noteReading(message, { prefix: prefixToShow(message, context.commandPrefix), name, parameters });
    const { entry } = await noteCall(message, command, parameters, context);
    // This precedes the access rules, since a secret in a refused command is just as exposed.
    await removeIfSecret(message, entry.plugin);
    if (await isWithheld(message)) {
      return this.error({
        identifier: WITHHELD_MESSAGE,
        message: 'That message was removed.',
        context: { silent: true },
      });
    }
    // With plugin-editable-commands an edit runs a command again, which must not ban or warn a second time.
    const isRepeat = message.editedTimestamp !== null && entryOf(command).isDeclared;
    return isRepeat
      ? this.error({
          identifier: EDITED_MESSAGE,
          message: 'Send the command as a new message.',
          context: { silent: true },
        })
      : this.ok();
  }

  override chatInputRun(): Precondition.Result {
    return this.ok();
  }

  override contextMenuRun(): Precondition.Result {
    return this.ok();
  }
}
