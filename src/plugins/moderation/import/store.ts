import { plural, type ImportPlan, type Transaction } from 'porterbot';
import { ENDS, type Case } from '../cases/case';
import { liftBan } from '../cases/timed-ban';
import { settings } from '../settings';
import { Cases } from '../tables';
import { completeAuditedCase } from './audited';
import { groupByUser, utc, withLine, type ImportedCase } from './imported-case';
import { endReplacedCases } from './timeline';

const KIND = 'Cases and warnings';

const labelOf = ({ number, action }: Case): string => `${number} (${action})`;

/** Numbers the new cases. Each keeps its own number if that is free, and the others go on from the highest. */
function numberCases(fresh: readonly Case[], stored: readonly Case[], plan: ImportPlan): void {
  const used = new Set(stored.map(({ number }) => number));
  const unnumbered: Case[] = [];
  for (const found of fresh) {
    if (found.number === 0 || used.has(found.number)) unnumbered.push(found);
    else used.add(found.number);
  }
  let highest = [...used].reduce((most, number) => Math.max(most, number), 0);
  const moved = unnumbered.filter(({ number }) => number > 0).length;
  for (const found of unnumbered) found.number = ++highest;
  if (moved === 0) return;
  plan.note(`The number of ${plural(moved, 'case')} is taken here. Each gets a new one, and shows its old one.`);
}

/** Adds to a case what the other bot has learnt since it was imported, and says what that is. */
function update(stored: Case, { reason, notes = [], endedAt, until, isRunning, origin }: ImportedCase): string[] {
  const news: string[] = [];
  const { reasonHash } = stored.origin!;
  if (reasonHash && origin.reasonHash && reasonHash !== origin.reasonHash) {
    stored.reason = withLine(stored.reason, `Changed in ${origin.bot} to: ${reason ?? 'no reason'}`);
    stored.origin!.reasonHash = origin.reasonHash;
    news.push('a new reason');
  }
  for (const { key, text } of notes.filter(({ key }) => !stored.origin!.keys.includes(key))) {
    stored.reason = withLine(stored.reason, text);
    stored.origin!.keys.push(key);
    news.push('a note');
  }
  if (stored.endedAt !== null) return news;
  if (endedAt !== null) {
    stored.endedAt = endedAt;
    news.push('its pardon');
  } else if (
    stored.action === 'ban' &&
    origin.bot === 'Red' &&
    stored.until !== until &&
    (isRunning || until === null)
  ) {
    stored.until = until;
    news.push('a change of its end');
  }
  return news;
}

function toCase(guildId: string, imported: ImportedCase): Case {
  const { action, userId, userNames, moderatorId, moderatorNames, at, endedAt, origin, notes = [] } = imported;
  const { warningsLapse } = settings.get(guildId);
  return {
    ...{ guildId, action, userId, userNames, moderatorId, moderatorNames, at, endedAt },
    number: origin.number ?? 0,
    reason: notes.reduce<string | null>((reason, { text }) => withLine(reason, text), imported.reason),
    detail: null,
    until: action === 'warn' && warningsLapse ? at + warningsLapse : imported.until,
    origin: { ...origin, keys: [...origin.keys, ...notes.map(({ key }) => key)] },
  };
}

/** Schedules the end of a ban that is new or has a new end, or says why it will not end. */
async function followBan(tx: Transaction, found: Case, isRunning: boolean, plan: ImportPlan): Promise<void> {
  const { guildId, number, until, endedAt } = found;
  const userId = found.userId!;
  const item = `the timed ban of the user ${userId}`;
  if (endedAt !== null) {
    if (isRunning) plan.leaveOut(item, 'Porter has a later ban or unban of that user on record.');
  } else if (until === null) await liftBan.cancel(tx, { guildId, key: userId });
  else if (isRunning) {
    await liftBan.enqueue(tx, { userId, number, isImported: true }, { guildId, key: userId, at: until });
    plan.add(
      'Running timed bans',
      `${userId} ${until > Date.now() ? `until ${utc(until)}` : '(overdue, so it ends at once)'}`,
    );
  } else if (until > Date.now()) {
    plan.leaveOut(
      `the end of case ${number}, a ban of the user ${userId} until ${utc(until)}`,
      'Unban them by hand then.',
    );
  }
}

/** Stores another bot's cases. Nothing is logged, nobody is told, and no rule for warnings runs. */
export async function storeCases(tx: Transaction, cases: readonly ImportedCase[], plan: ImportPlan): Promise<void> {
  const { guildId } = plan;
  const stored = await tx.table(Cases).findBy({ guildId });
  const keysOf = ({ origin }: Pick<Case, 'origin'>): string[] =>
    origin?.keys.map((key) => `${origin.bot}:${key}`) ?? [];
  const byKey = new Map(stored.flatMap((found) => keysOf(found).map((key) => [key, found] as const)));
  const [fresh, changed] = [new Set<Case>(), new Set<Case>()];
  const running = new Set<Case>();
  const audited = groupByUser(stored.filter(({ auditId }) => auditId));

  for (const imported of cases.toSorted((one, other) => one.at - other.at)) {
    const known = keysOf(imported)
      .map((key) => byKey.get(key))
      .find((found) => found?.userId === imported.userId);
    const draft = known ?? toCase(guildId, imported);
    const twin = known ? undefined : completeAuditedCase(draft, audited.get(imported.userId) ?? []);
    const found = twin ?? draft;
    const news = known ? update(known, imported) : [];
    if (imported.isRunning) {
      running.add(found);
      found.origin!.runningAt ??= Date.now();
    }
    if (twin) {
      changed.add(twin);
      plan.add('Cases that complete one from the audit log', labelOf(twin));
    } else if (!known) fresh.add(found);
    else if (news.length === 0) plan.keep(KIND, labelOf(known));
    else {
      changed.add(known);
      plan.add('Additions to imported cases', `${known.number} (${news.join(', ')})`);
    }
  }
  numberCases([...fresh], stored, plan);
  for (const found of fresh) plan.add(KIND, labelOf(found));

  const bans = [...fresh, ...changed].filter(({ action }) => action === 'ban');
  const affected = new Set([...fresh, ...changed].map(({ userId }) => userId));
  const sanctions = [...stored, ...fresh].filter(({ action, userId }) => ENDS[action] && affected.has(userId));
  for (const found of [...groupByUser(sanctions).values()].flatMap(endReplacedCases)) {
    if (fresh.has(found)) continue;
    changed.add(found);
    const hadTimer = found.action === 'ban' && (await liftBan.cancel(tx, { guildId, key: found.userId! }));
    if (hadTimer) plan.note(`A later imported case lifts or replaces the timed ban of case ${found.number}.`);
  }

  await tx.insertAll(Cases, fresh);
  for (const { number, moderatorId, moderatorNames, reason, at, until, endedAt, origin } of changed)
    await tx
      .table(Cases)
      .update({ guildId, number }, { moderatorId, moderatorNames, reason, at, until, endedAt, origin });
  for (const found of bans)
    if (found.until !== null || changed.has(found)) await followBan(tx, found, running.has(found), plan);
}
