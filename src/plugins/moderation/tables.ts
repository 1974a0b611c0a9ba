import { column, defineTable } from 'porterbot';
import type { Action, CaseOrigin } from './cases/case';

/** A row is a `Case`. None is deleted, so a number is never used twice. */
export const Cases = defineTable(
  'moderation_case',
  {
    guildId: column.id(),
    number: column.integer(),
    action: column.string<Action>(10),
    userId: column.id().orNull(),
    userNames: column.json<string[]>(),
    moderatorId: column.id(),
    moderatorNames: column.json<string[]>(),
    reason: column.text().orNull(),
    detail: column.text().orNull(),
    at: column.integer(),
    until: column.integer().orNull(),
    endedAt: column.integer().orNull(),
    auditId: column.id().orNull(),
    origin: column.json<CaseOrigin>().orNull(),
  },
  { primary: ['guildId', 'number'], indices: [['userId', 'guildId'], ['moderatorId']] },
);

/** Log entries that wait to be posted. They hold members' messages, so they are encrypted. */
export const LogQueue = defineTable(
  'moderation_log_queue',
  { id: column.serial(), guildId: column.id(), userId: column.id().orNull(), sealed: column.text() },
  { indices: [['guildId']] },
);

/** What was written in a channel, kept with the case of that number. `sealed` holds the texts by title, encrypted. */
export const CaseEvidence = defineTable(
  'moderation_evidence',
  {
    id: column.serial(),
    guildId: column.id(),
    number: column.integer(),
    authorId: column.id().orNull(),
    channelId: column.id(),
    sealed: column.text(),
  },
  { indices: [['guildId', 'number'], ['authorId']] },
);

/**
 * Incidents that have been dealt with, and until when a repeat counts as the same one. `number` is its case, `failure`
 * why it has none, and `messageId` its log entry. `sealed` holds a reported message, encrypted.
 */
export const Incidents = defineTable(
  'moderation_incident',
  {
    guildId: column.id(),
    incidentKey: column.string(200),
    userId: column.id().orNull(),
    severity: column.integer(),
    number: column.integer().orNull(),
    failure: column.text().orNull(),
    messageId: column.id().orNull(),
    until: column.integer(),
    sealed: column.text().orNull(),
  },
  { primary: ['guildId', 'incidentKey'] },
);

/** The last entry of each server's audit log that has been read. */
export const AuditCursors = defineTable(
  'moderation_audit_cursor',
  { guildId: column.id(), entryId: column.id() },
  { primary: ['guildId'] },
);
