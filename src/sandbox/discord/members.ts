import { AuditLogEvent, GatewayIntentBits as Intent, PermissionFlagsBits as Can } from 'discord-api-types/v10';
import { invalid, refuse } from './errors';
import { guildCreateJson } from './guild-create';
import { iso, memberJson, userJson } from './json';
import { erase } from './messages';
import type { Actor, Guild, Member, User } from './model';
import { withVisibilityUpdates } from './obfuscation';
import { assertAboveMember, assertAboveRole, assertCanInGuild, hasInGuild, permissionsInGuild } from './permissions';
import { timeOf } from './snowflake';
import type { World } from './world';

const MAX_TIMEOUT = 28 * 86_400_000;

export const memberOf = (guild: Guild, userId: string): Member => guild.members.get(userId) ?? refuse(10007);

export function join(
  world: World,
  guild: Guild,
  user: User,
  { pending = false, roles = [] as string[], joinedAt = Date.now() } = {},
): Member {
  if (guild.bans.has(user.id)) refuse(40007);
  const member = { user, roles: new Set(roles), nick: null, joinedAt, pending, timeoutUntil: null };
  guild.members.set(user.id, member);
  if (user === world.bot) world.tellGuild(guild, Intent.Guilds, 'GUILD_CREATE', guildCreateJson(guild, member));
  else announceMember(world, guild, member);
  return member;
}

/** Sends GUILD_MEMBER_ADD, which Discord at times repeats for someone who has long been a member. */
export function announceMember(world: World, guild: Guild, member: Member): void {
  world.tellGuild(guild, Intent.GuildMembers, 'GUILD_MEMBER_ADD', memberJson(member));
}

export function leave(world: World, guild: Guild, user: User): void {
  memberOf(guild, user.id);
  if (user === world.bot) world.tellGuild(guild, Intent.Guilds, 'GUILD_DELETE', { id: guild.id });
  guild.members.delete(user.id);
  for (const role of guild.roles.values()) if (role.botId === user.id) guild.roles.delete(role.id);
  world.tellGuild(guild, Intent.GuildMembers, 'GUILD_MEMBER_REMOVE', { user: userJson(user) });
}

export function updateMember(world: World, guild: Guild, member: Member, changes: Partial<Member>): void {
  withVisibilityUpdates(world, guild, () => {
    Object.assign(member, changes);
    // A bot receives updates about its own member without the members intent.
    const intent = member.user === world.bot ? Intent.Guilds : Intent.GuildMembers;
    world.tellGuild(guild, intent, 'GUILD_MEMBER_UPDATE', memberJson(member));
  });
}

function assertAssignable(by: Actor, guild: Guild, roleId: string): void {
  const role = guild.roles.get(roleId) ?? refuse(10011);
  assertCanInGuild(by.user, guild, 'ManageRoles');
  assertAboveRole(by.user, guild, role);
  if (role.botId) refuse(50013);
}

/** Replaces a member's roles. Only those that change must be below the actor's highest role. */
export function setRoles(world: World, by: Actor, guild: Guild, member: Member, ids: string[]): void {
  const roles = new Set(ids.filter((id) => id !== guild.id));
  const added = [...roles].filter((id) => !member.roles.has(id));
  const changed = [...added, ...[...member.roles].filter((id) => !roles.has(id))];
  for (const id of changed) assertAssignable(by, guild, id);
  if (changed.length === 0) return;
  const pending = member.pending && !(guild.rolesEndScreening && added.length > 0);
  updateMember(world, guild, member, { roles, pending });
  world.audit(guild, by, AuditLogEvent.MemberRoleUpdate, member.user.id);
}

export function setRole(world: World, by: Actor, guild: Guild, member: Member, roleId: string, held: boolean): void {
  if (roleId === guild.id) refuse(10011);
  assertAssignable(by, guild, roleId);
  const others = [...member.roles].filter((id) => id !== roleId);
  setRoles(world, by, guild, member, held ? [...others, roleId] : others);
}

