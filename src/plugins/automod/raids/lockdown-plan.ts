import { PermissionsBitField, type GuildMember, type NonThreadGuildBasedChannel, type Role } from 'discord.js';
import { MODERATING } from '../enforcement/exemptions';
import { changeOf, type Bits, type OverwriteChange } from './overwrites';

export type Lockable = NonThreadGuildBasedChannel;

const POSTING = new PermissionsBitField(['SendMessages', 'SendMessagesInThreads']).bitfield;
/** What a lockdown takes away. Threads follow their channel. */
const CLOSED = new PermissionsBitField([POSTING, 'CreatePublicThreads', 'CreatePrivateThreads', 'AddReactions'])
  .bitfield;

export function overwriteIn(channel: Lockable, id: string): Bits | undefined {
  const overwrite = channel.permissionOverwrites.cache.get(id);
  return overwrite && { allow: overwrite.allow.bitfield, deny: overwrite.deny.bitfield };
}

const isStaff = (role: Role): boolean => role.id !== role.guild.id && role.permissions.any(MODERATING);
const isOrdinary = (role: Role): boolean => !isStaff(role) && !role.tags?.botId;

/** Whether members who are no moderators can post in the channel. One role may let them see it, and another post. */
export function isOpen(channel: Lockable): boolean {
  const held = [...channel.guild.roles.cache.filter(isOrdinary).values()].map((role) => channel.permissionsFor(role));
  return held.some((bits) => bits.has('ViewChannel')) && held.some((bits) => bits.any(POSTING));
}

/**
 * The changes that close a channel, in the order in which to make them. The bot, the moderator and moderators' roles
 * first get overwrites for what they can do now, so that they can go on speaking and end the lockdown.
 */
export function planLockdown(channel: Lockable, me: GuildMember, by: GuildMember): OverwriteChange[] {
  const { roles } = channel.guild;
  // Discord lets the bot allow or deny only what it holds itself.
  const mask = (me.permissions.has('Administrator') ? CLOSED : channel.permissionsFor(me).bitfield) & CLOSED;
  const change = (id: string, type: 0 | 1, bits: bigint, to: Parameters<typeof changeOf>[3]): OverwriteChange[] =>
    changeOf({ id, type }, overwriteIn(channel, id), bits, to);
  const keep = (holder: Role | GuildMember, type: 0 | 1): OverwriteChange[] =>
    holder.permissions.has('Administrator')
      ? []
      : change(holder.id, type, channel.permissionsFor(holder).bitfield & mask, 'allow');

  const others = [...roles.cache.values()].filter(({ id }) => id !== roles.everyone.id);
  const staff = others.filter((role) => isStaff(role) && !role.managed && role.comparePositionTo(me.roles.highest) < 0);
  return [
    ...keep(me, 1),
    ...keep(by, 1),
    ...staff.flatMap((role) => keep(role, 0)),
    ...change(roles.everyone.id, 0, mask, 'deny'),
    // A role's own overwrite beats that of @everyone.
    ...others.filter(isOrdinary).flatMap(({ id }) => change(id, 0, mask, 'inherit')),
  ];
}

/** What the bot has to hold in the channel to close it. */
export const LOCKING_NEEDS = ['ViewChannel', 'ManageRoles', 'SendMessages'] as const;
