import { column, type Migration } from 'porterbot';
import { createHitTable } from './hits/tables';
import { createRaidTables } from './raids/tables';

export const migrations: Migration[] = [
  (schema) =>
    schema.createTable(
      'automod_word',
      { id: column.serial(), guildId: column.id(), pattern: column.text() },
      { indices: [['guildId']] },
    ),
  createRaidTables,
  createHitTable,
];
