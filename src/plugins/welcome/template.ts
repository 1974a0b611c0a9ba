import { clip, listOf, plural, quote, UserError } from 'porterbot/logic';

export const DEFAULT_GREETING = 'Welcome to {server}, {user}!';
export const DEFAULT_FAREWELL = 'Goodbye, {user}.';
export const LONGEST_TEMPLATE = 1500;
export const PLACEHOLDERS = ['{user}', '{server}', '{count}'];

const LONGEST_MESSAGE = 2000;
const MOST_NAMED = 80;
const PLACEHOLDER = /\{(user|server|count)\}/gi;

export interface Facts {
  /** Each person as they are to appear: a mention, or a quoted name. */
  users: readonly string[];
  server: string;
  count: number;
}

/** Reads what an admin typed. A slash command has no line breaks, so `\n` stands for one. */
export function readTemplate(typed: string): string {
  const template = typed.replaceAll('\\n', '\n').trim();
  if (template === '') throw new UserError('That text is empty.');
  if (template.length > LONGEST_TEMPLATE) {
    throw new UserError(`That is too long. The most that I take is ${plural(LONGEST_TEMPLATE, 'character')}.`);
  }
  return template;
}

/** One message for all the users. Those whose names do not fit are counted. */
export function fill(template: string, { users, server, count }: Facts): string {
  for (let named = Math.min(users.length, MOST_NAMED); ; named--) {
    const others = users.length > named ? [plural(users.length - named, 'other')] : [];
    const values: Record<string, string> = {
      user: listOf([...users.slice(0, named), ...others]),
      server: quote(server),
      count: String(count),
    };
    const text = template.replace(PLACEHOLDER, (_, name: string) => values[name.toLowerCase()] ?? '');
    if (text.length <= LONGEST_MESSAGE || named <= 1) return clip(text, LONGEST_MESSAGE);
  }
}
