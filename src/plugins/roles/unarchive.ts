import { RESTJSONErrorCodes as Code, type GuildBasedChannel } from 'discord.js';
import { botLacks, isDiscordError, permissionNames, UserError } from 'porterbot';

export const isArchived = (channel: GuildBasedChannel): boolean => channel.isThread() && channel.archived === true;

/** Discord allows no edit and no reaction in an archived thread. This reopens one, or refuses with the cause. */
export async function unarchive(channel: GuildBasedChannel): Promise<void> {
  if (!channel.isThread() || !channel.archived) return;
  const refusal = (remedy: string): UserError =>
    new UserError(
      `<#${channel.id}> is archived${channel.locked ? ' and locked' : ''}, and I can't reopen it. Reopen it by hand, or give me ${remedy} there.`,
    );
  const lacking = botLacks(channel, [channel.locked ? 'ManageThreads' : 'SendMessages']);
  if (lacking.length > 0) throw refusal(permissionNames(lacking));
  try {
    await channel.setArchived(false, 'For a role menu or reaction role');
  } catch (error) {
    const closed = [Code.MissingPermissions, Code.MissingAccess, Code.ThreadLocked, Code.InvalidActionOnArchivedThread];
    throw isDiscordError(error, ...closed) ? refusal(permissionNames(['ManageThreads'])) : error;
  }
}
