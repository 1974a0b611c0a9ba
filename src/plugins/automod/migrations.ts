import { column, type Migration } from 'porterbot';

export const migrations: Migration[] = [
  (schema) =>
    schema.createTable(
      'automod_word',
      { id: column.serial(), guildId: column.id(), pattern: column.text() },
      { indices: [['guildId']] },
    ),
];
