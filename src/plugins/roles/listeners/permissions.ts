import { PermissionsBitField } from 'discord.js';
import { botLacks, defineListener } from 'porterbot';
import { catchUpSoon } from '../reactions/catch-up';
import { reactionSettings } from '../reactions/settings';

const NEEDED = PermissionsBitField.resolve([
  'Administrator',
  'ManageRoles',
  'ViewChannel',
  'ReadMessageHistory',
  'Connect',
]);

// Discord sends no reactions from a channel that the bot cannot see. A catch-up tells the admins when one closes, and
// gives the missed roles when it opens.

export const ofChannel = defineListener('channelUpdate', (old, channel) => {
  if (old.isDMBased() || channel.isDMBased()) return undefined;
  const wanted = ['ViewChannel', 'ReadMessageHistory'] as const;
  if (botLacks(old, wanted).length === botLacks(channel, wanted).length) return undefined;
  const { id, guild } = channel;
  const here = reactionSettings
    .get(guild.id)
    .bindings.filter(({ channelId }) => channelId === id || guild.channels.cache.get(channelId)?.parentId === id);
  return catchUpSoon(guild.id, here);
});

export const ofRole = defineListener('roleUpdate', (old, { id, guild, permissions }) => {
  const changed = old.permissions.bitfield ^ permissions.bitfield;
  if ((changed & NEEDED) === 0n || !guild.members.me?.roles.cache.has(id)) return undefined;
  return catchUpSoon(guild.id, reactionSettings.get(guild.id).bindings);
});
