import { AuditLogEvent, GatewayIntentBits as Intent } from 'discord-api-types/v10';
import { refuse } from './errors';
import { roleJson } from './json';
import type { Actor, Guild, Role } from './model';
import { withVisibilityUpdates } from './obfuscation';
import { byRank, assertAboveRole, assertCanInGuild, permissionsInGuild } from './permissions';
import { snowflake } from './snowflake';
import type { World } from './world';

export type RoleFields = Partial<Omit<Role, 'id' | 'position'>>;

export const newRole = (id: string, fields: RoleFields): Role => ({
  id,
  position: 0,
  name: fields.name ?? 'new role',
  permissions: fields.permissions ?? 0n,
  color: fields.color ?? 0,
  hoist: fields.hoist ?? false,
  mentionable: fields.mentionable ?? false,
  botId: fields.botId,
});

function assertGrantable({ user }: Actor, guild: Guild, permissions = 0n): void {
  assertCanInGuild(user, guild, 'ManageRoles');
  if (permissions & ~permissionsInGuild(guild, user)) refuse(50013);
}

/** Puts a role just above another, and renumbers the rest. */
export function moveRole(world: World, guild: Guild, role: Role, above: Role): void {
  const order = [...guild.roles.values()].filter((other) => other !== role).sort((a, b) => byRank(b, a));
  order.splice(order.indexOf(above) + 1, 0, role);
  order.forEach((one, position) => {
    if (one.position === position) return;
    one.position = position;
    world.tellGuild(guild, Intent.Guilds, 'GUILD_ROLE_UPDATE', { role: roleJson(one) });
  });
}

/** A new role goes to the bottom of the list, as on Discord. */
export function createRole(world: World, by: Actor, guild: Guild, fields: RoleFields): Role {
  assertGrantable(by, guild, fields.permissions);
  if (guild.roles.size >= 250) refuse(30005);
  const role = { ...newRole(snowflake(), fields), position: 1 };
  guild.roles.set(role.id, role);
  world.tellGuild(guild, Intent.Guilds, 'GUILD_ROLE_CREATE', { role: roleJson(role) });
  moveRole(world, guild, role, guild.roles.get(guild.id)!);
  world.audit(guild, by, AuditLogEvent.RoleCreate, role.id);
  return role;
}

export function editRole(world: World, by: Actor, guild: Guild, role: Role, changes: RoleFields): void {
  assertGrantable(by, guild, (changes.permissions ?? 0n) & ~role.permissions);
  assertAboveRole(by.user, guild, role);
  withVisibilityUpdates(world, guild, () => {
    Object.assign(role, changes);
    world.tellGuild(guild, Intent.Guilds, 'GUILD_ROLE_UPDATE', { role: roleJson(role) });
  });
  world.audit(guild, by, AuditLogEvent.RoleUpdate, role.id);
}

export function deleteRole(world: World, by: Actor, guild: Guild, role: Role): void {
  assertCanInGuild(by.user, guild, 'ManageRoles');
  assertAboveRole(by.user, guild, role);
  if (role.id === guild.id || (role.botId && guild.members.has(role.botId))) refuse(50028);
  withVisibilityUpdates(world, guild, () => {
    guild.roles.delete(role.id);
    for (const member of guild.members.values()) member.roles.delete(role.id);
    for (const channel of guild.channels.values()) channel.overwrites.delete(role.id);
    world.tellGuild(guild, Intent.Guilds, 'GUILD_ROLE_DELETE', { role_id: role.id });
  });
  world.audit(guild, by, AuditLogEvent.RoleDelete, role.id);
}
