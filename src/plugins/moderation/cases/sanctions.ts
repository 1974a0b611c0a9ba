import type { Guild, GuildMember, User } from 'discord.js';
import {
  assertOutranks,
  database,
  DAY,
  fetchMember,
  plural,
  UserError,
  type BanRequest,
  type SanctionRequest,
} from 'porterbot';
import { labelOfUser } from '../user-label';
import { settings } from '../settings';
import { CANNOT_MUTE_ADMINISTRATOR, muteIfDue } from './auto-mute';
import { draftCase, inTurnFor, notifyUser } from './actions';
import { enforce, type Outcome } from './enforce';
import { recordCase, standingWarnings } from './record';

export const LONGEST_REASON = 1000;
export const LONGEST_BAN = 3650 * DAY;
export const LONGEST_PURGE = 7 * DAY;

interface Sanctioned extends Outcome {
  /** Further sentences for the moderator. */
  notes: string[];
}

export async function requireMember(guild: Guild, user: User): Promise<GuildMember> {
  const member = await fetchMember(guild, user.id);
  if (!member) throw new UserError(`${labelOfUser(user)} is not in this server.`);
  return member;
}

// The commands and the service both act through the functions below, once the moderator has passed the access rules.

export async function warn({ by, user, reason }: SanctionRequest): Promise<Sanctioned> {
  const { guild } = by;
  const member = await requireMember(guild, user);
  assertOutranks(by, member, 'warn');
  const draft = draftCase({ action: 'warn', by, user, reason, duration: settings.get(guild.id).warningsLapse });
  const { recorded, warnings } = await inTurnFor(guild.id, user.id, async () => ({
    recorded: await database.write(guild.id, (tx) => recordCase(tx, draft)),
    warnings: await standingWarnings(guild.id, user.id),
  }));
  const told = Boolean(await notifyUser(user, draft, guild));
  const muted = await muteIfDue(member, warnings);
  return { recorded, told, notes: [`They have ${plural(warnings, 'standing warning')}.`, ...(muted ? [muted] : [])] };
}

export async function mute({
  by,
  user,
  reason,
  duration,
}: SanctionRequest & { duration: number }): Promise<Sanctioned> {
  const member = await requireMember(by.guild, user);
  assertOutranks(by, member, 'mute');
  if (member.permissions.has('Administrator'))
    throw new UserError(`${CANNOT_MUTE_ADMINISTRATOR} Take that permission first.`);
  return { ...(await enforce({ action: 'mute', by, user, isMember: true, duration, reason })), notes: [] };
}

export async function kick({ by, user, reason }: SanctionRequest): Promise<Sanctioned> {
  assertOutranks(by, await requireMember(by.guild, user), 'kick');
  return { ...(await enforce({ action: 'kick', by, user, isMember: true, reason })), notes: [] };
}

export async function ban({ by, user, reason, duration, purge, replace }: BanRequest): Promise<Sanctioned> {
  const member = await fetchMember(by.guild, user.id);
  if (member) assertOutranks(by, member, 'ban');
  const isMember = Boolean(member);
  const outcome = await enforce({ action: 'ban', by, user, isMember, duration, reason, purge, replace });
  return { ...outcome, notes: outcome.replaced ? [`This replaces ${outcome.replaced}.`] : [] };
}
