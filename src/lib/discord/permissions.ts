import { ChannelType, type GuildBasedChannel, type GuildMember, type PermissionsString } from 'discord.js';
import { listOf } from '../text/phrases';

/** Permissions whose name in Discord's settings differs from that in the API. */
const SHOWN_AS: Partial<Record<PermissionsString, string>> = {
  ManageGuild: 'Manage Server',
  ModerateMembers: 'Timeout Members',
  SendPolls: 'Create Polls',
  ManageGuildExpressions: 'Manage Expressions',
};

/**
 * Permissions checked at server level only. In a channel overwrite, Manage Roles only means editing that channel's
 * permissions.
 */
const SERVER_WIDE: readonly PermissionsString[] = ['ManageRoles'];

const CHAT: readonly PermissionsString[] = ['ReadMessageHistory', 'SendMessages'];

/** Checks the type, since discord.js's `isVoiceBased` looks for a bitrate, which an obfuscated channel may lack. */
export const isVoice = ({ type }: GuildBasedChannel): boolean =>
  type === ChannelType.GuildVoice || type === ChannelType.GuildStageVoice;

/** Permissions as Discord's settings name them, such as `**Manage Server** and **Ban Members**`. */
export function permissionNames(permissions: readonly PermissionsString[]): string {
  return listOf(permissions.map((name) => `**${SHOWN_AS[name] ?? name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')}**`));
}

/**
 * Those of `wanted` that the member does not have, in the channel if one is given. Reading or posting in a voice
 * channel's chat also requires Connect.
 */
export function missingPermissions(
  member: GuildMember,
  wanted: readonly PermissionsString[],
  channel?: GuildBasedChannel | null,
): PermissionsString[] {
  const here = channel?.permissionsFor(member) ?? member.permissions;
  const inThread = channel?.isThread() ?? false;
  const usesVoiceChat = channel && isVoice(channel) && wanted.some((name) => CHAT.includes(name));
  return [...new Set<PermissionsString>(usesVoiceChat ? [...wanted, 'Connect'] : wanted)]
    .map((name) => (name === 'SendMessages' && inThread ? 'SendMessagesInThreads' : name))
    .filter((name) => !(SERVER_WIDE.includes(name) ? member.permissions : here).has(name));
}

/** Those of `wanted` that the bot does not have in the channel. Reading its history also requires View Channel. */
export function botLacks(channel: GuildBasedChannel, wanted: readonly PermissionsString[]): PermissionsString[] {
  const { me } = channel.guild.members;
  const reads = wanted.includes('ReadMessageHistory');
  return me ? missingPermissions(me, reads ? ['ViewChannel', ...wanted] : wanted, channel) : [];
}

/** Whether the member has Manage Server. */
export const isAdmin = (member: GuildMember): boolean => member.permissions.has('ManageGuild');
