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
import { prepareEvidence } from './evidence';
import { recordCase, standingWarnings, type CaseExtras } from './record';

export const LONGEST_REASON = 1000;
export const LONGEST_BAN = 3650 * DAY;
export const LONGEST_PURGE = 7 * DAY;

type CaseRequest = SanctionRequest & Pick<CaseExtras, 'incident'>;

const extrasOf = async ({ evidence, incident }: CaseRequest): Promise<CaseExtras> => ({
  evidence: await prepareEvidence(evidence),
  incident,
});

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

export async function note(request: CaseRequest): Promise<Sanctioned> {
  const { by, user, reason } = request;
  // The bot's own notes record what it has seen, whatever the member's rank.
  const member = by.id !== by.client.user.id && (await fetchMember(by.guild, user.id));
  if (member) assertOutranks(by, member, 'add a note on');
  const [draft, extras] = [draftCase({ action: 'note', by, user, reason }), await extrasOf(request)];
  return { recorded: await database.write(by.guild.id, (tx) => recordCase(tx, draft, extras)), told: false, notes: [] };
}

export async function warn(request: CaseRequest): Promise<Sanctioned> {
  const { by, user, reason, silent } = request;
  const { guild } = by;
  const member = await requireMember(guild, user);
  assertOutranks(by, member, 'warn');
  const extras = await extrasOf(request);
  const draft = draftCase({ action: 'warn', by, user, reason, duration: settings.get(guild.id).warningsLapse });
  const { recorded, warnings } = await inTurnFor(guild.id, user.id, async () => ({
    recorded: await database.write(guild.id, (tx) => recordCase(tx, draft, extras)),
    warnings: await standingWarnings(guild.id, user.id),
  }));
  const told = !silent && Boolean(await notifyUser(user, draft, guild));
  const muted = await muteIfDue(member, warnings);
  return { recorded, told, notes: [`They have ${plural(warnings, 'standing warning')}.`, ...(muted ? [muted] : [])] };
}

export async function mute(request: CaseRequest & { duration: number }): Promise<Sanctioned> {
  const { by, user, reason, duration, silent } = request;
  const member = await requireMember(by.guild, user);
  assertOutranks(by, member, 'mute');
  if (member.permissions.has('Administrator')) {
    throw new UserError(`${CANNOT_MUTE_ADMINISTRATOR} Take that permission first.`);
  }
  const extras = await extrasOf(request);
  return {
    ...(await enforce({ action: 'mute', by, user, isMember: true, duration, reason, silent, extras })),
    notes: [],
  };
}

export async function kick(request: CaseRequest): Promise<Sanctioned> {
  const { by, user, reason, silent } = request;
  assertOutranks(by, await requireMember(by.guild, user), 'kick');
  const extras = await extrasOf(request);
  return { ...(await enforce({ action: 'kick', by, user, isMember: true, reason, silent, extras })), notes: [] };
}

export async function ban(request: CaseRequest & BanRequest): Promise<Sanctioned> {
  const { by, user, reason, duration, purge, replace, silent } = request;
  const member = await fetchMember(by.guild, user.id);
  if (member) assertOutranks(by, member, 'ban');
  const [isMember, extras] = [Boolean(member), await extrasOf(request)];
  const outcome = await enforce({
    action: 'ban',
    by,
    user,
    isMember,
    duration,
    reason,
    purge,
    replace,
    silent,
    extras,
  });
  return { ...outcome, notes: outcome.replaced ? [`This replaces ${outcome.replaced}.`] : [] };
}
