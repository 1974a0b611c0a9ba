import { column, defineTable, type Migration } from 'porterbot';
import type { OverwriteChange } from './overwrites';

/** Who joined in each burst, so that its alert's button works after a restart. */
export const RaidMembers = defineTable(
  'automod_raid_member',
  {
    id: column.serial(),
    guildId: column.id(),
    raidId: column.string(40),
    userId: column.id(),
    joinedAt: column.integer(),
  },
  { indices: [['guildId', 'raidId'], ['userId']] },
);

/** A channel in a lockdown. The row is stored before the channel is changed, and deleted once it is restored. */
export const LockedChannels = defineTable(
  'automod_locked_channel',
  {
    guildId: column.id(),
    channelId: column.id(),
    state: column.string<'closing' | 'closed' | 'opening'>(10),
    changes: column.json<OverwriteChange[]>(),
  },
  { primary: ['guildId', 'channelId'] },
);

export const createRaidTables: Migration = async (schema) => {
  await schema.createTable(
    'automod_raid_member',
    {
      id: column.serial(),
      guildId: column.id(),
      raidId: column.string(40),
      userId: column.id(),
      joinedAt: column.integer(),
    },
    { indices: [['guildId', 'raidId'], ['userId']] },
  );
  await schema.createTable(
    'automod_locked_channel',
    { guildId: column.id(), channelId: column.id(), state: column.string(10), changes: column.json() },
    { primary: ['guildId', 'channelId'] },
  );
};
