import { database, plural, secrets, type PrivacyHooks } from 'porterbot';
import type { Case } from './cases/case';
import { findEvidence } from './cases/evidence';
import { CaseEvidence, Cases, Incidents, LogQueue } from './tables';

const dateOf = (at: number | null): string | null => (at === null ? null : new Date(at).toISOString());

function exported(
  { guildId, number, action, reason, detail, at, until, endedAt, auditId, origin }: Case,
  names: string[],
): object {
  const dates = { at: dateOf(at), until: dateOf(until), endedAt: dateOf(endedAt) };
  return { guildId, number, action, names, reason, detail, auditId, origin, ...dates };
}

export const privacy: PrivacyHooks = {
  async export(userId) {
    const order = { guildId: 'ASC', number: 'ASC' } as const;
    const about = await database.read(Cases).find({ where: { userId }, order });
    const made = await database.read(Cases).find({ where: { moderatorId: userId }, order });
    const waiting = await database.read(LogQueue).find({ where: { userId }, order: { id: 'ASC' } });
    const evidence = await findEvidence({ authorId: userId });
    const incidents = await database.read(Incidents).findBy({ userId });
    if ([about, made, waiting, evidence, incidents].every(({ length }) => length === 0)) return undefined;
    // Each list leaves out the other person, whose data that is.
    return {
      cases: about.map((found) => exported(found, found.userNames)),
      casesAsModerator: made.map((found) => exported(found, found.moderatorNames)),
      evidence: evidence.map(({ guildId, number, channelId, texts }) => ({ guildId, case: number, channelId, texts })),
      incidents: incidents.map(({ guildId, incidentKey, severity, number, failure, messageId, until, sealed }) => ({
        guildId,
        key: incidentKey,
        severity,
        case: number,
        failure,
        logMessageId: messageId,
        until: dateOf(until),
        evidence: sealed && (JSON.parse(secrets.decrypt(sealed)) as unknown),
      })),
      logEntriesWaiting: waiting.length,
      logEntries: waiting.map(({ guildId, sealed }) => ({
        guildId,
        entry: JSON.parse(secrets.decrypt(sealed)) as unknown,
      })),
    };
  },

  erase: (userId) =>
    database.write(null, async (tx) => {
      await tx.table(LogQueue).delete({ userId });
      await tx.table(CaseEvidence).delete({ authorId: userId });
      await tx.table(Incidents).delete({ userId });
      await tx.table(Cases).update({ userId }, { userNames: [] });
      await tx.table(Cases).update({ moderatorId: userId }, { moderatorNames: [] });
      const kept = await tx.table(Cases).countBy([{ userId }, { moderatorId: userId }]);
      if (kept === 0) return undefined;
      return `I kept ${plural(kept, 'moderation case')} with your id but without your name, since servers need them to uphold their rules.`;
    }),
};
