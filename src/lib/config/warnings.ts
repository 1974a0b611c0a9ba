import type { GuildMember } from 'discord.js';
import { protectionWarnings } from '../access/hand-out';
import { blockingProtections, handOutsIn } from '../access/protected-roles';
import { botLacks, permissionNames } from '../discord/permissions';
import type { Difference } from '../settings/differences';
import { withValueAt } from '../settings/paths';
import { idUses } from '../settings/references';
import { fieldAt } from './fields';

function closedChannels({ guild }: GuildMember, difference: Difference): string[] {
  const schema = fieldAt(difference)?.field.settings.schema;
  const uses = schema ? idUses(schema, withValueAt({}, difference.path, difference.after) as object, guild.id) : [];
  return uses.flatMap(({ id, reference }) => {
    const channel = reference.use === 'post' ? guild.channels.cache.get(id) : undefined;
    const lacking = channel ? botLacks(channel, ['ViewChannel', 'SendMessages']) : [];
    return lacking.length > 0 ? [`I can't post in <#${id}> yet. Give me ${permissionNames(lacking)} there.`] : [];
  });
}

/** What a plugin's own command would warn of: a channel that is closed to the bot, and a role that is now protected. */
export async function warningsAfter(
  member: GuildMember,
  differences: readonly Difference[],
  isPlan: boolean,
): Promise<string[]> {
  const guildId = member.guild.id;
  const warnings = differences.flatMap((difference) => closedChannels(member, difference));
  const named = JSON.stringify(differences.map(({ path, after }) => [path, after]));
  for (const { roleId, source } of isPlan ? [] : handOutsIn(guildId)) {
    if (!named.includes(roleId) || blockingProtections(guildId, roleId, source).length === 0) continue;
    warnings.push(...(await protectionWarnings(member, roleId)));
  }
  return warnings;
}
