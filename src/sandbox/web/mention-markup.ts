import type { Guild } from '../discord/model';

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Turns `@Name`, `@Role` and `#channel` into Discord's markup, as its app does before sending. Code is left alone. */
export function withMarkup(text: string, guild: Guild): string {
  const markup = new Map<string, string>();
  for (const { id, name } of guild.roles.values()) if (id !== guild.id) markup.set(`@${name}`, `<@&${id}>`);
  for (const { id, name } of guild.channels.values()) markup.set(`#${name}`, `<#${id}>`);
  for (const { user, nick } of guild.members.values()) {
    for (const name of [user.username, user.globalName, nick]) if (name) markup.set(`@${name}`, `<@${user.id}>`);
  }
  const names = [...markup.keys()].sort((a, b) => b.length - a.length).map(literal);
  const pattern = new RegExp(`\`\`\`.*?\`\`\`|\`[^\`]*\`|(?<=^|[\\s("“])(?:${names.join('|')})(?![\\w-])`, 'gs');
  return text.replace(pattern, (match) => markup.get(match) ?? match);
}
