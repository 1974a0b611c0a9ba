import { ChannelType, PermissionFlagsBits as Can } from 'discord-api-types/v10';
import { refuse } from './errors';
import type { Channel, Guild, Member, Role, User } from './model';
import { compareIds } from './snowflake';

export type Permission = keyof typeof Can;

export const bitsOf = (names: readonly Permission[]): bigint => names.reduce((bits, name) => bits | Can[name], 0n);
export const namesOf = (bits: bigint): Permission[] =>
  (Object.keys(Can) as Permission[]).filter((name) => bits & Can[name]);

const ALL = bitsOf(Object.keys(Can) as Permission[]);
const READING = Can.ViewChannel | Can.ReadMessageHistory;
const NEEDS_SENDING = Can.EmbedLinks | Can.AttachFiles | Can.MentionEveryone | Can.SendTTSMessages;

/** What @everyone may do in a new server. */
export const DEFAULT_PERMISSIONS = bitsOf([
  'ViewChannel',
  'ReadMessageHistory',
  'SendMessages',
  'SendMessagesInThreads',
  'CreatePublicThreads',
  'EmbedLinks',
  'AttachFiles',
  'AddReactions',
  'UseExternalEmojis',
  'MentionEveryone',
  'UseApplicationCommands',
  'SendPolls',
  'ChangeNickname',
  'Connect',
]);

/** What a bot cannot use in a server that requires two-factor authentication, unless its owner has that. */
const ELEVATED = bitsOf([
  'Administrator',
  'KickMembers',
  'BanMembers',
  'ManageGuild',
  'ManageChannels',
  'ManageRoles',
  'ManageMessages',
  'ManageThreads',
  'ManageWebhooks',
  'ManageGuildExpressions',
]);

export const isVoice = ({ type }: Channel): boolean =>
  type === ChannelType.GuildVoice || type === ChannelType.GuildStageVoice;

const isReadOnly = (member: Member): boolean => member.pending || (member.timeoutUntil ?? 0) > Date.now();

function granted(guild: Guild, member: Member): bigint {
  if (member.user.id === guild.ownerId) return ALL;
  const bits = [guild.id, ...member.roles].reduce((sum, id) => sum | (guild.roles.get(id)?.permissions ?? 0n), 0n);
  return bits & Can.Administrator ? ALL : bits;
}

export function permissionsInGuild(guild: Guild, user: User): bigint {
  const member = guild.members.get(user.id);
  if (!member) return 0n;
  const bits = granted(guild, member);
  return bits !== ALL && isReadOnly(member) ? bits & READING : bits;
}

export function permissionsIn(channel: Channel, user: User): bigint {
  const { guild, thread } = channel;
  if (!guild) return user.bot || user === channel.recipient ? DEFAULT_PERMISSIONS : 0n;
  const member = guild.members.get(user.id);
  if (!member) return 0n;
  let bits = granted(guild, member);
  if (bits === ALL) return ALL;

  const { overwrites } = (thread && channel.parent) ?? channel;
  for (const ids of [[guild.id], [...member.roles], [user.id]]) {
    const layer = ids.flatMap((id) => overwrites.get(id) ?? []);
    for (const { deny } of layer) bits &= ~deny;
    for (const { allow } of layer) bits |= allow;
  }

  const isOutsideThread = channel.type === ChannelType.PrivateThread && !thread?.members.has(user.id);
  if (!(bits & Can.ViewChannel) || (isOutsideThread && !(bits & Can.ManageThreads))) return 0n;
  if (isVoice(channel) && !(bits & Can.Connect)) return Can.ViewChannel;
  if (isReadOnly(member)) return bits & (READING | Can.Connect);
  return bits & (thread ? Can.SendMessagesInThreads : Can.SendMessages) ? bits : bits & ~NEEDS_SENDING;
}

export const can = (user: User, permission: Permission, channel: Channel): boolean =>
  (permissionsIn(channel, user) & Can[permission]) !== 0n;

export const hasInGuild = (user: User, guild: Guild, permission: Permission): boolean =>
  (permissionsInGuild(guild, user) & Can[permission]) !== 0n;

/** Whether the user sees the channel's messages, which in a voice channel requires Connect. */
export const canRead = (user: User, channel: Channel): boolean =>
  can(user, isVoice(channel) ? 'Connect' : 'ViewChannel', channel);

function assertMfa(user: User, guild: Guild | undefined, permissions: Permission[]): void {
  if (guild?.requiresMfa && user.bot && !user.mfaEnabled && bitsOf(permissions) & ELEVATED) refuse(60003);
}

/** An archived thread takes no edits, reactions, pins or commands. */
export function assertUnarchived({ thread }: Channel): void {
  if (thread?.archived) refuse(50083);
}

/** Refuses with 50001 if the channel is hidden from the user, and with 50013 if they lack a permission there. */
export function assertCan(user: User, channel: Channel, ...permissions: Permission[]): void {
  if (!can(user, 'ViewChannel', channel)) refuse(50001);
  if (!permissions.every((permission) => can(user, permission, channel))) refuse(50013);
  assertMfa(user, channel.guild, permissions);
}

export function assertCanInGuild(user: User, guild: Guild, permission: Permission): void {
  if (!hasInGuild(user, guild, permission)) refuse(50013);
  assertMfa(user, guild, [permission]);
}

/** Sorts the highest role first. Of two in one position, the older is the higher. */
export const byRank = (a: Role, b: Role): number => b.position - a.position || compareIds(a.id, b.id);

/** A member's roles, highest first, ending with @everyone. */
export const rolesOf = (guild: Guild, user: User): Role[] =>
  [guild.id, ...(guild.members.get(user.id)?.roles ?? [])].flatMap((id) => guild.roles.get(id) ?? []).sort(byRank);

export function assertAboveRole(user: User, guild: Guild, role: Role): void {
  if (user.id !== guild.ownerId && byRank(rolesOf(guild, user)[0]!, role) >= 0) refuse(50013);
}

export function assertAboveMember(user: User, guild: Guild, target: User): void {
  if (target.id === guild.ownerId) refuse(50013);
  assertAboveRole(user, guild, rolesOf(guild, target)[0]!);
}