export function setNick(world: World, by: Actor, guild: Guild, member: Member, nick: string | null): void {
  assertCanInGuild(by.user, guild, by.user === member.user ? 'ChangeNickname' : 'ManageNicknames');
  if (by.user !== member.user) assertAboveMember(by.user, guild, member.user);
  updateMember(world, guild, member, { nick });
  world.audit(guild, by, AuditLogEvent.MemberUpdate, member.user.id);
}

export function timeOut(world: World, by: Actor, guild: Guild, member: Member, until: number | null): void {
  if (until && until > Date.now() + MAX_TIMEOUT) invalid(['communication_disabled_until'], 'Must be within 28 days.');
  assertCanInGuild(by.user, guild, 'ModerateMembers');
  assertAboveMember(by.user, guild, member.user);
  if (permissionsInGuild(guild, member.user) & Can.Administrator) refuse(50013);
  const values = { old_value: iso(member.timeoutUntil) ?? undefined, new_value: iso(until) ?? undefined };
  updateMember(world, guild, member, { timeoutUntil: until });
  const changes = [{ key: 'communication_disabled_until', ...values }];
  world.audit(guild, by, AuditLogEvent.MemberUpdate, member.user.id, undefined, changes);
}

/** A timeout by a rule of Discord's AutoMod. Its audit entry names the member as the actor, and gives no end. */
export function timeOutByAutoMod(world: World, guild: Guild, member: Member, until: number, rule: string): void {
  updateMember(world, guild, member, { timeoutUntil: until });
  const options = { auto_moderation_rule_name: rule, auto_moderation_rule_trigger_type: '1' };
  world.audit(guild, member, AuditLogEvent.AutoModerationUserCommunicationDisabled, member.user.id, options);
}

export function kick(world: World, by: Actor, guild: Guild, { user }: Member): void {
  assertCanInGuild(by.user, guild, 'KickMembers');
  assertAboveMember(by.user, guild, user);
  leave(world, guild, user);
  world.audit(guild, by, AuditLogEvent.MemberKick, user.id);
}

function announceBan(world: World, guild: Guild, change: 'ADD' | 'REMOVE', user: User): void {
  if (hasInGuild(world.bot, guild, 'BanMembers') || hasInGuild(world.bot, guild, 'ViewAuditLog')) {
    world.tellGuild(guild, Intent.GuildModeration, `GUILD_BAN_${change}`, { user: userJson(user) });
  } else world.emit('change');
}

export function ban(world: World, by: Actor, guild: Guild, user: User, purgeSeconds = 0): void {
  assertCanInGuild(by.user, guild, 'BanMembers');
  if (guild.members.has(user.id)) assertAboveMember(by.user, guild, user);
  if (guild.bans.has(user.id)) return;
  guild.bans.set(user.id, { user, reason: by.reason ?? null });
  announceBan(world, guild, 'ADD', user);
  if (guild.members.has(user.id)) leave(world, guild, user);
  for (const message of [...guild.channels.values()].flatMap(({ messages }) => [...messages.values()])) {
    const isRecent = purgeSeconds > 0 && Date.now() - timeOf(message.id) <= purgeSeconds * 1000;
    if (message.author === user && isRecent) erase(world, by.user, message);
  }
  world.audit(guild, by, AuditLogEvent.MemberBanAdd, user.id);
}

export function unban(world: World, by: Actor, guild: Guild, userId: string): void {
  assertCanInGuild(by.user, guild, 'BanMembers');
  const { user } = guild.bans.get(userId) ?? refuse(10026);
  guild.bans.delete(userId);
  announceBan(world, guild, 'REMOVE', user);
  world.audit(guild, by, AuditLogEvent.MemberBanRemove, userId);
}

/** The members whose user name, display name or nickname starts with `query`. */
export const searchMembers = (guild: Guild, query: string): Member[] =>
  [...guild.members.values()].filter(({ user, nick }) =>
    [user.username, user.globalName, nick].some((name) => name?.toLowerCase().startsWith(query.toLowerCase())),
  );
