import { RESTJSONErrorCodes as Code, type Guild, type Message } from 'discord.js';
import { botLacks, isDiscordError } from 'porterbot';
import type { MessagePlace } from './link';

export type UnavailableReason = 'deleted' | 'no channel' | 'closed';

/** What an admin is told of a message that could not be read. It follows the message's name. */
export const UNAVAILABLE_REASONS: Record<UnavailableReason, string> = {
  deleted: 'no longer exists.',
  'no channel': 'is in a channel that no longer exists.',
  closed:
    'is closed to me. Give me **View Channel** and **Read Message History** there, and in a voice channel **Connect**.',
};

/** The message as it is now, or why Discord withholds it. An outage is thrown, as it says nothing of the message. */
export async function fetchMessage(guild: Guild, place: MessagePlace): Promise<Message<true> | UnavailableReason> {
  try {
    const channel = await guild.channels.fetch(place.channelId);
    if (!channel?.isTextBased()) return 'no channel';
    if (botLacks(channel, ['ReadMessageHistory']).length > 0) return 'closed';
    return await channel.messages.fetch({ message: place.messageId, force: true });
  } catch (error) {
    if (isDiscordError(error, Code.UnknownMessage)) return 'deleted';
    if (isDiscordError(error, Code.UnknownChannel)) return 'no channel';
    if (isDiscordError(error, Code.MissingAccess, Code.MissingPermissions)) return 'closed';
    throw error;
  }
}
