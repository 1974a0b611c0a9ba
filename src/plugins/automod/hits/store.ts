import { cautiousNow, database, DAY, defineJob, HOUR, type PrivacyHooks, type Row } from 'porterbot';
import { LessThan } from 'typeorm';
import { Hits } from './tables';

export const HIT_DAYS = 7;

/** Stores an incident as it stands, in place of what was stored of it before. */
export async function storeHit(hit: Row<typeof Hits>): Promise<void> {
  await database.write(hit.guildId, (tx) => tx.table(Hits).upsert(hit, ['guildId', 'at', 'userId']));
}

export const eraseHits = defineJob({
  name: 'automod.erase-hits',
  description: "Erase automod's old hits",
  every: 6 * HOUR,
  run: () => database.write(null, (tx) => tx.table(Hits).delete({ at: LessThan(cautiousNow() - HIT_DAYS * DAY) })),
});

export const hitPrivacy = {
  async export(userId) {
    const rows = await database.read(Hits).findBy({ userId });
    return rows.map(({ guildId, at, details }) => ({ guildId, hitAt: new Date(at).toISOString(), ...details }));
  },

  async erase(userId) {
    await database.write(null, (tx) => tx.table(Hits).delete({ userId }));
  },
} satisfies PrivacyHooks;
