import { column, defineTable, type Row } from '../database/table';
import { DAY } from '../text/duration';

/** The console's sign-in links and sessions. A token itself is never stored. */
export const ConsoleTokens = defineTable(
  'console_token',
  {
    hash: column.string(64),
    kind: column.string<'link' | 'session'>(10),
    guildId: column.id(),
    userId: column.id(),
    createdAt: column.integer(),
  },
  { primary: ['hash'], indices: [['userId']] },
);

export type ConsoleToken = Row<typeof ConsoleTokens>;

/** The age at which a row is erased. Its token has stopped working long before. */
export const CONSOLE_TOKEN_RETENTION = DAY / 2;
