import { cautiousNow, database, DAY, defineJob, plural, type Row } from 'porterbot';
import { LessThan } from 'typeorm';
import { Respects } from './tables';

/** How long an F button works. After that, the record of who pressed it is deleted. */
export const BUTTON_LIFETIME = 30 * DAY;

/** Records a press of F. Returns the new count, or nothing if this member had pressed it already. */
export function recordPress(respect: Row<typeof Respects>): Promise<number | undefined> {
  const { guildId, messageId, userId } = respect;
  return database.write(guildId, async (tx) => {
    if (await tx.table(Respects).existsBy({ messageId, userId })) return undefined;
    await tx.table(Respects).insert(respect);
    return tx.table(Respects).countBy({ messageId });
  });
}

export const describeCount = (count: number): string =>
  `${plural(count, 'member has', 'members have')} paid their respects.`;

export const pruneOldPresses = defineJob({
  name: 'utility.forget-respects',
  description: 'Erase who paid their respects long ago',
  every: DAY,
  run: () => database.write(null, (tx) => tx.table(Respects).delete({ at: LessThan(cautiousNow() - BUTTON_LIFETIME) })),
});
