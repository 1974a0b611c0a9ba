import type { Guild, PermissionsString } from 'discord.js';
import { missingPermissions, permissionNames, UserError } from 'porterbot';
import type { Action } from './case';

/** The permission that each action takes. */
export const NEEDS: Record<Action, PermissionsString> = {
  kick: 'KickMembers',
  ban: 'BanMembers',
  unban: 'BanMembers',
  mute: 'ModerateMembers',
  unmute: 'ModerateMembers',
  warn: 'ModerateMembers',
  note: 'ModerateMembers',
  purge: 'ManageMessages',
};

/** Whether the bot has the permission for the action. Where its roles are not cached, that is left to Discord. */
export const botMay = ({ members: { me } }: Guild, action: Action): boolean =>
  !me || missingPermissions(me, [NEEDS[action]]).length === 0;

/** Refuses what Discord would refuse, without the request. */
export function assertBotMay(guild: Guild, action: Action): void {
  if (botMay(guild, action)) return;
  throw new UserError(`I lack ${permissionNames([NEEDS[action]])}. Turn it on for my role in Server Settings → Roles.`);
}
