import { UserError as SapphireUserError } from '@sapphire/framework';
import { HTTPError, RESTJSONErrorCodes as Code } from 'discord.js';
import type { Verdict } from '../access/checks';
import { recordAccess } from '../access/log';
import { plugins } from '../access/plugins';
import { isDiscordError, refusalOf } from '../discord/errors';
import { messageOf } from '../errors';
import { count } from '../log/counters';
import { log, logBug } from '../log/log';
import { asAuthor } from '../settings/author';
import { isAnswered } from './answer-once';
import type { Context } from './context';

/** The reason for a rate limit refusal. Silent ones are not recorded, so that a flood does not fill the access log. */
export const TOO_FAST = 'they sent too many commands';

function record({ guildId, user, channel, target }: Context, refusal: string | null): void {
  if (guildId)
    recordAccess({ guildId, userId: user.id, channelId: channel?.id ?? null, command: target.path, refusal });
}

/**
 * Whether the interaction can no longer be answered. A retry gets "already acknowledged" if Discord accepted the first
 * answer but its response was lost.
 */
const hasLapsed = (error: unknown): boolean =>
  isDiscordError(
    error,
    Code.UnknownInteraction,
    Code.InteractionHasAlreadyBeenAcknowledged,
    Code.UnknownWebhook,
    Code.InvalidWebhookToken,
  );

export async function tell(context: Context, text: string): Promise<void> {
  const source = context.message ?? context.interaction;
  if (source && isAnswered(source)) return;
  try {
    await (context.responder?.reply(text, true) ?? context.reply(text));
  } catch (error) {
    if (!hasLapsed(error) && !(error instanceof HTTPError)) throw error;
    log.warn(`Discord did not take the answer to ${context.target.path}: ${messageOf(error)}`);
  }
}

export function reportRun(context: Context): void {
  const { guildId, user, target } = context;
  count('commands', 'run');
  record(context, null);
  context.client.emit('commandRun', { guildId, userId: user.id, plugin: target.plugin, command: target.path });
}

export async function reportRefusal(context: Context, { because, message, quiet }: Verdict): Promise<void> {
  count('commands', 'refused');
  if (!(quiet && because === TOO_FAST)) record(context, because);
  // An interaction has to be answered, or Discord shows it as failed.
  if (!quiet || context.interaction) await tell(context, message ?? because);
}

/** Reports an error to the member: a refusal as it is, and a bug only by the id under which it is logged. */
export function reportError(context: Context, error: unknown): Promise<void> {
  const refusal = error instanceof SapphireUserError ? error.message : refusalOf(error);
  if (refusal !== undefined) return tell(context, refusal);
  count('commands', 'failed');
  if (error instanceof HTTPError || (context.interaction && hasLapsed(error))) {
    log.warn(`Discord failed during ${context.target.path}: ${messageOf(error)}`);
    return tell(context, 'Discord did not answer me properly. Check whether that took effect before you try it again.');
  }
  const id = logBug(context.target.path, error);
  return tell(
    context,
    `Something went wrong on my side. If it happens again, give whoever runs the bot this error id: \`${id}\`.`,
  );
}

/** A third party's command may call `settings.update`, which takes no member. The history still names its user. */
function runAttributed({ target, user }: Context, work: () => unknown): unknown {
  const plugin = plugins.get(target.plugin);
  if (!plugin || plugin.builtIn || plugin.settings.length === 0) return work();
  return asAuthor({ userId: user.id, way: target.path }, work);
}

/** Runs a command's or a component's work, and ensures that the user gets an answer even if it fails. */
export async function answer(context: Context, work: () => unknown): Promise<void> {
  context.responder?.deferIfSlow();
  try {
    try {
      await runAttributed(context, work);
    } finally {
      await context.endProgress();
    }
    await context.responder?.finish();
  } catch (error) {
    await reportError(context, error);
  } finally {
    context.responder?.stop();
  }
}
