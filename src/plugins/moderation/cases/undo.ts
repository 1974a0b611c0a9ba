import type { User } from 'discord.js';
import { assertOutranks, fetchMember, timestamp, UserError, type SanctionRequest } from 'porterbot';
import { labelOfUser } from '../user-label';
import { isActive, type Case } from './case';
import { pardon, type Moderator } from './change';
import { timeoutLeft } from './clock-skew';
import { fetchBan } from './discord-actions';
import { enforce, type Outcome } from './enforce';
import { standingMuteOf } from './record';
import { canBeUndone } from './undo-button';

async function explainAbsence(guildId: string, user: User): Promise<string> {
  const until = (await standingMuteOf(guildId, user.id))?.until;
  const advice = until
    ? `Their mute ends ${timestamp(until)}. If they rejoin before that, it still holds: run \`unmute\` then.`
    : 'If they rejoin while muted, run `unmute` then.';
  return `${labelOfUser(user)} is not in this server, and Discord lets me change only a member's timeout. ${advice}`;
}

export async function unmute({ by, user, reason }: SanctionRequest): Promise<Outcome> {
  const member = await fetchMember(by.guild, user.id);
  if (!member) throw new UserError(await explainAbsence(by.guild.id, user));
  assertOutranks(by, member, 'unmute');
  if (timeoutLeft(member) === 0) throw new UserError(`${labelOfUser(user)} is not muted.`);
  if (member.permissions.has('Administrator'))
    throw new UserError("Discord lets nobody change an administrator's timeout, and it has no effect on them.");
  return enforce({ action: 'unmute', by, user, isMember: true, reason });
}

/** Undoes one case. A later ban or mute of the same user is never lifted in its place. */
export async function undoCase(request: Moderator & { reason?: string }, found: Case): Promise<Case> {
  const { number, action, userId } = found;
  const { by, reason = `Undoes case ${number}` } = request;
  if (!canBeUndone(action) || userId === null) {
    throw new UserError(`Case ${number} is no warning, mute or ban, so there is nothing to undo.`);
  }
  if (action === 'warn') return pardon(request, number);
  if (!isActive(found, Date.now())) {
    throw new UserError(`The ${action} of case ${number} has ended or been replaced. \`cases\` shows what holds now.`);
  }
  const user = await by.client.users.fetch(userId);
  if (action === 'mute') return (await unmute({ by, user, reason })).recorded;
  if (!(await fetchBan(by.guild, userId))) throw new UserError(`${labelOfUser(user)} is not banned.`);
  return (await enforce({ action: 'unban', by, user, isMember: false, reason })).recorded;
}
