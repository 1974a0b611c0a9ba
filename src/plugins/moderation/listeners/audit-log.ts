import { defineListener } from 'porterbot';
import { catchUp, followEntry, followPermission } from '../audit/catch-up';

export const onAuditEntry = defineListener('guildAuditLogEntryCreate', (entry, guild) => followEntry(guild, entry));

export const onAddedToServer = defineListener('guildCreate', catchUp);

/** A server comes back after an outage or a new gateway session, and its events of that time are lost. */
export const onServerBack = defineListener('guildAvailable', (guild) => guild.client.isReady() && catchUp(guild));

export const onRoleChanged = defineListener('roleUpdate', (_, { guild }) => followPermission(guild));

export const onBotRolesChanged = defineListener(
  'guildMemberUpdate',
  (_, { id, guild, client }) => id === client.user.id && followPermission(guild),
);
