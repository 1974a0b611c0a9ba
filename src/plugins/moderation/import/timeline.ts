import { MINUTE } from 'porterbot/logic';
import { ENDS, type Case } from '../cases/case';

/**
 * Whether the audit log's case is of the imported ban, as when both bots were in the server. Discord cannot ban someone
 * twice, so with no unban on record between them, it is the ban that the other bot is about to lift.
 */
function isSameBan(imported: Case, audited: Case, running: ReadonlySet<Case>): boolean {
  if (!imported.origin || !audited.auditId || imported.action !== 'ban' || audited.action !== 'ban') return false;
  return Math.abs(audited.at - imported.at) < MINUTE || (running.has(imported) && audited.at > imported.at);
}

/**
 * Ends each of one user's bans and mutes where a later case lifts or replaces it, so that at most one ban stays open.
 * Returns the cases that it changed.
 */
export function endReplacedCases(history: readonly Case[], running: ReadonlySet<Case>): Case[] {
  const changed: Case[] = [];
  function end(found: Case, at: number): void {
    if (found.endedAt !== null || (found.action === 'mute' && found.until !== null && found.until <= at)) return;
    found.endedAt = at;
    changed.push(found);
  }

  /** Of two cases of one ban, the imported one stays open, since it has the moderator and the term. */
  function merge(imported: Case, audited: Case): Case {
    if (audited.endedAt !== null) end(imported, audited.endedAt);
    end(audited, audited.at);
    return imported;
  }

  const inOrder = history
    // An earlier import has merged these.
    .filter(({ auditId, at, endedAt }) => !auditId || endedAt !== at)
    .sort((one, other) => one.at - other.at || one.number - other.number);
  for (const kind of ['ban', 'mute']) {
    let current: Case | undefined;
    for (const next of inOrder.filter(({ action }) => ENDS[action] === kind)) {
      if (current && isSameBan(current, next, running)) current = merge(current, next);
      else if (current && isSameBan(next, current, running)) current = merge(next, current);
      else {
        if (current) end(current, next.at);
        current = next.action === kind ? next : undefined;
      }
    }
  }
  return changed;
}
