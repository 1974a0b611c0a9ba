import type { Guild, GuildMember, PermissionsString, Role } from 'discord.js';
import { UserError } from '../errors';
import { quote } from '../text/escape';
import { listOf, plural } from '../text/phrases';
import { isObfuscated } from './obfuscation';
import { permissionNames } from './permissions';

const MODERATION_PERMISSIONS: readonly PermissionsString[] = [
  'Administrator',
  'ManageGuild',
  'ManageRoles',
  'ManageChannels',
  'ManageMessages',
  'ManageThreads',
  'ManageWebhooks',
  'ManageNicknames',
  'ManageGuildExpressions',
  'ManageEvents',
  'KickMembers',
  'BanMembers',
  'ModerateMembers',
  'MuteMembers',
  'DeafenMembers',
  'MoveMembers',
  'ViewAuditLog',
];

const bold = (name: string): string => `**${quote(name)}**`;

const isAbove = (member: GuildMember, role: Role): boolean =>
  member.id === member.guild.ownerId || member.roles.highest.comparePositionTo(role) > 0;

const dragAdvice = (me: GuildMember): string =>
  `Drag ${bold(me.roles.botRole?.name ?? me.displayName)} above it in Server Settings → Roles.`;

/** Why the role is never handed out, whoever asks. */
export function roleDanger(role: Role): string | undefined {
  if (role.id === role.guild.id) return 'Everyone has that role already. Choose another.';
  if (role.managed) return `${bold(role.name)} belongs to an integration, so nobody can give it. Choose another role.`;
  const grants = [
    role.permissions,
    ...role.guild.channels.cache.map((channel) =>
      channel.isThread() ? undefined : channel.permissionOverwrites.cache.get(role.id)?.allow,
    ),
  ];
  const powers = MODERATION_PERMISSIONS.filter((power) => grants.some((granted) => granted?.has(power, false)));
  if (powers.length === 0) return undefined;
  return `I never hand out ${bold(role.name)}, because it carries ${permissionNames(powers)}. Choose a role without that.`;
}

/** Why the bot cannot give or take the role as things stand, with the remedy. Set-up commands show it as a warning. */
export function roleObstacle(role: Role, me: GuildMember | null = role.guild.members.me): string | undefined {
  // In a server on another process's shard, the bot's member is partial, and its roles are not known.
  if (!me || me.partial) return undefined;
  if (!me.permissions.has('ManageRoles')) {
    return `I can't give ${bold(role.name)}: I lack **Manage Roles**. Turn it on for my role in Server Settings → Roles.`;
  }
  return isAbove(me, role)
    ? undefined
    : `I can't give ${bold(role.name)}: it is above my highest role. ${dragAdvice(me)}`;
}

const MAX_CHANNELS_NAMED = 10;

/**
 * A warning that lists the channels which `roleDanger` cannot check, because Discord hides their overwrites from the
 * bot. They are given as mentions, which show a name only to those who can see the channel.
 */
export function uncheckedChannelsWarning(guild: Guild): string | undefined {
  const hidden = guild.channels.cache
    .filter((channel) => !channel.isThread() && isObfuscated(channel))
    .map(({ id }) => `<#${id}>`);
  if (hidden.length === 0) return undefined;
  return `I could not check what a role may do in ${plural(hidden.length, 'channel')} hidden from me: ${listOf(hidden, 'and', MAX_CHANNELS_NAMED)}. Check that by hand, or give me **View Channel** there.`;
}

/** Refuses unless the member's highest role is above `role`. Call it before they change who holds or can get the role. */
export function assertOutranksRole(member: GuildMember, role: Role): void {
  if (isAbove(member, role)) return;
  throw new UserError(`${bold(role.name)} is not below your highest role. Ask someone who outranks it to do this.`);
}

/** Refuses unless the member outranks the role, and it is one that the bot hands out at all. */
export function assertCanAssign(member: GuildMember, role: Role): void {
  const danger = roleDanger(role);
  if (danger) throw new UserError(danger);
  assertOutranksRole(member, role);
}

/**
 * Refuses unless both the moderator and the bot outrank the target.
 *
 * @example
 * assertOutranks(context.member, target, 'kick');
 */
export function assertOutranks(moderator: GuildMember, target: GuildMember, verb: string): void {
  const { me } = target.guild.members;
  const name = bold(target.displayName);
  const isByBot = moderator.id === me?.id;
  if (!isByBot && target.id === moderator.id) throw new UserError(`You can't ${verb} yourself.`);
  if (target.id === me?.id) throw new UserError(`I can't ${verb} myself.`);
  if (target.id === target.guild.ownerId) throw new UserError(`Nobody can ${verb} the server's owner.`);
  if (!isByBot && !isAbove(moderator, target.roles.highest)) {
    throw new UserError(
      `You can't ${verb} ${name}: their highest role is not below yours. Ask someone who outranks them.`,
    );
  }
  if (me && !isAbove(me, target.roles.highest)) {
    throw new UserError(`I can't ${verb} ${name}: their highest role is not below mine. ${dragAdvice(me)}`);
  }
}
