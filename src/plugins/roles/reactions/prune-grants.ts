import { database, DAY, defineJob } from 'porterbot';
import { ReactionGrants } from './grants-table';
import { bindingsOn } from './settings';

/** A deleted role or channel takes its bindings out of the settings, which leaves their grants behind. This job deletes those. */
export const pruneGrants = defineJob({
  name: 'roles.tidy',
  description: 'Erase the notes of reaction roles that are gone',
  every: DAY,
  async run() {
    const noted = await database
      .read(ReactionGrants)
      .createQueryBuilder('note')
      .select(['note.guildId AS guildId', 'note.messageId AS messageId', 'note.emojiKey AS emojiKey'])
      .distinct()
      .getRawMany<{ guildId: string; messageId: string; emojiKey: string }>();
    for (const { guildId, messageId, emojiKey } of noted) {
      if (bindingsOn(guildId, messageId).some(({ key }) => key === emojiKey)) continue;
      await database.write(guildId, (tx) => tx.table(ReactionGrants).delete({ guildId, messageId, emojiKey }));
    }
  },
});
