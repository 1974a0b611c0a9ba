import { clip, listOf, plural, quote, UserError } from 'porterbot/logic';

export const DEFAULT_GREETING = 'Welcome to {server}, {user}!';
export const DEFAULT_FAREWELL = 'Goodbye, {user}.';
export const MAX_TEMPLATE_LENGTH = 1500;
export const PLACEHOLDERS = ['{user}', '{server}', '{count}'];

const MAX_MESSAGE_LENGTH = 2000;
const MAX_NAMED = 80;
const PLACEHOLDER = /\{(user|server|count)\}/gi;

export interface TemplateValues {
  /** Each person as they are to appear: a mention, or a quoted name. */
  users: readonly string[];
  server: string;
  count: number;
}

/** Reads what an admin typed. A slash command has no line breaks, so `\n` stands for one. */
export function readTemplate(typed: string): string {
  const template = typed.replaceAll('\\n', '\n').trim();
  if (template === '') throw new UserError('That text is empty.');
  if (template.length > MAX_TEMPLATE_LENGTH) {
    throw new UserError(`That is too long. The most that I take is ${plural(MAX_TEMPLATE_LENGTH, 'character')}.`);
  }
  return template;
}

/** One message for all the users. Those whose names do not fit are counted. */
export function fill(template: string, { users, server, count }: TemplateValues): string {
  for (let named = Math.min(users.length, MAX_NAMED); ; named--) {
    const others = users.length > named ? [plural(users.length - named, 'other')] : [];
    const values: Record<string, string> = {
      user: listOf([...users.slice(0, named), ...others]),
      server: quote(server),
      count: String(count),
    };
    const text = template.replace(PLACEHOLDER, (_, name: string) => values[name.toLowerCase()] ?? '');
    if (text.length <= MAX_MESSAGE_LENGTH || named <= 1) return clip(text, MAX_MESSAGE_LENGTH);
  }
}
