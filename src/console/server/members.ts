import { setTimeout as sleep } from 'node:timers/promises';
import type { Guild, GuildMember } from 'discord.js';
import { idIn, looksLikeId } from '../../lib/command/options/lookup';
import { fetchMember } from '../../lib/discord/servers';
import { SECOND } from '../../lib/text/duration';
import type { Named } from '../protocol';

const MAX_SUGGESTIONS = 10;
/** Each user who is not cached costs a request to Discord, so a response asks about this many, for this long. */
const [MAX_LOOKUPS, LOOKUP_TIMEOUT_MS] = [50, 2 * SECOND];

const named = ({ id, displayName, user }: GuildMember): Named => ({
  id,
  name: displayName === user.username ? displayName : `${displayName} (${user.username})`,
});

/** The members whom a `member` field suggests. An id is offered even if its user is not in the server. */
export async function searchMembers(guild: Guild, typed: string): Promise<Named[]> {
  const query = typed.trim().replace(/^@/, '').toLowerCase();
  const id = looksLikeId(query) && idIn(query, '@');
  if (id) {
    const member = await fetchMember(guild, id);
    return [member ? named(member) : { id, name: `${id} (not in the server)` }];
  }
  if (!query) return [];
  if (guild.members.cache.size < guild.memberCount) await guild.members.search({ query, limit: MAX_SUGGESTIONS });
  return guild.members.cache
    .filter((member) => named(member).name.toLowerCase().includes(query))
    .first(MAX_SUGGESTIONS)
    .map(named);
}

/** Users' names by id: as in the server, or else their account's, which Discord shows to anyone who has the id. */
export async function namesOf(guild: Guild, ids: readonly string[]): Promise<Record<string, string>> {
  const { users } = guild.client;
  const nameOf = (id: string): string | undefined =>
    guild.members.cache.get(id)?.displayName ?? users.cache.get(id)?.username ?? undefined;
  const unknown = ids.filter((id) => nameOf(id) === undefined && looksLikeId(id)).slice(0, MAX_LOOKUPS);
  // A user who cannot be fetched in time is shown by id.
  const lookups = Promise.allSettled(unknown.map((id) => users.fetch(id)));
  if (unknown.length > 0) await Promise.race([lookups, sleep(LOOKUP_TIMEOUT_MS, null, { ref: false })]);
  return Object.fromEntries(ids.flatMap((id) => (nameOf(id) ? [[id, nameOf(id) ?? id]] : [])));
}
