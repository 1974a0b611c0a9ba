import { ENDS, type Case } from '../cases/case';
import { isTwin } from '../cases/imported-twin';

const isSameBan = (imported: Case, audited: Case): boolean => imported.action === 'ban' && isTwin(imported, audited);

/**
 * Ends each of one user's bans and mutes where a later case lifts or replaces it, so that at most one ban stays open.
 * Returns the cases that it changed.
 */
export function endReplacedCases(history: readonly Case[]): Case[] {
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
      if (current && isSameBan(current, next)) current = merge(current, next);
      else if (current && isSameBan(next, current)) current = merge(next, current);
      else {
        if (current) end(current, next.at);
        current = next.action === kind ? next : undefined;
      }
    }
  }
  return changed;
}
