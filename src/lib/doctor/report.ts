import type { GuildMember } from 'discord.js';
import { isOwner } from '../access/privileges';
import { findings, findingsFor, type Finding } from '../plugins/findings';
import { listOf, plural } from '../text/phrases';
import { examineDatabase, examinePlugins, examineServer, examineSlashCommands, pluginsOnIn } from './checks';

const MARKS = { problem: '❌', warning: '⚠️', fine: '✅' } as const;

/** All that `doctor` finds in the member's server, as far as they may read it, the gravest first. */
export async function findingsInChat(member: GuildMember): Promise<Finding[]> {
  const { guild } = member;
  const parts = await Promise.all([
    examineDatabase(),
    examineSlashCommands(guild.id),
    examineServer(guild),
    examinePlugins(pluginsOnIn(guild), isOwner(member.id)),
  ]);
  const found = [
    findings.fine('Token and intents: Discord accepted both when I connected.'),
    ...(await findingsFor(member, parts.flat())),
  ];
  return Object.keys(MARKS).flatMap((level) => found.filter((one) => one.level === level));
}

/** Such as "1 problem and 2 warnings found". It says that there are no problems only if there is no warning either. */
export function headlineOf(found: readonly Finding[]): string {
  const counts = (['problem', 'warning'] as const).flatMap((level) => {
    const count = found.filter((one) => one.level === level).length;
    return count > 0 ? [plural(count, level)] : [];
  });
  return `${listOf(counts) || 'No problems'} found`;
}

export const lineOf = ({ level, text }: Finding): string => `${MARKS[level]} ${text}`;
