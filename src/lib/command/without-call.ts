/** Judges a member by a command that they have not called, for another way of doing what it does. */
import { ChannelType, type ChatInputCommandInteraction, type GuildBasedChannel } from 'discord.js';
import type { GuildMember, Interaction } from 'discord.js';
import type { ChatInputCommand } from '@sapphire/framework';
import type { Target } from '../access/target';
import { isObfuscated } from '../discord/obfuscation';
import { code } from '../text/escape';
import { commandCalled } from './catalog';
import { verdictOf } from './precondition';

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
 * interaction, and a web request or a change of settings may have neither. One that needs more throws, which refuses the request.
 */
export function interactionFor(member: GuildMember, channel: GuildBasedChannel): Interaction {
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
 * Why the preconditions that a command lists refuse the member, if they do. Without a channel, they are judged in one
 * where the member can post.
 */
export async function refusalByPreconditions(
  member: GuildMember,
  target: Target,
  given?: GuildBasedChannel | null,
): Promise<string | undefined> {
  const command = target.unruled ? undefined : commandCalled(target.path.split(' ')[0] ?? '');
  if (!command?.preconditions.entries.length) return undefined;
  const channel = given ?? findCommandChannel(member, () => true);
  if (!channel) return `You can't use ${code(target.path)} in any channel where you can post.`;
  const interaction = interactionFor(member, channel) as ChatInputCommandInteraction;
  const context = { target, external: true };
  const result = await command.preconditions.chatInputRun(interaction, command as ChatInputCommand, context);
  const verdict = result.isErr() ? verdictOf(result.unwrapErr()) : undefined;
  return verdict && (verdict.message ?? verdict.because);
}
