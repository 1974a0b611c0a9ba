import type { GuildMember } from 'discord.js';
import { fetchChannel } from '../discord/channels';
import { isObfuscated } from '../discord/obfuscation';
import { code } from '../text/escape';
import { clip } from '../text/phrases';
import { parseLabel } from './file-format';
import { Unplaced, type IdShape, type Reader } from './read-value';

interface Named {
  id: string;
  name: string;
}

const fold = (name: string): string => name.normalize('NFC').toLowerCase().replace(/^[@#]/, '');

function candidatesFor(member: GuildMember, { kind, use }: IdShape): Named[] {
  const { roles, channels } = member.guild;
  if (kind === 'role') return [...roles.cache.values()];
  return [...channels.cache.values()].filter(
    (one) =>
      !isObfuscated(one) && member.permissionsIn(one).has('ViewChannel') && (use !== 'post' || one.isTextBased()),
  );
}

/**
 * Finds the roles and channels that a file names: by id if this server has it, and else by name. `note` is told of an
 * id whose name is another here.
 */
export function idMatcher(member: GuildMember, isForeign: boolean, note: (text: string) => void): Reader['idOf'] {
  const { guild } = member;
  return async (shape, text) => {
    const { kind } = shape;
    const { id, name } = parseLabel(text);
    const [candidates, shown] = [candidatesFor(member, shape), code(clip(name ?? text, 100))];
    if (id && (kind === 'role' ? guild.roles : guild.channels).cache.has(id)) {
      const present = candidates.find((one) => one.id === id)?.name;
      if (name && present && fold(present) !== fold(name)) {
        note(`I took the ${kind} ${shown} by its id, which is that of ${code(present)}. To mean another, drop the id.`);
      }
      return id;
    }
    // An archived thread is not cached.
    if (id && kind === 'channel' && !isForeign && typeof (await fetchChannel(guild, id)) === 'object') return id;
    if (name === undefined) throw new Unplaced(`there is no ${kind} with the id ${id} here`);
    const exact = candidates.filter((one) => one.name === name);
    const [found, second] = exact.length > 0 ? exact : candidates.filter((one) => fold(one.name) === fold(name));
    if (found && !second) return found.id;
    throw new Unplaced(found ? `several ${kind}s are called ${shown} here` : `there is no ${kind} ${shown} here`);
  };
}
