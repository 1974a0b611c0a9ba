import type { PermissionsString } from 'discord.js';
import { formatDuration } from 'porterbot/logic';

/** What a rule can do, from the mildest. Each but `report` also deletes the messages. */
export const ACTIONS = ['report', 'delete', 'warn', 'mute', 'kick', 'ban'] as const;
export type Action = (typeof ACTIONS)[number];

export interface Response {
  action: Action;
  muteFor: number;
}

/** What an action takes beyond deleting, of the bot and of whoever sets it up. */
export const PERMISSION_FOR: Partial<Record<Action, PermissionsString>> = {
  warn: 'ModerateMembers',
  mute: 'ModerateMembers',
  kick: 'KickMembers',
  ban: 'BanMembers',
};

export function isHarsher(one: Response, other: Response): boolean {
  if (one.action === other.action) return one.action === 'mute' && one.muteFor > other.muteFor;
  return ACTIONS.indexOf(one.action) > ACTIONS.indexOf(other.action);
}

/** Such as `delete and mute for 1 hour`. */
export function describeResponse({ action, muteFor }: Response): string {
  if (action === 'report' || action === 'delete') return action;
  return `delete and ${action}${action === 'mute' ? ` for ${formatDuration(muteFor)}` : ''}`;
}
