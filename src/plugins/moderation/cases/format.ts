import { clip, formatDuration, quote, quoteWithMentions, timestamp } from 'porterbot/logic';
import { labelOf } from '../user-label';
import { isActive, type Action, type Case, type CaseDraft } from './case';

const LONGEST_AUDIT_REASON = 512;

const DONE: Record<Action, string> = {
  kick: 'Kicked',
  ban: 'Banned',
  unban: 'Unbanned',
  mute: 'Muted',
  unmute: 'Unmuted',
  warn: 'Warned',
  purge: 'Purged',
};

function termOf({ action, at, until }: CaseDraft): string {
  if (action === 'warn') return '';
  if (until === null) return action === 'ban' ? ' permanently' : '';
  return ` for ${formatDuration(until - at)}`;
}

/** Such as "Banned **Ann** (ann, 123) for 2 days". */
export function headlineOf(draft: CaseDraft): string {
  const who = draft.userId && labelOf(draft.userId, draft.userNames);
  return `${DONE[draft.action]} ${[draft.detail, who].filter(Boolean).join(' from ')}${termOf(draft)}`;
}

function stateOf(found: Case, now: number): string {
  const { action, endedAt, until } = found;
  const isWarning = action === 'warn';
  if (endedAt !== null) return ` · ${isWarning ? 'pardoned' : 'ended'} ${timestamp(endedAt)}`;
  if (until === null) return '';
  if (isActive(found, now)) return ` · ${isWarning ? 'lapses' : 'ends'} ${timestamp(until)}`;
  return ` · ${isWarning ? 'lapsed' : 'ran out'} ${timestamp(until)}`;
}

export function describeCase(found: Case, now: number, longestReason = Infinity): string {
  const { number, moderatorId, moderatorNames, at, reason } = found;
  return [
    `**Case ${number}** · ${headlineOf(found)}`,
    `By ${labelOf(moderatorId, moderatorNames)}, ${timestamp(at, 'f')}${stateOf(found, now)}`,
    `Reason: ${reason === null ? 'none given' : quoteWithMentions(clip(reason, longestReason))}`,
  ].join('\n');
}

/** What the member is told. It does not name the moderator. */
export function dmTextOf(draft: CaseDraft, serverName: string): string {
  const { action, until, reason, detail } = draft;
  const server = `**${quote(serverName)}**`;
  const place = action === 'kick' || action === 'ban' || action === 'unban' ? 'from' : 'in';
  const opening =
    action === 'purge'
      ? `A moderator of ${server} deleted some of what you wrote: ${detail}.`
      : `You were ${DONE[action].toLowerCase()} ${place} ${server}${termOf(draft)}.`;
  const ending = until && `It ${action === 'warn' ? 'lapses' : 'ends'} on ${timestamp(until, 'f')}.`;
  return [opening, ending, reason && `Reason: ${quoteWithMentions(reason)}`].filter(Boolean).join('\n');
}

/** Whether a reason at Discord has the form that {@link auditReasonOf} gives. */
export const isOwnAuditReason = (reason: string | null | undefined): boolean => /^By .+? \(\d+\)/.test(reason ?? '');

/** The reason for Discord's audit log, which shows the bot as the actor. The moderator comes first, so clipping keeps them. */
export function auditReasonOf(draft: CaseDraft): string {
  const { moderatorId, moderatorNames, reason } = draft;
  const text = `By ${moderatorNames.at(-1)} (${moderatorId})${termOf(draft)}${reason ? `: ${reason}` : ''}`;
  return clip(text.replace(/\s+/g, ' '), LONGEST_AUDIT_REASON);
}
