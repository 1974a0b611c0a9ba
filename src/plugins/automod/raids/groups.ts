import { cautiousNow, database, DAY, defineJob, HOUR, type PrivacyHooks, type Row } from 'porterbot';
import { LessThan } from 'typeorm';
import { RaidDetector } from './detector';
import { RaidMembers } from './tables';

export const GROUP_LIFETIME = 7 * DAY;

const detectors = new Map<string, RaidDetector>();

export function detectorFor(guildId: string): RaidDetector {
  const detector = detectors.get(guildId) ?? new RaidDetector();
  detectors.set(guildId, detector);
  return detector;
}

/** The members of a raid, each once, in the order of their joining. */
export async function groupOf(guildId: string, raidId: string): Promise<Row<typeof RaidMembers>[]> {
  const rows = await database
    .read(RaidMembers)
    .find({ where: { guildId, raidId }, order: { joinedAt: 'ASC', id: 'ASC' } });
  return [...new Map(rows.map((member) => [member.userId, member])).values()];
}

export const eraseGroups = defineJob({
  name: 'automod.erase-raids',
  description: 'Erase who joined in old raids',
  every: 6 * HOUR,
  run: () =>
    database.write(null, (tx) => tx.table(RaidMembers).delete({ joinedAt: LessThan(cautiousNow() - GROUP_LIFETIME) })),
});

export const raidPrivacy: PrivacyHooks = {
  async export(userId) {
    const rows = await database.read(RaidMembers).findBy({ userId });
    return rows.map(({ guildId, raidId, joinedAt }) => ({
      guildId,
      raidId,
      joinedInBurstAt: new Date(joinedAt).toISOString(),
    }));
  },

  async erase(userId) {
    await database.write(null, (tx) => tx.table(RaidMembers).delete({ userId }));
  },
};
