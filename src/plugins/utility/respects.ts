import { cautiousNow, database, DAY, defineJob, plural, type Row } from 'porterbot';
import { LessThan } from 'typeorm';
import { Respects } from './tables';

/** How long a tribute takes respects. After that, nobody needs to know who paid them. */
export const OPEN_FOR = 30 * DAY;

/** Returns how many have paid their respects, or nothing if this member had already. */
export function payRespects(respect: Row<typeof Respects>): Promise<number | undefined> {
  const { guildId, messageId, userId } = respect;
  return database.write(guildId, async (tx) => {
    if (await tx.table(Respects).existsBy({ messageId, userId })) return undefined;
    await tx.table(Respects).insert(respect);
    return tx.table(Respects).countBy({ messageId });
  });
}

export const tally = (count: number): string => `${plural(count, 'member has', 'members have')} paid their respects.`;

export const forgetOldRespects = defineJob({
  name: 'utility.forget-respects',
  description: 'Erase who paid their respects long ago',
  every: DAY,
  run: () => database.write(null, (tx) => tx.table(Respects).delete({ at: LessThan(cautiousNow() - OPEN_FOR) })),
});
