import { column, type Migration } from 'porterbot';

export const migrations: Migration[] = [
  async (schema) => {
    await schema.createTable(
      'moderation_case',
      {
        guildId: column.id(),
        number: column.integer(),
        action: column.string(10),
        userId: column.id().orNull(),
        userNames: column.json<string[]>(),
        moderatorId: column.id(),
        moderatorNames: column.json<string[]>(),
        reason: column.text().orNull(),
        detail: column.text().orNull(),
        at: column.integer(),
        until: column.integer().orNull(),
        endedAt: column.integer().orNull(),
      },
      { primary: ['guildId', 'number'], indices: [['userId', 'guildId'], ['moderatorId']] },
    );
    await schema.createTable(
      'moderation_log_queue',
      { id: column.serial(), guildId: column.id(), userId: column.id().orNull(), sealed: column.text() },
      { indices: [['guildId']] },
    );
  },
  async (schema) => {
    await schema.addColumn('moderation_case', 'auditId', column.id().orNull());
    await schema.createTable(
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
    await schema.createTable(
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
    await schema.createTable(
      'moderation_audit_cursor',
      { guildId: column.id(), entryId: column.id() },
      { primary: ['guildId'] },
    );
  },
  (schema) => schema.addColumn('moderation_case', 'origin', column.json().orNull()),
];
