import { quote, quoteWithMentions, splitWords } from 'porterbot/logic';

/** What a reply can say about the message that it answers. */
export interface Facts {
  user: { id: string; name: string; username: string };
  channel: { id: string; name: string };
  server: { name: string; count: number };
  prefix: string;
}

/** Gives what the member wrote for `args`, `1` or `2+`, or nothing if the placeholder means nothing here. */
export type Arguments = (name: string) => string | undefined;

export interface FilledReply {
  content: string;
  /** What the member wrote that is in it, joined where the reply joins it. */
  memberText: string;
}

export const PLACEHOLDERS = [
  ...['{user}', '{user.name}', '{user.username}', '{user.id}', '{channel}', '{channel.name}'],
  ...['{server}', '{count}', '{prefix}', '{random:1-6}'],
];

const PLACEHOLDER =
  /\{(user(?:\.(?:name|username|id))?|channel(?:\.name)?|server|count|prefix|random:\d{1,9}-\d{1,9}|args|\d\+?)\}/g;
const ARGUMENT = /^(?:args|\d\+?)$/;
/** `split` puts code and links at the odd indices. */
const CODE_OR_LINK = /(```[^]*?```|`[^`]+`|https?:\/\/[^\s<>)]+)/;

/** The names of the placeholders in a reply, without their braces. */
export const placeholdersIn = (reply: string): string[] => [...reply.matchAll(PLACEHOLDER)].map(([, name]) => name!);

/** Whether a reply has a placeholder other than `{user}`. */
export const hasOtherPlaceholders = (reply: string): boolean =>
  reply.includes('{') && placeholdersIn(reply).some((name) => name !== 'user');

/** Text in which nothing is filled in. A zero-width space breaks what looks like a placeholder. */
export const asLiteral = (text: string): string => text.replace(PLACEHOLDER, '{\u200b$1}');

export const isArgument = (name: string): boolean => ARGUMENT.test(name);

/** The words of a text, counted from 1. Quotes make one word of several. */
export function wordArguments(text: string): Arguments {
  const words = splitWords(text);
  return (name) => {
    if (name === 'args') return text;
    const number = parseInt(name, 10);
    if (number === 0) return undefined;
    const word = words[number - 1];
    return word && name.endsWith('+') && number < words.length ? text.slice(word.start) : (word?.text ?? '');
  };
}

/** A regular expression's match as `{0}` and `{args}`, and its groups from `{1}` on. */
export const groupArguments =
  (groups: readonly string[]): Arguments =>
  (name) =>
    groups[name === 'args' ? 0 : Number(name)];

/** A link stays whole, and shows no preview, which the member may not be allowed to post. */
const asText = (text: string): string =>
  text
    .split(/(https?:\/\/[^\s<>]+)/)
    .map((part, index) => (index % 2 ? `<${part}>` : quoteWithMentions(part)))
    .join('');

const inCode = (text: string): string => text.replaceAll('`', 'ˋ');

const inLink = (text: string): string =>
  new URLSearchParams({ text }).toString().slice('text='.length).replaceAll('+', '%20');

function randomIn(name: string, random: () => number): number {
  const [low = 0, high = 0] = (name.match(/\d+/g) ?? []).map(Number).sort((a, b) => a - b);
  return low + Math.floor(random() * (high - low + 1));
}

/** Fills in a reply's placeholders. Whatever a person chose, be it a name or an argument, stays text. */
export function fillTemplate(reply: string, facts: Facts, given?: Arguments, random = Math.random): FilledReply {
  const { user, channel, server, prefix } = facts;
  const markup: Record<string, string> = { user: `<@${user.id}>`, channel: `<#${channel.id}>` };
  const texts: Record<string, string> = {
    'user.name': user.name,
    'user.username': user.username,
    'user.id': user.id,
    'channel.name': channel.name,
    server: server.name,
    count: String(server.count),
    prefix,
  };
  let memberText = '';
  const parts = reply.split(CODE_OR_LINK).map((part, index) => {
    const escape = index % 2 === 0 ? undefined : part.startsWith('`') ? inCode : inLink;
    let argumentEnd = -1;
    return part.replace(PLACEHOLDER, (placeholder, name: string, at: number) => {
      if (name.startsWith('random')) return String(randomIn(name, random));
      if (!isArgument(name)) return markup[name] ?? (escape ?? quote)(texts[name]!);
      const value = given?.(name);
      if (value === undefined) return placeholder;
      memberText += at === argumentEnd ? value : ` ${value}`;
      argumentEnd = at + placeholder.length;
      return (escape ?? asText)(value);
    });
  });
  return { content: parts.join('').trim(), memberText: memberText.trim() };
}
