import { RESTJSONErrorCodes as Code, type Guild, type GuildMember } from 'discord.js';
import {
  DAY,
  discordNow,
  fetchMember,
  isDiscordError,
  MINUTE,
  moderationCases,
  needsTwoFactor,
  refusalOf,
  requireService,
  UserError,
  type ServerContext,
} from 'porterbot';
import { MODERATING } from '../enforcement/exemptions';
import { settings } from '../settings';
import { detectorFor, groupOf } from './groups';

const LONGEST_PURGE = 7 * DAY;

export interface GroupBan {
  banned: number;
  /** A line for each who was not banned, with the cause. */
  spared: string[];
}

/** Someone who has since been given a moderator's or an exempt role has been vouched for. */
const isTrusted = (member: GuildMember): boolean =>
  member.permissions.any(MODERATING) || member.roles.cache.hasAny(...settings.get(member.guild.id).exemptRoles);

async function isBanned(guild: Guild, user: string): Promise<boolean> {
  try {
    return Boolean(await guild.bans.fetch({ user, force: true, cache: false }));
  } catch (error) {
    if (isDiscordError(error, Code.UnknownBan)) return false;
    throw error;
  }
}

/**
 * Bans a raid's accounts in the moderator's name, also those that have left, and deletes what they wrote since joining.
 * Each gets a case and no DM. Discord's bulk ban is not used, as it takes Manage Server.
 */
export async function banGroup(
  { guild, member: by, channel, client }: ServerContext,
  raidId: string,
): Promise<GroupBan> {
  const cases = requireService(moderationCases, guild.id);
  detectorFor(guild.id).close(raidId);
  const group = await groupOf(guild.id, raidId);
  if (group.length === 0) throw new UserError('I no longer know who joined in that burst. `ban` takes up to 20 ids.');
  const result: GroupBan = { banned: 0, spared: [] };

  const ban = async (userId: string, joinedAt: number): Promise<void> => {
    const member = await fetchMember(guild, userId);
    if (member && isTrusted(member)) throw new UserError('They are a moderator, or have an exempt role.');
    const purge = Math.min(LONGEST_PURGE, Math.max(0, discordNow() - joinedAt) + MINUTE);
    const user = member?.user ?? (await client.users.fetch(userId));
    // After a crash halfway the button is pressed again, and those who were banned must get no second case.
    if (!member && (await isBanned(guild, userId))) throw new UserError('They were banned already.');
    await cases.ban({ by, channel, user, purge, reason: 'Joined in a raid', silent: true });
  };

  for (const { userId, joinedAt } of group) {
    try {
      await ban(userId, joinedAt);
      result.banned++;
    } catch (error) {
      const refusal = refusalOf(error);
      if (refusal === undefined || needsTwoFactor(error)) throw error;
      result.spared.push(`${userId}: ${refusal}`);
    }
  }
  return result;
}
