import { code, commandFor, prefixesOf, UserError } from 'porterbot';
import { checkCommandName } from '../entry';

/** A command's name or line without the server's prefix, which people often type with it. */
export function withoutPrefix(typed: string, guildId: string): string {
  const signs = ['/', ...prefixesOf(guildId)].filter((prefix) => !/[\p{L}\p{N}]$/u.test(prefix));
  const longest = Math.max(0, ...signs.filter((prefix) => typed.startsWith(prefix)).map(({ length }) => length));
  return typed.slice(longest).trim();
}

/** The name for a new command or alias. A real command's is refused, since that would always run in its place. */
export function freeName(typed: string, guildId: string): string {
  const name = checkCommandName(withoutPrefix(typed, guildId));
  if (commandFor(name)) throw new UserError(`${code(name)} is one of my own commands. Choose another name.`);
  return name;
}
