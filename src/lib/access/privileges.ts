import type { GuildMember } from 'discord.js';
import { isAdmin } from '../discord/permissions';
import { variables } from '../environment/variables';
import { ALL_PLUGINS, serverSettings } from '../settings/server';

let applicationOwner: string | undefined;

export function setApplicationOwner(userId: string | undefined): void {
  applicationOwner = userId;
}

/** Whether the user runs the bot: the application's owner, or one of `OWNER_IDS`. */
export const isOwner = (userId: string): boolean =>
  userId === applicationOwner || Boolean(variables.ownerIds.get()?.includes(userId));

/** The id of a control role of the member's that counts for the plugin, or without one for any. */
export function controlRoleOf(member: GuildMember, plugin?: string): string | undefined {
  const held = member.roles.cache;
  return Object.entries(serverSettings.get(member.guild.id).controlRoles).find(
    ([roleId, names]) =>
      held.has(roleId) && (plugin === undefined || names.includes(ALL_PLUGINS) || names.includes(plugin)),
  )?.[0];
}

/** Whether the member is an admin, or holds a control role that counts for the plugin. */
export const isController = (member: GuildMember, plugin: string): boolean =>
  isAdmin(member) || controlRoleOf(member, plugin) !== undefined;
