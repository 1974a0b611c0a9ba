import type { GuildMember } from 'discord.js';
import { isObfuscated } from '../discord/obfuscation';

function nameOf(member: GuildMember, mark: string, id: string): string | undefined {
  const { roles, channels, members } = member.guild;
  if (mark === '@&') return roles.cache.get(id)?.name;
  if (mark === '@') return members.cache.get(id)?.user.username;
  const channel = channels.cache.get(id);
  return channel && !isObfuscated(channel) && member.permissionsIn(channel).has('ViewChannel')
    ? channel.name
    : undefined;
}

/** A message's Markdown for a terminal or a file: with names in place of mentions, and without control characters. */
export const withNames = (member: GuildMember, text: string): string =>
  text
    .replace(/(`[^`\n]*`)|\*\*|<(@&|@|#)(\d+)>/g, (_, inCode?: string, mark?: string, id?: string) =>
      mark && id ? `${mark[0]}${nameOf(member, mark, id) ?? id}` : (inCode ?? ''),
    )
    .replace(/[^\P{Cc}\n]/gu, ' ');
