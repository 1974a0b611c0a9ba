import { column, database, defineTable, type Migration, type PrivacyHooks } from 'porterbot';

/** The reactions whose role has been given. Without this table, each start would give back roles that moderators took. */
export const ReactionGrants = defineTable(
  'roles_honoured',
  {
    guildId: column.id(),
    messageId: column.id(),
    emojiKey: column.string(64),
    userId: column.id(),
    at: column.integer(),
  },
  { primary: ['guildId', 'messageId', 'userId', 'emojiKey'], indices: [['userId']] },
);

export const migrations: Migration[] = [
  (schema) =>
    schema.createTable(
      'roles_honoured',
      {
        guildId: column.id(),
        messageId: column.id(),
        emojiKey: column.string(64),
        userId: column.id(),
        at: column.integer(),
      },
      { primary: ['guildId', 'messageId', 'userId', 'emojiKey'], indices: [['userId']] },
    ),
];

export const privacy: PrivacyHooks = {
  export: async (userId) =>
    (await database.read(ReactionGrants).findBy({ userId })).map(({ guildId, messageId, emojiKey, at }) => ({
      guildId,
      messageId,
      emoji: emojiKey,
      at: new Date(at).toISOString(),
    })),

  async erase(userId) {
    const { affected } = await database.write(null, (tx) => tx.table(ReactionGrants).delete({ userId }));
    if (affected) return 'Your reactions and roles are kept by Discord. I note a reaction again unless you remove it.';
  },
};
