import { isDeepStrictEqual } from 'node:util';
import { defineJob, fetchServer, notifyAdmins, type SettingsChange, type Transaction } from 'porterbot';
import type { MessagePlace } from '../link';
import type { Menu } from './menu';
import { deleteMenuMessage, redraw } from './publish';

export const deleteMenuJob = defineJob<MessagePlace>({
  name: 'roles.delete-menu',
  description: 'Delete the message of a deleted role menu',
  async run(place, { guildId }) {
    const guild = guildId && (await fetchServer(guildId));
    const problem = guild && (await deleteMenuMessage(guild, place));
    if (problem) await notifyAdmins(guild.id, `message:${place.messageId}`, `A role menu was deleted. ${problem}`);
  },
});

/** Has the posted messages follow a change of the menus. */
export async function followMenus(
  { by, before, after }: SettingsChange<{ menus: Menu[] }>,
  tx: Transaction,
): Promise<void> {
  const guildId = by.member.guild.id;
  for (const old of before.menus) {
    const menu = after.menus.find(({ number }) => number === old.number);
    if (!old.place || isDeepStrictEqual(old, menu)) continue;
    if (menu?.place?.messageId === old.place.messageId) await redraw(tx, guildId, menu.number);
    // `rolemenu delete` deletes the message itself, so that its answer can say if that failed.
    if (!menu && by.way) await deleteMenuJob.enqueue(tx, old.place, { guildId });
  }
}
