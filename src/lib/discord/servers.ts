import { container } from '@sapphire/framework';
import { RESTJSONErrorCodes as Code, type Guild, type GuildMember } from 'discord.js';
import { isDiscordError } from './errors';

/** A server that the bot is in, on any shard. One from another process's shard comes with roles but no channels. */
export async function fetchServer(guildId: string): Promise<Guild | undefined> {
  const { guilds } = container.client;
  const held = guilds.cache.get(guildId);
  if (held?.available) return held;
  try {
    return await guilds.fetch({ guild: guildId, cache: false, force: true });
  } catch (error) {
    if (isDiscordError(error, Code.UnknownGuild, Code.MissingAccess)) return undefined;
    throw error;
  }
}

/** A member of any server that the bot is in, or nothing for someone who is not there. */
export async function fetchMember(server: Guild | string, userId: string): Promise<GuildMember | undefined> {
  const guild = typeof server === 'string' ? await fetchServer(server) : server;
  try {
    return await guild?.members.fetch(userId);
  } catch (error) {
    if (isDiscordError(error, Code.UnknownMember, Code.UnknownUser)) return undefined;
    throw error;
  }
}

const PAGE = 1000;

/** Every member of a server, a page at a time. They are not kept in memory. */
export async function* allMembers(guild: Guild): AsyncGenerator<GuildMember> {
  for (let after: string | undefined; ;) {
    const page = await guild.members.list({ limit: PAGE, after, cache: false });
    yield* page.values();
    if (page.size < PAGE) return;
    after = page.lastKey();
  }
}
