import { MINUTE } from 'porterbot/logic';
import type { Case, CaseDraft } from './case';

/**
 * Whether an action of the audit log is the one that an imported case of the same user records, as when both bots were
 * in the server. Discord cannot ban someone twice, so while a timed ban was running, no later ban can be another one.
 */
export function isTwin(
  { origin, action, at, endedAt }: Pick<Case, 'origin' | 'action' | 'at' | 'endedAt'>,
  audited: CaseDraft,
): boolean {
  if (!origin || !audited.auditId || audited.origin || audited.action !== action) return false;
  if (Math.abs(audited.at - at) < MINUTE) return true;
  return endedAt === null && at < audited.at && audited.at <= (origin.runningAt ?? 0);
}
