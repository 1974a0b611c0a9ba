import { column, type Migration } from 'porterbot';

export const migrations: Migration[] = [
  async (schema) => {
    await schema.createTable(
      'verification_proof',
      {
        guildId: column.id(),
        userId: column.id(),
        method: column.string(10),
        addressHash: column.string(64).orNull(),
        domain: column.string(253).orNull(),
        provedAt: column.integer(),
        reminded: column.boolean(),
        roleIds: column.json(),
        grantedBy: column.id().orNull(),
        reason: column.text().orNull(),
      },
      {
        primary: ['guildId', 'userId'],
        unique: [['guildId', 'addressHash']],
        indices: [['userId'], ['guildId', 'provedAt']],
      },
    );
    await schema.createTable(
      'verification_attempt',
      {
        guildId: column.id(),
        userId: column.id(),
        addressHash: column.string(64),
        domain: column.string(253),
        codeHash: column.string(64),
        expiresAt: column.integer(),
        guesses: column.integer(),
        mail: column.string(10),
      },
      { primary: ['guildId', 'userId'] },
    );
    await schema.createTable(
      'verification_focus',
      { userId: column.id(), guildId: column.id() },
      { primary: ['userId'] },
    );
    await schema.createTable(
      'verification_waiting',
      { guildId: column.id(), userId: column.id() },
      { primary: ['guildId', 'userId'] },
    );
    await schema.createTable(
      'verification_listed',
      {
        guildId: column.id(),
        list: column.string(10),
        addressHash: column.string(64),
        holderHash: column.string(64).orNull(),
      },
      { primary: ['guildId', 'list', 'addressHash'], indices: [['holderHash']] },
    );
    await schema.createTable(
      'verification_sending',
      { id: column.serial(), partyHash: column.string(64), sentAt: column.integer() },
      { indices: [['partyHash']] },
    );
    await schema.createTable(
      'verification_failure',
      { id: column.serial(), guildId: column.id(), reason: column.text(), failedAt: column.integer() },
      { indices: [['guildId']] },
    );
  },
  async (schema) => {
    await schema.addColumn('verification_proof', 'subjectHash', column.string(64).orNull());
    await schema.addColumn('verification_proof', 'claims', column.json().orNull());
    await schema.addIndices('verification_proof', { unique: [['guildId', 'subjectHash']] });
    await schema.addColumn('verification_listed', 'subjectHash', column.string(64).orNull());
    await schema.createTable(
      'verification_sign_in',
      {
        guildId: column.id(),
        userId: column.id(),
        linkHash: column.string(64),
        visitHash: column.string(64).orNull(),
        expiresAt: column.integer(),
      },
      { primary: ['guildId', 'userId'], indices: [['linkHash'], ['visitHash']] },
    );
    await schema.createTable(
      'verification_alumnus',
      { guildId: column.id(), userId: column.id(), roleId: column.id(), since: column.integer() },
      { primary: ['guildId', 'userId'], indices: [['userId']] },
    );
  },
];
