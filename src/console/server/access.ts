import { ChannelType, type GuildBasedChannel, type GuildMember, type Interaction } from 'discord.js';
import { refusalFor } from '../../lib/access/checks';
import { commandCalled, findEntry } from '../../lib/command/catalog';
import { guard } from '../../lib/command/precondition';
import { isObfuscated } from '../../lib/discord/obfuscation';
import { code } from '../../lib/text/escape';

function takesCommandsFrom(member: GuildMember, channel: GuildBasedChannel): boolean {
  if (!channel.isTextBased() || channel.type === ChannelType.PrivateThread || isObfuscated(channel)) return false;
  const granted = channel.permissionsFor(member);
  return granted.has('ViewChannel') && granted.has(channel.isThread() ? 'SendMessagesInThreads' : 'SendMessages');
}

/** A channel in which the member can type a command, and which `allows` accepts. */
export const findCommandChannel = (
  member: GuildMember,
  allows: (channel: GuildBasedChannel) => boolean,
): GuildBasedChannel | undefined =>
  member.guild.channels.cache.find((channel) => takesCommandsFrom(member, channel) && allows(channel));

/**
 * What preconditions read of an interaction: who, and where. Sapphire can run them only for a message or an
 * interaction, and a web request is neither. One that needs more throws, which refuses the request.
 */
function interactionFor(member: GuildMember, channel: GuildBasedChannel): Interaction {
  const { guild, user, client } = member;
  const [always, never] = [(): boolean => true, (): boolean => false];
  return {
    ...{ client, user, member, guild, channel, guildId: guild.id, channelId: channel.id },
    memberPermissions: channel.permissionsFor(member),
    appPermissions: guild.members.me && channel.permissionsFor(guild.members.me),
    inGuild: always,
    inCachedGuild: always,
    isChatInputCommand: never,
    // As for autocomplete, the check then uses up no cooldown and no rate limit.
    isAutocomplete: always,
  } as unknown as Interaction;
}

/**
 * Why the member may not do in the console what this command does, if they may not. The console is in no channel, so
 * the command has to be open to them in the server as a whole, and in at least one channel where they can post.
 */
export async function refusalInConsole(member: GuildMember, words: string): Promise<string | undefined> {
  const entry = findEntry(words);
  const command = entry && commandCalled(entry.path.split(' ')[0] ?? '');
  if (!entry || !command) return `There is no command ${code(words)} at present.`;
  if (member.isCommunicationDisabled() && !member.permissions.has('Administrator'))
    return "You are timed out, so you can't use my commands or the console.";

  // The bot posts nothing for the console, so its own permissions in a channel do not matter.
  const target = { ...entry, botNeeds: [] };
  const attempt = { target, member, userId: member.id, guildId: member.guild.id };
  const serverWide = refusalFor({ ...attempt, channel: null }, false);
  if (serverWide) return serverWide.message ?? serverWide.because;
  const channel = findCommandChannel(member, (one) => !refusalFor({ ...attempt, channel: one }));
  if (!channel) return `You can't use ${code(entry.path)} in any channel where you can post.`;
  const verdict = await guard(interactionFor(member, channel), target, command);
  return verdict && (verdict.message ?? verdict.because);
}
