import type { Migration } from './lib/database/migration';
import { column } from './lib/database/table';

/** The history of the core's tables. A released step is never edited: a change is a new step at the end. */
export const migrations: Migration[] = [
  async (schema) => {
    await schema.createTable('meta', { name: column.string(50), value: column.text() }, { primary: ['name'] });
    await schema.createTable(
      'signal_state',
      { name: column.string(100), subject: column.string(200), revision: column.integer() },
      { primary: ['name', 'subject'], indices: [['revision']] },
    );
    await schema.runner.query("REPLACE INTO signal_state (name, subject, revision) VALUES ('', '', 0)");
    await schema.createTable(
      'settings',
      { guildId: column.id(), name: column.string(100), value: column.json() },
      { primary: ['guildId', 'name'] },
    );
    await schema.createTable(
      'server',
      { guildId: column.id(), removedAt: column.integer().orNull() },
      { primary: ['guildId'] },
    );
    await schema.createTable(
      'notice',
      { guildId: column.id(), subject: column.string(200), sentAt: column.integer() },
      { primary: ['guildId', 'subject'] },
    );
    await schema.createTable(
      'job',
      {
        id: column.serial(),
        name: column.string(100),
        guildId: column.id().orNull(),
        userId: column.id().orNull(),
        shardKey: column.integer().orNull(),
        jobKey: column.string(200).orNull(),
        payload: column.text(),
        runAt: column.integer().orNull(),
        claim: column.string(16).orNull(),
        failures: column.integer(),
        lastError: column.text().orNull(),
        updatedAt: column.integer(),
      },
      { indices: [['runAt'], ['name', 'jobKey'], ['guildId']] },
    );
    await schema.createTable(
      'access_log',
      {
        id: column.serial(),
        guildId: column.id(),
        userId: column.id(),
        channelId: column.id().orNull(),
        command: column.string(100),
        refusal: column.text().orNull(),
        at: column.integer(),
      },
      { indices: [['guildId', 'id'], ['userId'], ['at']] },
    );
  },
  (schema) =>
    schema.createTable(
      'settings_history',
      {
        guildId: column.id(),
        number: column.integer(),
        userId: column.id().orNull(),
        way: column.string(100).orNull(),
        differences: column.json(),
        undoes: column.integer().orNull(),
        isUndone: column.boolean(),
        at: column.integer(),
      },
      { primary: ['guildId', 'number'], indices: [['userId'], ['at']] },
    ),
  (schema) =>
    schema.createTable(
      'imported_item',
      { guildId: column.id(), keyHash: column.string(64) },
      { primary: ['guildId', 'keyHash'] },
    ),
  (schema) =>
    schema.createTable(
      'console_token',
      {
        hash: column.string(64),
        kind: column.string(10),
        guildId: column.id(),
        userId: column.id(),
        createdAt: column.integer(),
      },
      { primary: ['hash'], indices: [['userId']] },
    ),
];
