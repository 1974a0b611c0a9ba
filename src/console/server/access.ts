import type { GuildMember } from 'discord.js';
import { refusalFor } from '../../lib/access/checks';
import { commandCalled, findEntry } from '../../lib/command/catalog';
import { guard } from '../../lib/command/precondition';
import { findCommandChannel, interactionFor } from '../../lib/command/without-call';
import { code } from '../../lib/text/escape';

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
