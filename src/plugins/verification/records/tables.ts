import { column, database, defineTable, secrets, type Row, type Transaction } from 'porterbot';
import type { Address } from '../address';

/** How a proof was made: by a mailed code, by signing in, by an admin, copied from another server, or in another bot. */
export type Method = 'mail' | 'sign-on' | 'hand' | 'shared' | 'imported';
/** `held` is for the addresses that a member proved in another bot, beside the one of their proof. */
export type ListName = 'allowed' | 'barred' | 'banned' | 'held';

/** A member who is verified. It outlasts their leaving. */
export const Proofs = defineTable(
  'verification_proof',
  {
    guildId: column.id(),
    userId: column.id(),
    method: column.string<Method>(10),
    addressHash: column.string(64).orNull(),
    domain: column.string(253).orNull(),
    provedAt: column.integer(),
    reminded: column.boolean(),
    /** The roles that were given for it, so that they can be taken even after the settings change. */
    roleIds: column.json<string[]>(),
    grantedBy: column.id().orNull(),
    reason: column.text().orNull(),
    /** The account at the sign-on provider, which stays the same when its address changes. */
    subjectHash: column.string(64).orNull(),
    /** The values that carry a role here and that the provider named, such as `groups=staff`. */
    claims: column.json<string[]>().orNull(),
  },
  {
    primary: ['guildId', 'userId'],
    unique: [
      ['guildId', 'addressHash'],
      ['guildId', 'subjectHash'],
    ],
    indices: [['userId'], ['guildId', 'provedAt']],
  },
);
export type Proof = Row<typeof Proofs>;

/** A code that waits to be typed. */
export const Attempts = defineTable(
  'verification_attempt',
  {
    guildId: column.id(),
    userId: column.id(),
    addressHash: column.string(64),
    domain: column.string(253),
    codeHash: column.string(64),
    expiresAt: column.integer(),
    guesses: column.integer(),
    mail: column.string<'queued' | 'sent' | 'failed'>(10),
  },
  { primary: ['guildId', 'userId'] },
);

/** A sign-on link that waits to be used. */
export const SignIns = defineTable(
  'verification_sign_in',
  {
    guildId: column.id(),
    userId: column.id(),
    linkHash: column.string(64),
    /** The browser that has gone to a provider with it. */
    visitHash: column.string(64).orNull(),
    expiresAt: column.integer(),
  },
  { primary: ['guildId', 'userId'], indices: [['linkHash'], ['visitHash']] },
);

/** A member whose proof has run out, and the role that they got in its place. It outlasts their leaving. */
export const Alumni = defineTable(
  'verification_alumnus',
  { guildId: column.id(), userId: column.id(), roleId: column.id(), since: column.integer() },
  { primary: ['guildId', 'userId'], indices: [['userId']] },
);

/** The server that a member's DMs are about. */
export const DmServers = defineTable(
  'verification_focus',
  { userId: column.id(), guildId: column.id() },
  { primary: ['userId'] },
);

/** Members whose roles wait for them to pass screening, or to get the guest role. */
export const Waiting = defineTable(
  'verification_waiting',
  { guildId: column.id(), userId: column.id() },
  { primary: ['guildId', 'userId'] },
);

export const Listed = defineTable(
  'verification_listed',
  {
    guildId: column.id(),
    list: column.string<ListName>(10),
    addressHash: column.string(64),
    /** The account that is banned or holds the address, by which the row is found. */
    holderHash: column.string(64).orNull(),
    /** A banned member's account at the sign-on provider. */
    subjectHash: column.string(64).orNull(),
  },
  { primary: ['guildId', 'list', 'addressHash'], indices: [['holderHash']] },
);

/** Mails that count towards a limit. They name no server and no user, so erasing either resets nothing. */
export const SentMails = defineTable(
  'verification_sending',
  { id: column.serial(), partyHash: column.string(64), sentAt: column.integer() },
  { indices: [['partyHash']] },
);

export const Failures = defineTable(
  'verification_failure',
  { id: column.serial(), guildId: column.id(), reason: column.text(), failedAt: column.integer() },
  { indices: [['guildId']] },
);

export const tables = [Proofs, Attempts, SignIns, Alumni, DmServers, Waiting, Listed, SentMails, Failures];

/** A member of a server. */
export type MemberKey = Pick<Proof, 'guildId' | 'userId'>;

export const hashAddress = ({ identity }: Pick<Address, 'identity'>): string =>
  secrets.hash('verification.address', identity);
export const hashSubject = (subject: string): string => secrets.hash('verification.subject', subject);
export const hashUser = (userId: string): string => secrets.hash('verification.user', userId);

/** Limits and shared proofs reach across servers, so all of the plugin's records change under one lock. */
export const write = <T>(work: (tx: Transaction) => Promise<T>): Promise<T> => database.write('verification', work);
