import { column, defineTable, type Row } from '../database/table';

export const Jobs = defineTable(
  'job',
  {
    id: column.serial(),
    name: column.string(100),
    guildId: column.id().orNull(),
    userId: column.id().orNull(),
    /** Decides which process runs the job; see `shardKeyOf`. */
    shardKey: column.integer().orNull(),
    jobKey: column.string(200).orNull(),
    payload: column.text(),
    /** When the job is due or, while it runs, when its claim expires. Null once it has failed permanently. */
    runAt: column.integer().orNull(),
    claim: column.string(16).orNull(),
    failures: column.integer(),
    lastError: column.text().orNull(),
    updatedAt: column.integer(),
  },
  { indices: [['runAt'], ['name', 'jobKey'], ['guildId']] },
);

export type JobRow = Row<typeof Jobs>;
