import type { Guild } from 'discord.js';
import { blockingProtections, describeProtections, handOutsIn, protectionsAgainst } from '../access/protected-roles';
import { uncheckedChannelsWarning } from '../discord/ranks';
import { findings, type Finding } from '../plugins/findings';
import { quote } from '../text/escape';

/**
 * Warns of protected roles that are handed out under an override, and of hidden channels where roles cannot be checked.
 */
export function checkHandOuts(guild: Guild): Finding[] {
  const handOuts = handOutsIn(guild.id);
  const overridden = handOuts.flatMap(({ roleId, source }) => {
    const role = guild.roles.cache.get(roleId);
    const protections = protectionsAgainst(guild.id, roleId, source);
    if (!role || protections.length === 0 || blockingProtections(guild.id, roleId, source).length > 0) return [];
    const fact = `Members get **${quote(role.name)}** through ${source.label}, though ${describeProtections(protections)}.`;
    return `${fact} If that is not meant, take it out there.`;
  });
  const unchecked = handOuts.length > 0 ? uncheckedChannelsWarning(guild) : undefined;
  return [...overridden, ...(unchecked ? [unchecked] : [])].map(findings.warning);
}
