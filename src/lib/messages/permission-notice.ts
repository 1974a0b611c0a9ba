import type { Guild, PermissionsString } from 'discord.js';
import { permissionRemedy } from '../discord/permission-remedy';
import { notifyAdminsOnce, resetNotice } from './notices';

/**
 * Whether the bot has these permissions in the server. If not, admins get one notice with a link that grants them, and
 * no other until the bot has had them. `purpose` finishes "so I can't …". For `doctor`, use `findings.permissions`.
 *
 * @example
 * if (await ensurePermissions(guild, ['ManageGuild'], 'pause invites')) await guild.disableInvites();
 */
export async function ensurePermissions(
  guild: Guild,
  wanted: readonly PermissionsString[],
  purpose: string,
): Promise<boolean> {
  const subject = `permission:${wanted.toSorted().join()}`;
  const remedy = permissionRemedy(guild, wanted, purpose);
  await (remedy ? notifyAdminsOnce(guild.id, subject, remedy) : resetNotice(guild.id, subject));
  return remedy === undefined;
}
