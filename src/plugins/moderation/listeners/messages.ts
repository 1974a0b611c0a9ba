import type { GuildTextBasedChannel, Message, PartialMessage } from 'discord.js';
import { defineListener, discordNow, MINUTE, plural, timestamp } from 'porterbot';
import { isWatched, mayShowInLog } from '../log/channel';
import { entryOf, type Entry } from '../log/entry';
import { logEvent } from '../log/queue';
import { textOf, transcriptOf } from '../log/transcript';
import { labelOfUser } from '../user-label';
import { wasPurged } from '../purge';

const UNKNOWN = 'It was no longer in my memory, so I have';

/** The channel of a message whose changes are logged. */
function watchedChannelOf({ channel, author, system }: Message | PartialMessage): GuildTextBasedChannel | undefined {
  return !channel.isDMBased() && isWatched(channel) && !author?.bot && !system ? channel : undefined;
}

async function logFrom(channel: GuildTextBasedChannel, entry: Entry, userId?: string): Promise<void> {
  if (await mayShowInLog(channel)) await logEvent(channel.guildId, entry, userId);
}

export const onEdit = defineListener('messageUpdate', (old, message) => {
  const channel = watchedChannelOf(message);
  if (!channel || message.partial) return undefined;
  const after = textOf(message);
  // A pin or a link's preview is an update too, but no edit.
  const isEdit = old.partial ? discordNow() - (message.editedTimestamp ?? 0) < MINUTE : textOf(old) !== after;
  if (!isEdit) return undefined;
  const line = `${labelOfUser(message.author)} edited [a message](${message.url}) in <#${message.channelId}>.`;
  const entry = old.partial
    ? entryOf('edit', `${line} ${UNKNOWN} no earlier text.`, Date.now(), { After: after })
    : entryOf('edit', line, Date.now(), { Before: textOf(old), After: after });
  return logFrom(channel, entry, message.author.id);
});

export const onDeletion = defineListener('messageDelete', (message) => {
  const channel = watchedChannelOf(message);
  if (!channel || wasPurged(message.id)) return undefined;
  const where = `was deleted in <#${message.channelId}>. It was sent on ${timestamp(message.createdTimestamp, 'f')}.`;
  if (message.partial) {
    const line = `The message ${message.id} ${where} ${UNKNOWN} neither its author nor its text.`;
    return logFrom(channel, entryOf('deletion', line, Date.now()));
  }
  const line = `A message by ${labelOfUser(message.author)} ${where}`;
  return logFrom(channel, entryOf('deletion', line, Date.now(), { Message: textOf(message) }), message.author.id);
});

export const onBulkDeletion = defineListener('messageDeleteBulk', (messages, channel) => {
  const deleted = isWatched(channel) ? [...messages.values()].filter(({ id }) => !wasPurged(id)) : [];
  if (deleted.length === 0) return undefined;
  const line = `${plural(deleted.length, 'message was', 'messages were')} deleted at once in ${channel}.`;
  return logFrom(channel, { ...entryOf('deletion', line, Date.now()), files: transcriptOf(deleted) });
});
