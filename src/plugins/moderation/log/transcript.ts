import { SnowflakeUtil, type Message, type MessageSnapshot, type PartialMessage } from 'discord.js';
import { conceal, holdsSecret } from 'porterbot';
import type { Entry } from './entry';

/** The text, files and stickers of a message or a forward, and its embeds if they count. */
function partsOf({ content, attachments, stickers, embeds }: Message | MessageSnapshot, withEmbeds: boolean): string[] {
  return [
    content,
    ...attachments.map(({ name }) => `(file: ${name})`),
    ...stickers.map(({ name }) => `(sticker: ${name})`),
    ...(withEmbeds ? embeds.flatMap(({ title, description }) => [title ?? '', description ?? '']) : []),
  ].filter(Boolean);
}

/** All that a message showed, as text, but for private details. */
export function textOf(message: Message): string {
  if (holdsSecret(message)) return '(a command with private details)';
  const { poll, messageSnapshots, author, guildId } = message;
  const shown = [
    // A member's embeds are only previews of their links. A forward does not say who wrote it.
    ...partsOf(message, author.bot),
    ...messageSnapshots.map((forwarded) => `(forwarded: ${partsOf(forwarded, true).join('\n')})`),
    poll && `(poll: ${poll.question.text})`,
  ];
  return conceal(shown.filter(Boolean).join('\n'), guildId ?? '');
}

function lineOf(message: Message | PartialMessage): string {
  const sent = new Date(SnowflakeUtil.timestampFrom(message.id)).toISOString();
  if (message.partial) return `${sent} (message ${message.id}, whose text I did not have)`;
  // Indented, so that no message can pass itself off as several.
  return `${sent} ${message.author.tag} (${message.author.id}): ${textOf(message).replace(/\r\n?|\n/g, '\n    ')}`;
}

/** Messages as a file, oldest first. */
export function transcriptOf(messages: readonly (Message | PartialMessage)[]): Entry['files'] {
  const inOrder = [...messages].sort((one, other) => (BigInt(one.id) < BigInt(other.id) ? -1 : 1));
  return [{ name: 'deleted.txt', data: `${inOrder.map(lineOf).join('\n')}\n` }];
}
