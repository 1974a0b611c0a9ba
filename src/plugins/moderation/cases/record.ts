import { database, UserError, type Incident, type Transaction } from 'porterbot';
import { IsNull, MoreThan } from 'typeorm';
import { releaseSanctioned } from '../incidents/claims';
import type { Entry } from '../log/entry';
import { entryWithEvidence } from '../log/evidence-entry';
import { queueEntry } from '../log/queue';
import { CaseEvidence, Cases, Incidents } from '../tables';
import { ENDS, isActive, type Action, type Case, type CaseDraft } from './case';
import { storeEvidence, type PreparedEvidence } from './evidence';
import { describeCase } from './format';
import { undoButtonsOf } from './undo-button';

const REASON_IN_INCIDENT = 300;

/** What goes with a case into storage and the log. It is plain data, so that a job can hold it. */
export interface CaseExtras {
  files?: Entry['files'];
  evidence?: PreparedEvidence[];
  /** For a case that a plugin made: what its entry starts with, and its buttons. */
  incident?: Pick<Incident, 'key' | 'text' | 'buttons'> &
    Pick<Entry, 'update'> & {
      /** The number of the incident's note, which this case takes over. */
      replacesNote?: number;
    };
}

/** Ends the user's ban or mute. A mute that ran out ended by itself, but a ban lasts until somebody lifts it. */
export async function endCases(
  tx: Transaction,
  guildId: string,
  userId: string,
  action: Action,
  endedAt = Date.now(),
): Promise<void> {
  const open = { guildId, userId, action, endedAt: IsNull() };
  await tx.table(Cases).update(action === 'mute' ? { ...open, until: MoreThan(endedAt) } : open, { endedAt });
}

export function caseEntry(recorded: Case, { files, evidence = [], incident }: CaseExtras): Entry {
  const { at } = recorded;
  if (!incident) return { files, ...entryWithEvidence('case', describeCase(recorded, at), at, evidence) };
  const { text, buttons = [], key, update } = incident;
  return {
    ...entryWithEvidence('case', `${text}\n\n${describeCase(recorded, at, REASON_IN_INCIDENT)}`, at, evidence),
    buttons: [...undoButtonsOf(recorded), ...buttons],
    incidentKey: key,
    update,
  };
}

async function nextNumber(tx: Transaction, guildId: string): Promise<number> {
  const last = await tx.table(Cases).findOne({ where: { guildId }, order: { number: 'DESC' } });
  return (last?.number ?? 0) + 1;
}

/** Stores a case with its evidence, and queues its log entry. `tx` holds the server's lock. */
export async function insertCase(tx: Transaction, draft: Omit<Case, 'number'>, extras: CaseExtras = {}): Promise<Case> {
  const { guildId, userId } = draft;
  const { evidence = [], incident } = extras;
  const number = incident?.replacesNote ?? (await nextNumber(tx, guildId));
  if (incident?.replacesNote) {
    await tx.table(Cases).delete({ guildId, number });
    if (evidence.length > 0) await tx.table(CaseEvidence).delete({ guildId, number });
  }
  const recorded = { ...draft, number };
  await tx.insertAll(Cases, [recorded]);
  await storeEvidence(tx, recorded, evidence);
  if (incident) await tx.table(Incidents).update({ guildId, incidentKey: incident.key }, { number });
  const quoted = evidence[0] && (evidence[0].authorId ?? userId);
  await queueEntry(tx, guildId, caseEntry(recorded, extras), quoted ?? undefined);
  return recorded;
}

/** Records the user's latest case, which ends the ban or the mute that it replaces or lifts. */
export async function recordCase(tx: Transaction, draft: CaseDraft, extras?: CaseExtras): Promise<Case> {
  const { guildId, userId, action, auditId, at } = draft;
  const ended = ENDS[action];
  if (ended && userId) {
    await endCases(tx, guildId, userId, ended, auditId ? at : Date.now());
    if (ended !== action) await releaseSanctioned(tx, guildId, userId);
  }
  return insertCase(tx, { ...draft, endedAt: null }, extras);
}

export async function findCase(guildId: string, number: number, tx?: Transaction): Promise<Case> {
  const found = await (tx?.table(Cases) ?? database.read(Cases)).findOneBy({ guildId, number });
  if (!found) throw new UserError(`There is no case ${number}. \`cases\` lists them.`);
  return found;
}

export const openBanOf = (guildId: string, userId: string): Promise<Case | null> =>
  database.read(Cases).findOneBy({ guildId, userId, action: 'ban', endedAt: IsNull() });

export const standingMuteOf = (guildId: string, userId: string): Promise<Case | null> =>
  database.read(Cases).findOneBy({ guildId, userId, action: 'mute', endedAt: IsNull(), until: MoreThan(Date.now()) });

export async function standingWarnings(guildId: string, userId: string): Promise<number> {
  const warnings = await database.read(Cases).findBy({ guildId, userId, action: 'warn' });
  return warnings.filter((warning) => isActive(warning, Date.now())).length;
}
