import { NO_MODERATOR, type Case } from '../cases/case';
import { isTwin } from '../cases/imported-twin';
import { withLine } from './imported-case';

/**
 * While both bots are in the server, Porter records the other's actions from the audit log. If one of the user's
 * `history` is such a case of this action, it takes over what the other bot knows, and is returned. It keeps its number,
 * which the log has shown.
 */
export function completeAuditedCase(imported: Case, history: readonly Case[]): Case | undefined {
  const distance = ({ at }: Case): number => Math.abs(at - imported.at);
  // Only a case of the same moment counts, also for a timed ban that has been running since.
  const moment = { ...imported, endedAt: imported.at };
  const [audited] = history.filter((one) => isTwin(moment, one)).sort((one, other) => distance(one) - distance(other));
  if (!audited) return undefined;
  const { moderatorId, moderatorNames, reason, at, until, origin } = imported;
  if (moderatorId !== NO_MODERATOR && moderatorId !== audited.moderatorId)
    Object.assign(audited, { moderatorId, moderatorNames });
  // A moderator may have changed the reason in Porter, so it stays.
  const earlier = audited.reason !== reason && audited.reason;
  return Object.assign(audited, {
    reason: earlier ? withLine(reason, `Recorded here as: ${earlier}`) : reason,
    ...{ at, until: until ?? audited.until, origin },
  });
}
