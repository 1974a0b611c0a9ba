import { UserError, z } from 'porterbot';
import type { Mode } from '../modes';
import { embedSchema, linesOf } from './embeds';
import { noCounterpart, translatePlaceholders } from './placeholders';

/** Only Nadeko's own names count, so that the percent escapes of a link stay. */
const PLACEHOLDER =
  /%((?:user|server|channel|bot|shard|music)(?:\.[\w.]+)?|target|members|mention|img:[^%]+|rng(?:-?\d+--?\d+)?)%/g;
const COUNTERPARTS = new Map([
  ['user', '{user}'],
  ['user.mention', '{user}'],
  ['user.name', '{user.username}'],
  ['user.fullname', '{user.username}'],
  ['user.displayname', '{user.name}'],
  ['user.id', '{user.id}'],
  ['server', '{server}'],
  ['server.name', '{server}'],
  ['server.members', '{count}'],
  ['members', '{count}'],
  ['channel', '{channel.name}'],
  ['channel.name', '{channel.name}'],
  ['channel.mention', '{channel}'],
  ['rng', '{random:0-10}'],
]);

const richSchema = embedSchema.extend({
  plaintext: z.string().nullish(),
  content: z.string().nullish(),
  embeds: z.array(embedSchema).nullish(),
});

/** Nadeko reads the names of JSON fields in any letter case. */
const lowerKeys = (_: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).map(([key, field]) => [key.toLowerCase(), field]))
    : value;

function parseObject(reply: string): unknown {
  try {
    return reply.trimStart().startsWith('{') ? JSON.parse(reply, lowerKeys) : undefined;
  } catch {
    // Nadeko takes what is not JSON for plain text.
    return undefined;
  }
}

/** A reply's text, which may be a rich message written as JSON. */
export function flattenReply(reply: string): { text: string; hadEmbed: boolean } {
  const parsed = parseObject(reply);
  if (parsed === undefined) return { text: reply, hadEmbed: false };
  const { data: rich } = richSchema.safeParse(parsed);
  if (!rich) throw new UserError('It is a rich message of a form that I cannot read.');
  const lines = [rich, ...(rich.embeds ?? [])].flatMap(linesOf);
  const text = [rich.plaintext, rich.content, ...lines].filter(Boolean).join('\n');
  return { text: text || reply, hadEmbed: lines.length > 0 };
}

export const translateReply = (reply: string, mode: Mode): string =>
  translatePlaceholders(reply, PLACEHOLDER, ([placeholder, name = '']) => {
    if (name === 'target' && mode !== 'word') return mode === 'whole' ? '' : '{args}';
    const range = /^rng(\d{1,9}-\d{1,9})$/.exec(name)?.[1];
    const counterpart = range ? `{random:${range}}` : COUNTERPARTS.get(name);
    if (!counterpart) throw noCounterpart(placeholder);
    return counterpart;
  });
