import type { Guild } from 'discord.js';
import { database, notifyAdmins } from 'porterbot';
import { reviewMenu } from './menus/publish';
import { menusOf } from './menus/settings';
import { catchUp } from './reactions/catch-up';

async function reviewMenus(guild: Guild): Promise<void> {
  const menus = menusOf(guild.id);
  if (menus.length === 0) return;
  await database.write(guild.id, async (tx) => {
    for (const { number, entries } of menus) {
      await reviewMenu.enqueue(tx, number, { guildId: guild.id, key: String(number), ifWaiting: 'keep' });
      for (const { roleId } of entries.filter((entry) => !guild.roles.cache.has(entry.roleId))) {
        const text = `A role of menu ${number} no longer exists, so I hid it. \`rolemenu remove ${number} ${roleId}\` ends this notice.`;
        await notifyAdmins(guild.id, `role:${roleId}`, text, tx);
      }
    }
  });
}

/** Deals with what happened in a server while the bot was offline. */
export async function resume(guild: Guild): Promise<void> {
  await catchUp(guild);
  await reviewMenus(guild);
}
