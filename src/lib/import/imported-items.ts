import { column, defineTable } from '../database/table';

/** A hash of the key of each item that has been imported, so that a later import does not bring it back. */
export const ImportedItems = defineTable(
  'imported_item',
  { guildId: column.id(), keyHash: column.string(64) },
  { primary: ['guildId', 'keyHash'] },
);
