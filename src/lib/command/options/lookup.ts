import type { Guild, GuildBasedChannel, GuildMember, Role } from 'discord.js';
import { isObfuscated } from '../../discord/obfuscation';
import { fetchMember } from '../../discord/servers';
import { UserError } from '../../errors';
import type { Asker } from './option';
import { shown } from './plain';

const fold = (name: string): string => name.normalize('NFC').toLowerCase();

/** The id in a mention with this mark, or a bare id. A comma or a colon may follow it. */
export function idIn(typed: string, mark: '@' | '@&' | '#'): string | undefined {
  const [, found, mentioned, bare] = /^(?:<(@&|@|#)!?(\d{1,20})>|(\d{1,20}))[,;:]?$/.exec(typed) ?? [];
  const id = found === mark ? mentioned : bare;
  return id !== undefined && BigInt(id) < 2n ** 63n ? id : undefined;
}

/**
 * Whether the text may be an id. A short number is more likely a name or another option's value, and not worth a
 * request.
 */
export const looksLikeId = (typed: string): boolean => !/^\d{1,14}[,;:]?$/.test(typed);

/** Whether the text starts with a mention or an id. It is then never a name, so nobody can pose as one. */
export const startsWithId = (typed: string): boolean => /^[@#]?(?:<(?:@[!&]?|#)\d+>|\d{15})/.test(typed);

export function serverOf({ guild }: Asker): Guild {
  if (!guild) throw new UserError('That works only in a server. Try it there.');
  return guild;
}

/** Finds the item with exactly this name, ignoring case. If several match, it refuses rather than picks one. */
function named<T extends { id: string }>(
  items: Iterable<T>,
  typed: string,
  kinds: string,
  namesOf: (item: T) => (string | null)[],
): T | undefined {
  if (startsWithId(typed)) return undefined;
  const wanted = [fold(typed), fold(typed.replace(/^[@#]/, ''))];
  const matches = [...items].filter((item) =>
    namesOf(item).some((name) => name !== null && wanted.includes(fold(name))),
  );
  if (matches.length <= 1) return matches[0];
  const ids = matches.slice(0, 5).map(({ id }) => id);
  throw new UserError(`Several ${kinds} are called ${shown(typed)}. Use a mention, or an id: ${ids.join(', ')}.`);
}

export function findRole(guild: Guild, typed: string): Role | undefined {
  const byId = guild.roles.cache.get(idIn(typed, '@&') ?? '');
  return (
    byId ??
    named(guild.roles.cache.values(), typed, 'roles', ({ id, name }) => (id === guild.id ? ['everyone'] : [name]))
  );
}

/** Finds a channel by mention, id or name, among those that the user can see. */
export function findChannel(
  asker: Asker,
  typed: string,
  fits: (channel: GuildBasedChannel) => boolean = () => true,
): GuildBasedChannel | undefined {
  const visible = serverOf(asker).channels.cache.filter((channel) =>
    asker.member?.permissionsIn(channel).has('ViewChannel'),
  );
  return (
    visible.get(idIn(typed, '#') ?? '') ??
    named(visible.filter(fits).values(), typed, 'channels', (channel) => (isObfuscated(channel) ? [] : [channel.name]))
  );
}

const searched = new WeakMap<Asker, Set<string>>();

/** Brings the members whose names start like this into the cache, once for each command. */
async function search(asker: Asker, typed: string): Promise<void> {
  const guild = serverOf(asker);
  const query = typed.replace(/^@/, '').split(/\s/)[0]?.slice(0, 32);
  const done = searched.get(asker) ?? new Set<string>();
  if (!query || done.has(query) || guild.members.cache.size >= guild.memberCount) return;
  searched.set(asker, done.add(query));
  await guild.members.search({ query, limit: 1000 });
}

export async function findMember(asker: Asker, typed: string): Promise<GuildMember | undefined> {
  const guild = serverOf(asker);
  const id = idIn(typed, '@');
  if (id && (looksLikeId(typed) || guild.members.cache.has(id))) return fetchMember(guild, id);
  if (startsWithId(typed)) return undefined;
  await search(asker, typed);
  return named(guild.members.cache.values(), typed, 'members', ({ nickname, user }) => [
    user.username,
    user.globalName,
    nickname,
  ]);
}
