import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import {
  isJSONEncodable,
  type APIEmbed,
  type AttachmentPayload,
  type BaseMessageOptions,
  type JSONEncodable,
  type PollData,
} from 'discord.js';
import { UserError } from '../errors';
import { embedAsText, embedsFit, withoutRefusedUrls } from './embeds';

export const LONGEST_CONTENT = 2000;
const MAX_FILE_BYTES = 10 * 2 ** 20;
const MAX_PINGS = 100;

/** A file to attach to a message. */
export interface OutgoingFile {
  name: string;
  /** Over Discord's 10 MiB, it is sent as a `.gz` if that fits. */
  data: Buffer | string;
}

/** A message. Text or embeds that exceed Discord's limits arrive whole, as pages or as a file. */
export interface RichMessage {
  content?: string;
  embeds?: readonly (APIEmbed | JSONEncodable<APIEmbed>)[];
  files?: readonly OutgoingFile[];
  components?: BaseMessageOptions['components'];
  poll?: PollData;
  /** The ids of the users who may be pinged. Nobody else is, and never a role or everyone. */
  ping?: readonly string[];
  /** The id of a message in the same channel to answer. */
  replyTo?: string;
  /** Discord drops a second message with the same nonce for some minutes, so a job's retry posts nothing twice. */
  nonce?: string | number;
}

/** Anything that can be sent: plain text or a {@link RichMessage}. */
export type Outgoing = string | RichMessage;

type PlainMessage = Omit<RichMessage, 'embeds'> & { embeds?: APIEmbed[] };

/** The message with plain embeds, or with their text in its content where they cannot be shown. */
export function normalise(outgoing: Outgoing, canEmbed = true): PlainMessage {
  if (typeof outgoing === 'string') return { content: outgoing };
  const embeds = outgoing.embeds?.map((embed) => (isJSONEncodable(embed) ? (embed.toJSON() as APIEmbed) : embed));
  if (!embeds?.length || (canEmbed && embedsFit(embeds)))
    return { ...outgoing, embeds: embeds?.map(withoutRefusedUrls) };
  const content = [outgoing.content, ...embeds.map(embedAsText)].filter(Boolean).join('\n\n');
  return { ...outgoing, content, embeds: [] };
}

async function attachmentOf({ name, data }: OutgoingFile): Promise<AttachmentPayload> {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  if (bytes.length <= MAX_FILE_BYTES) return { name, attachment: bytes };
  const packed = await promisify(gzip)(bytes);
  if (packed.length <= MAX_FILE_BYTES) return { name: `${name}.gz`, attachment: packed };
  throw new UserError(`${name} is over Discord's limit of 10 MiB, even when compressed. Ask for less at a time.`);
}

/** What discord.js sends: within Discord's limits, and with mentions off. */
export async function payloadOf(
  outgoing: Outgoing,
  canEmbed = true,
): Promise<BaseMessageOptions & { poll?: PollData }> {
  const { content, embeds, components, poll, files = [], ping = [] } = normalise(outgoing, canEmbed);
  const overflows = content !== undefined && content.length > LONGEST_CONTENT;
  const allFiles = overflows ? [{ name: 'message.txt', data: content }, ...files] : files;
  return {
    content: overflows ? 'This is too long for one message, so it is attached.' : content,
    embeds,
    components,
    poll,
    files: await Promise.all(allFiles.map(attachmentOf)),
    allowedMentions: { parse: [], users: [...new Set(ping)].slice(0, MAX_PINGS), repliedUser: false },
  };
}

/** Hashes a nonce to fit Discord's limit of 25 characters. */
export const nonceOf = (nonce: string | number): string =>
  createHash('sha256').update(String(nonce)).digest('base64url').slice(0, 25);
