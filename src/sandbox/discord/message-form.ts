/** What may be sent as a message, with Discord's limits. */
import { extname } from 'node:path';
import { type APIEmbed, ComponentType, EmbedType, MessageFlags } from 'discord-api-types/v10';
import { z } from 'zod';
import { messageComponents, partialEmoji } from './components';
import { invalid, refuse } from './errors';
import { id, lengthOf, link, maybe, text } from './form';
import type { Attachment, Forward, Message, Upload } from './model';
import { snowflake } from './snowflake';

export const MAX_FILE_BYTES = 10 * 2 ** 20;

const hasDottedHost = (url: string): boolean => !/^http/i.test(url) || Boolean(URL.parse(url)?.hostname.includes('.'));

const page = link(2048).refine(hasDottedHost, 'Not a well formed URL.');
const picture = link(2048, /^(https?|attachment)$/).refine(hasDottedHost, 'Not a well formed URL.');

const embed = z.object({
  title: maybe(text(0, 256)),
  description: maybe(text(0, 4096)),
  url: maybe(page),
  color: maybe(z.int().min(0).max(0xffffff)),
  timestamp: maybe(z.iso.datetime({ offset: true })),
  author: maybe(z.object({ name: text(1, 256), url: maybe(page), icon_url: maybe(picture) })),
  footer: maybe(z.object({ text: text(1, 2048), icon_url: maybe(picture) })),
  image: maybe(z.object({ url: picture })),
  thumbnail: maybe(z.object({ url: picture })),
  fields: maybe(
    z.array(z.object({ name: text(0, 256), value: text(0, 1024), inline: z.boolean().default(false) })).max(25),
  ),
});

/** All the text of an embed, in reading order. */
export const embedTexts = ({ author, title, description, fields = [], footer }: APIEmbed): string[] =>
  [author?.name, title, description, ...fields.flatMap(({ name, value }) => [name, value]), footer?.text].flatMap(
    (part) => part || [],
  );

const embeds = z
  .array(
    embed
      .refine((one) => embedTexts(one).length > 0 || one.image || one.thumbnail, 'An embed cannot be empty')
      .transform((one): APIEmbed => ({ type: EmbedType.Rich, ...one })),
  )
  .max(10)
  .refine((all) => lengthOf(all.flatMap(embedTexts).join('')) <= 6000, 'Embed size exceeds maximum size of 6000');

const allowedMentions = z
  .object({
    parse: maybe(z.array(z.enum(['users', 'roles', 'everyone']))),
    users: maybe(z.array(id).max(100)),
    roles: maybe(z.array(id).max(100)),
    replied_user: maybe(z.boolean()),
  })
  .refine(
    (allowed) => !(['users', 'roles'] as const).some((kind) => allowed.parse?.includes(kind) && allowed[kind]?.length),
    'A kind in parse and a list of that kind are mutually exclusive',
  );

const poll = z.object({
  question: z.object({ text: text(1, 300) }),
  answers: z
    .array(z.object({ poll_media: z.object({ text: text(1, 55), emoji: maybe(partialEmoji) }) }))
    .min(1)
    .max(10),
  duration: maybe(z.int().min(1).max(768)),
  allow_multiselect: maybe(z.boolean()),
});

export const messageForm = z.object({
  content: text(0, 2000).nullish(),
  embeds: embeds.nullish(),
  components: messageComponents.nullish(),
  attachments: z.array(z.object({ id: z.coerce.string(), description: maybe(text(0, 1024)) })).nullish(),
  allowed_mentions: maybe(allowedMentions),
  message_reference: maybe(z.object({ message_id: id, fail_if_not_exists: maybe(z.boolean()) })),
  poll: maybe(poll),
  flags: maybe(z.int()),
  nonce: maybe(z.union([z.int(), text(0, 25)])),
  enforce_nonce: maybe(z.boolean()),
});

export type AllowedMentions = z.output<typeof allowedMentions>;
export type Draft = z.output<typeof messageForm> & { files?: Upload[]; forward?: Forward };

const CONTENT_TYPES: Record<string, string> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
  '.csv': 'text/csv',
  '.txt': 'text/plain',
  '.md': 'text/markdown',
};

export function toAttachment(file: Upload, description?: string): Attachment {
  if (file.data.length > MAX_FILE_BYTES) refuse(40005);
  const contentType = file.contentType ?? CONTENT_TYPES[extname(file.name).toLowerCase()] ?? 'application/octet-stream';
  return { id: snowflake(), name: file.name.replace(/[\s/\\]/g, '_'), data: file.data, contentType, description };
}

export type Parts = Pick<Message, 'content' | 'embeds' | 'components' | 'attachments'>;

/** A message's parts after the draft is applied. An absent field stays as it was, and null clears it. */
export function partsOf(draft: Draft, flags: number, before?: Parts): Parts {
  const listed = (key: string): { description?: string } | undefined => draft.attachments?.find(({ id }) => id === key);
  const kept = before?.attachments.filter((file) => draft.attachments === undefined || listed(file.id)) ?? [];
  const added = draft.files?.map((file, index) => toAttachment(file, listed(String(index))?.description)) ?? [];
  const parts = {
    content: ((draft.content === undefined ? before?.content : draft.content) ?? '').trim(),
    embeds: (draft.embeds === undefined ? before?.embeds : draft.embeds) ?? [],
    components: (draft.components === undefined ? before?.components : draft.components) ?? [],
    attachments: [...kept, ...added],
  };

  if (parts.attachments.length > 10) invalid(['attachments'], 'Must be 10 or fewer in length.');
  if (flags & MessageFlags.IsComponentsV2) {
    if (parts.content || parts.embeds.length > 0 || draft.poll) invalid(['flags'], 'Only components go with this flag');
  } else if (parts.components.length > 5 || parts.components.some(({ type }) => type !== ComponentType.ActionRow)) {
    invalid(['components'], 'Must be 5 or fewer action rows.');
  }
  const isEmpty = Object.values(parts).every((part) => part.length === 0) && !draft.poll && !draft.forward;
  if (isEmpty && !(flags & MessageFlags.Loading)) refuse(50006);
  return parts;
}
