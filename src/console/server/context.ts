import type { GuildMember } from 'discord.js';
import type { ConsoleContext } from '../../lib/console/section';
import { refusalInConsole } from './access';

const PAGE_SIZE = 25;

/** The context of one request. It remembers access decisions, so it must not outlive the request. */
export function createContext(member: GuildMember, query: Record<string, string> = {}): ConsoleContext {
  const decisions = new Map<string, Promise<boolean>>();
  return {
    member,
    guild: member.guild,
    guildId: member.guild.id,
    query,
    way: 'console',
    may(command) {
      const decision = decisions.get(command) ?? refusalInConsole(member, command).then((refusal) => !refusal);
      decisions.set(command, decision);
      return decision;
    },
    paging(total, key = 'page', size = PAGE_SIZE) {
      const page = Math.max(1, Math.min(Math.trunc(Number(query[key])) || 1, Math.ceil(total / size)));
      return { key, page, size, total, skip: (page - 1) * size };
    },
  };
}
