import { clip, formatDuration, MINUTE, quote, quoteWithMentions, SECOND, timestamp } from 'porterbot/logic';
import { labelOf } from '../user-label';
import { isActive, NO_MODERATOR, type Action, type Case, type CaseDraft } from './case';

export const LONGEST_AUDIT_REASON = 512;

const DONE: Record<Action, string> = {
  kick: 'Kicked',
  ban: 'Banned',
  unban: 'Unbanned',
  mute: 'Muted',
  unmute: 'Unmuted',
  warn: 'Warned',
  purge: 'Purged',
  note: 'Note on',
};

/** A timeout's audit entry is dated a moment after its length was chosen, so an hour would read as 59 minutes 59 seconds. */
function roundedTerm(term: number): number {
  const minutes = Math.round(term / MINUTE) * MINUTE;
  return minutes > 0 && Math.abs(term - minutes) < 5 * SECOND ? minutes : term;
}

function termOf({ action, at, until, auditId }: CaseDraft): string {
  if (action === 'warn') return '';
  if (until === null) return action === 'ban' && !auditId ? ' permanently' : '';
  if (until <= at) return '';
  return ` for ${formatDuration(auditId ? roundedTerm(until - at) : until - at)}`;
}

/** Red keeps no names. A mention shows the name of someone who is still in the server, and pings nobody. */
const labelIn = ({ origin }: CaseDraft, id: string, names: readonly string[]): string =>
  origin && names.length === 0 ? `<@${id}> (${id})` : labelOf(id, names);

/** Such as "Banned **Ann** (ann, 123) for 2 days". */
export function headlineOf(draft: CaseDraft): string {
  const who = draft.userId && labelIn(draft, draft.userId, draft.userNames);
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

function moderatorOf(found: Case): string {
  const { moderatorId, moderatorNames, auditId, origin } = found;
  if (moderatorId === NO_MODERATOR) return moderatorNames[0] ?? 'someone whom the audit log does not name';
  return `${labelIn(found, moderatorId, moderatorNames)}${auditId && !origin ? ', from the audit log' : ''}`;
}

function originOf({ origin, number }: Case): string {
  if (!origin) return '';
  return ` · imported from ${origin.bot}${origin.number && origin.number !== number ? `, where it is case ${origin.number}` : ''}`;
}

export function describeCase(found: Case, now: number, longestReason = Infinity): string {
  const { number, action, at, reason } = found;
  return [
    `**Case ${number}** · ${headlineOf(found)}`,
    `By ${moderatorOf(found)}, ${timestamp(at, 'f')}${stateOf(found, now)}${originOf(found)}`,
    `${action === 'note' ? 'Note' : 'Reason'}: ${reason === null ? 'none given' : quoteWithMentions(clip(reason, longestReason))}`,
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
