import { AuditLogEvent, RESTJSONErrorCodes as Code, type GuildMember, type PartialGuildMember } from 'discord.js';
import { messageOf } from '../errors';
import { log } from '../log/log';
import { MINUTE } from '../text/duration';
import { discordNow } from './clock';
import { isDiscordError, needsTwoFactor } from './errors';

/** Why someone is no longer in a server. */
export type Departure = 'left' | 'kicked' | 'banned';

type FormerMember = GuildMember | PartialGuildMember;

const ENTRIES_READ = 50;
const REMOVALS: Partial<Record<AuditLogEvent, Departure>> = {
  [AuditLogEvent.MemberKick]: 'kicked',
  [AuditLogEvent.MemberBanAdd]: 'banned',
};

/** Caches each lookup, so that all listeners of one event, which get the same member object, share it. */
const known = new WeakMap<FormerMember, Promise<Departure>>();

async function auditedRemoval({ guild, id, joinedTimestamp }: FormerMember): Promise<Departure | undefined> {
  if (!guild.members.me?.permissions.has('ViewAuditLog')) return undefined;
  // An audit log entry from before this time belongs to an earlier membership.
  const since = Math.max(joinedTimestamp ?? 0, discordNow() - MINUTE);
  const { entries } = await guild.fetchAuditLogs({ limit: ENTRIES_READ });
  const entry = entries.find((one) => one.targetId === id && one.action in REMOVALS && one.createdTimestamp >= since);
  return entry && REMOVALS[entry.action];
}

async function isBanned({ guild, id }: FormerMember): Promise<boolean> {
  if (!guild.members.me?.permissions.has('BanMembers')) return false;
  try {
    return Boolean(await guild.bans.fetch({ user: id, force: true, cache: false }));
  } catch (error) {
    if (isDiscordError(error, Code.UnknownBan) || needsTwoFactor(error)) return false;
    throw error;
  }
}

async function lookUp(member: FormerMember): Promise<Departure> {
  try {
    return (await auditedRemoval(member)) ?? ((await isBanned(member)) ? 'banned' : 'left');
  } catch (error) {
    log.warn(`Asking why a member left the server ${member.guild.id} failed: ${messageOf(error)}`);
    // Falls back on the bans that discord.js has cached from gateway events.
    return member.guild.bans.cache.has(member.id) ? 'banned' : 'left';
  }
}

/**
 * Why the member of a `guildMemberRemove` event is gone, which the event does not say. Detecting a kick requires View
 * Audit Log, and a ban either that or Ban Members. A departure that cannot be explained counts as `left`.
 *
 * @example
 * defineListener('guildMemberRemove', async (member) => (await departureOf(member)) === 'left' && sayGoodbye(member));
 */
export function departureOf(member: GuildMember | PartialGuildMember): Promise<Departure> {
  const departure = known.get(member) ?? lookUp(member);
  known.set(member, departure);
  return departure;
}
