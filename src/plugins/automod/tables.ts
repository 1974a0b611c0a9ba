import { column, defineTable } from 'porterbot';

export const Words = defineTable(
  'automod_word',
  { id: column.serial(), guildId: column.id(), pattern: column.text() },
  { indices: [['guildId']] },
);
