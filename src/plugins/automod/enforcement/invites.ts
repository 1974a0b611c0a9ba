import { DiscordAPIError, Routes, type APIInvite, type Guild } from 'discord.js';
import { log, messageOf, MINUTE, RateLimiter } from 'porterbot';
import type { Hit } from '../post';

const MOST_REMEMBERED = 1000;
const LOOKUPS_A_MINUTE = 10;

/** The server that each code leads to, or `null` for none. */
const targets = new Map<string, Promise<string | null>>();
const lookups = new RateLimiter(LOOKUPS_A_MINUTE, MINUTE);

function lookUp({ client }: Guild, code: string): Promise<string | null> {
  const target = client.rest.get(Routes.invite(code)).then(
    (invite) => (invite as APIInvite).guild?.id ?? null,
    (error: unknown) => {
      if (error instanceof DiscordAPIError && error.status === 404) return null;
      targets.delete(code);
      throw error;
    },
  );
  if (targets.size >= MOST_REMEMBERED) targets.clear();
  targets.set(code, target);
  return target;
}

async function leadsElsewhere(guild: Guild, userId: string, code: string): Promise<boolean> {
  if (code.toLowerCase() === guild.vanityURLCode) return false;
  // Nobody shares this many invites to the server that they are in, and Discord limits the lookups.
  if (!targets.has(code) && lookups.take(userId) > 0) return true;
  try {
    return (await (targets.get(code) ?? lookUp(guild, code))) !== guild.id;
  } catch (error) {
    log.warn(`Automod let an invite pass, since Discord did not say where it leads: ${messageOf(error)}`);
    return false;
  }
}

/** The hits without that for invites, if they all lead to this server. Discord is asked, which needs no permission. */
export async function withoutOwnInvites(hits: readonly Hit[], guild: Guild, userId: string): Promise<Hit[]> {
  const invites = hits.flatMap((hit) => hit.invites ?? []);
  for (const code of invites) if (await leadsElsewhere(guild, userId, code)) return [...hits];
  return hits.filter((hit) => !hit.invites);
}
