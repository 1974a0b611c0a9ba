import { container } from '@sapphire/framework';
import { RESTJSONErrorCodes as Code, type Message } from 'discord.js';
import { isBlockedMessage, isDiscordError, isForbidden, refusalOf } from '../discord/errors';
import { botLacks, permissionNames } from '../discord/permissions';
import { logBug } from '../log/log';
import { notifyAdmins } from './notices';
import type { Outgoing } from './outgoing';
import { send } from './send';

export interface PostPlace {
  guildId: string;
  channelId: string;
  /** Finishes the sentence "I could not post …", such as "the welcome message". */
  what: string;
  /** Called in place of the notice to admins if Discord refuses the message for its content. */
  onBlocked?: (reason: string) => Promise<unknown>;
}

function remedyFor(error: unknown, channelId: string): string | undefined {
  if (isDiscordError(error, Code.UnknownChannel)) return 'The channel no longer exists. Set another.';
  if (isDiscordError(error, Code.ThreadLocked)) return 'The thread is locked.';
  if (!isForbidden(error)) return undefined;
  const channel = container.client.channels.cache.get(channelId);
  const wanted = ['ViewChannel', 'SendMessages', 'EmbedLinks', 'AttachFiles'] as const;
  const inVoice = channel?.isVoiceBased() ? (['Connect'] as const) : [];
  const lacking = channel && !channel.isDMBased() ? botLacks(channel, [...wanted, ...inVoice]) : [];
  return `Give me ${permissionNames(lacking.length > 0 ? lacking : wanted)} there.`;
}

/** Why Discord refused this message's content, if a retry would be refused too while other messages would not. */
function contentRefusalOf(error: unknown, what: string): string | undefined {
  if (isBlockedMessage(error)) return refusalOf(error);
  if (
    !isDiscordError(error, Code.InvalidFormBodyOrContentType, Code.CannotSendAnEmptyMessage, Code.RequestEntityTooLarge)
  )
    return undefined;
  return `Discord refused my message as invalid (error ${logBug(`posting ${what}`, error)} in the log).`;
}

/**
 * Sends to a channel that an admin has set. If it is gone or closed to the bot, or Discord refuses the message for its
 * content, admins get one notice, the setting stays, and nothing is returned. An outage is thrown, so that a job tries
 * again.
 *
 * @example
 * await post({ guildId, channelId, what: 'the daily quote' }, quote(text));
 */
export async function post(place: PostPlace, outgoing: Outgoing): Promise<Message | undefined> {
  const { guildId, channelId, what, onBlocked } = place;
  const notify = (subject: string, cause: string): Promise<void> =>
    notifyAdmins(guildId, `${subject}:${channelId}`, `I could not post ${what} in <#${channelId}>. ${cause}`);
  try {
    return await send(channelId, outgoing);
  } catch (error) {
    const remedy = remedyFor(error, channelId);
    const reason = contentRefusalOf(error, what);
    if (remedy !== undefined) await notify('channel', remedy);
    else if (reason !== undefined) await (onBlocked ? onBlocked(reason) : notify('blocked', reason));
    else throw error;
    return undefined;
  }
}
