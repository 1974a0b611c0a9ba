import { MessageReferenceType, RESTJSONErrorCodes as Code, type Message } from 'discord.js';
import {
  botLacks,
  clip,
  code,
  isDiscordError,
  listOf,
  missingPermissions,
  type Evidence,
  type ServerContext,
} from 'porterbot';
import { evidenceOf } from '../cases/evidence';

/** The message that a command replies to, or why it cannot be read. Without a reply there is nothing. */
export async function repliedMessage({
  message,
  channel,
  member,
}: ServerContext): Promise<Message<true> | { problem: string } | undefined> {
  const { messageId, type } = message?.reference ?? {};
  if (!messageId || type === MessageReferenceType.Forward) return undefined;
  if (missingPermissions(member, ['ReadMessageHistory'], channel).length > 0) {
    return { problem: 'you lack **Read Message History** here' };
  }
  const cached = channel.messages.cache.get(messageId);
  if (cached && !cached.partial) return cached;
  if (botLacks(channel, ['ReadMessageHistory']).length > 0) return { problem: 'I lack **Read Message History** here' };
  try {
    return await channel.messages.fetch({ message: messageId, cache: false });
  } catch (error) {
    if (isDiscordError(error, Code.UnknownMessage)) return { problem: 'it has been deleted' };
    throw error;
  }
}

/** The evidence that a command brings: the message that it replies to, and its files' names. `notes` tell the moderator. */
export async function evidenceIn(context: ServerContext): Promise<{ evidence: Evidence[]; notes: string[] }> {
  const evidence: Evidence[] = [];
  const notes: string[] = [];
  const replied = await repliedMessage(context);
  if (replied && 'problem' in replied) {
    notes.push(`The message that you replied to was not kept as evidence: ${replied.problem}.`);
  } else if (replied) {
    evidence.push(evidenceOf(replied, `Message by ${replied.author.username}`));
    notes.push('The message that you replied to is kept as evidence.');
  }
  const names = context.message?.attachments.map(({ name }) => name) ?? [];
  if (names.length > 0) {
    const texts = { 'Attached by the moderator': names.join('\n') };
    evidence.push({ channel: context.channel, authorId: context.user.id, texts });
    const files = listOf(names.map((name) => code(clip(name, 80))));
    notes.push(
      names.length === 1
        ? `The attachment ${files} was not kept, only its name.`
        : `The attachments ${files} were not kept, only their names.`,
    );
  }
  return { evidence, notes };
}
