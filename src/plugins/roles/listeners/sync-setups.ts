import type { Role } from 'discord.js';
import { database, defineListener } from 'porterbot';
import { noteUnposted, redraw } from '../menus/publish';
import { menusOf } from '../menus/settings';
import { bindingsOn } from '../reactions/settings';
import { dropMessage } from '../reactions/read-reactions';
import { resume } from '../resume';

function onDeletion(guildId: string, messageId: string): Promise<unknown> | undefined {
  const menu = menusOf(guildId).find(({ place }) => place?.messageId === messageId);
  const isBound = bindingsOn(guildId, messageId).length > 0;
  if (!menu && !isBound) return undefined;
  return Promise.all([menu && noteUnposted(guildId, menu), isBound && dropMessage(guildId, messageId)]);
}

function redrawMenusWith({ id, guild }: Role): Promise<void> | undefined {
  const menus = menusOf(guild.id).filter(({ entries }) => entries.some(({ roleId }) => roleId === id));
  if (menus.length === 0) return undefined;
  return database.write(guild.id, async (tx) => {
    for (const { number } of menus) await redraw(tx, guild.id, number);
  });
}

export const messageDeleted = defineListener('messageDelete', ({ guildId, id }) => guildId && onDeletion(guildId, id));

export const messagesDeleted = defineListener('messageDeleteBulk', async (messages, { guildId }) => {
  for (const id of messages.keys()) await onDeletion(guildId, id);
});

export const roleDeleted = defineListener('roleDelete', redrawMenusWith);

export const roleRenamed = defineListener('roleUpdate', (old, role) => old.name !== role.name && redrawMenusWith(role));

/** After a connection that could not be resumed, events are lost just as in a restart. */
export const reconnected = defineListener('guildAvailable', (guild) => guild.client.isReady() && resume(guild));
