import { column, defineTable, type Migration } from 'porterbot';
import type { Response } from '../actions';
import type { RuleName } from '../post';

/** What automod found and did in one incident. It holds nothing that the member wrote. */
export interface HitDetails extends Response {
  rules: RuleName[];
  isWatching: boolean;
  channelIds: string[];
  messages: number;
  caseNumber?: number;
  /** Set if the sanction or a deletion failed. */
  hasFailed: boolean;
}

/** Automod's recent incidents, for the console. */
export const Hits = defineTable(
  'automod_hit',
  { guildId: column.id(), at: column.integer(), userId: column.id(), details: column.json<HitDetails>() },
  { primary: ['guildId', 'at', 'userId'], indices: [['userId']] },
);

export const createHitTable: Migration = (schema) =>
  schema.createTable(
    'automod_hit',
    { guildId: column.id(), at: column.integer(), userId: column.id(), details: column.json() },
    { primary: ['guildId', 'at', 'userId'], indices: [['userId']] },
  );
