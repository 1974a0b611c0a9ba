import { PermissionsBitField, type Guild, type PermissionsString } from 'discord.js';
import { missingPermissions, permissionNames } from './permissions';

/**
 * A link that grants `wanted`. It includes the role's current permissions, since authorising a bot again replaces them.
 */
export function grantLink({ id, client, roles }: Guild, wanted: readonly PermissionsString[]): string {
  const held = roles.botRoleFor(client.user)?.permissions ?? [];
  const query = new URLSearchParams({
    client_id: client.application.id,
    scope: 'bot applications.commands',
    permissions: String(new PermissionsBitField(held).add(wanted).bitfield),
    guild_id: id,
    disable_guild_select: 'true',
  });
  return `https://discord.com/oauth2/authorize?${query.toString()}`;
}

/**
 * If the bot lacks one of `wanted` in the server: sentences that say so, with a link that grants it. `purpose` finishes
 * "so I can't …", such as "pause invites".
 */
export function permissionRemedy(
  guild: Guild,
  wanted: readonly PermissionsString[],
  purpose: string,
): string | undefined {
  const { me } = guild.members;
  const missing = me ? missingPermissions(me, wanted) : [];
  if (missing.length === 0) return undefined;
  return `I lack ${permissionNames(missing)}, so I can't ${purpose}. An admin can turn that on for my role in Server Settings → Roles, or open <${grantLink(guild, missing)}>`;
}
