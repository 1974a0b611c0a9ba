import type { GuildBasedChannel, Message, MessageSnapshot } from 'discord.js';
import { countMentions, type Place, type Post, type PostedFile } from '../post';

const NO_FILES: readonly PostedFile[] = [];

export function placeOf(channel: GuildBasedChannel): Place {
  const grandparentId = channel.isThread() ? (channel.parent?.parentId ?? null) : null;
  return { channelId: channel.id, parentId: channel.parentId, grandparentId };
}

/** A link's preview is left out, since Discord wrote it. */
function textsOf({ content, embeds }: Message | MessageSnapshot, readsEmbeds: boolean): (string | null | undefined)[] {
  const written = readsEmbeds ? embeds.filter(({ data }) => (data.type ?? 'rich') === 'rich') : [];
  const parts = written.flatMap(({ title, description, url, fields, footer }) => [
    ...[title, description, url, footer?.text],
    ...fields.flatMap(({ name, value }) => [name, value]),
  ]);
  return [content, ...parts];
}

/** All that the author wrote or forwarded. */
export function textOf(message: Message): string {
  const { content, poll, messageSnapshots, author } = message;
  if (!poll && messageSnapshots.size === 0 && !author.bot) return content;
  return [
    ...textsOf(message, author.bot),
    ...[...messageSnapshots.values()].flatMap((forward) => textsOf(forward, true)),
    ...(poll ? [poll.question.text, ...poll.answers.map(({ text }) => text)] : []),
  ]
    .filter(Boolean)
    .join('\n');
}

function filesOf({ attachments, messageSnapshots }: Message): readonly PostedFile[] {
  if (attachments.size === 0 && messageSnapshots.size === 0) return NO_FILES;
  const all = [attachments, ...messageSnapshots.map((forward) => forward.attachments)].flatMap((some) => [
    ...some.values(),
  ]);
  // Where Discord has taken letters out of a file's name, the title keeps them.
  return all.map(({ name, title, size, width, height, contentType }) => ({
    name: title ?? name,
    size,
    width,
    height,
    contentType,
  }));
}

export function postOf(message: Message<true>, isEdit: boolean): Post {
  const { channelId, parentId, grandparentId } = placeOf(message.channel);
  return {
    id: message.id,
    userId: message.author.id,
    channelId,
    parentId,
    grandparentId,
    at: (isEdit && message.editedTimestamp) || message.createdTimestamp,
    text: textOf(message),
    files: filesOf(message),
    // A reply's ping is not in the text, and an edit pings nobody.
    mentions: isEdit ? 0 : countMentions(message.content),
    isEdit,
  };
}

/** A text that is no message, such as a thread's name, as if it had been posted in the channel. */
export function postOfText(text: string, channel: GuildBasedChannel, userId: string, at: number): Post {
  return {
    ...placeOf(channel),
    id: '',
    userId,
    at,
    text,
    files: NO_FILES,
    mentions: countMentions(text),
    isEdit: false,
  };
}
