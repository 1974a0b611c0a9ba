import { column, defineTable, type Migration } from 'porterbot';
import type { ResponseKind } from './entry';
import type { Mode } from './modes';

/** Stands in place of a server's id for the owners' bank. */
export const SHARED = 'shared';

export const Responses = defineTable(
  'sass_response',
  {
    guildId: column.id(),
    place: column.integer(),
    keyword: column.text(),
    kind: column.string<ResponseKind>(10),
    text: column.text(),
    /** Null for an ordinary keyword. */
    mode: column.string<Mode>(10).orNull(),
    image: column.string(80).orNull(),
    /** Not set for a reply that was written when `{user}` was the only placeholder. */
    hasPlaceholders: column.boolean().orNull(),
  },
  { primary: ['guildId', 'place'] },
);

export const StoredImages = defineTable(
  'sass_image',
  { guildId: column.id(), id: column.string(80), size: column.integer(), data: column.text() },
  { primary: ['guildId', 'id'] },
);

/** A bank gets a new revision with every change, so a process can tell whether its copy is current. */
export const Revisions = defineTable(
  'sass_revision',
  { guildId: column.id(), revision: column.string(36), hasCommands: column.boolean().orNull() },
  { primary: ['guildId'] },
);

export const migrations: Migration[] = [
  async (schema) => {
    await schema.createTable(
      'sass_response',
      {
        guildId: column.id(),
        place: column.integer(),
        keyword: column.text(),
        kind: column.string(10),
        text: column.text(),
      },
      { primary: ['guildId', 'place'] },
    );
    await schema.createTable(
      'sass_revision',
      { guildId: column.id(), revision: column.string(36) },
      { primary: ['guildId'] },
    );
  },
  async (schema) => {
    await schema.addColumn('sass_response', 'mode', column.string(10).orNull());
    await schema.addColumn('sass_response', 'image', column.string(80).orNull());
    await schema.addColumn('sass_revision', 'hasCommands', column.boolean().orNull());
    await schema.createTable(
      'sass_image',
      { guildId: column.id(), id: column.string(80), size: column.integer(), data: column.text() },
      { primary: ['guildId', 'id'] },
    );
  },
  (schema) => schema.addColumn('sass_response', 'hasPlaceholders', column.boolean().orNull()),
];
