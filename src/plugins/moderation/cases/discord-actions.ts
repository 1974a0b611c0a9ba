import { RESTJSONErrorCodes as Code, type Guild, type GuildBan } from 'discord.js';
import { DAY, fetchMember, isDiscordError, needsTwoFactor, reportTwoFactor, SECOND } from 'porterbot';
import type { CaseDraft } from './case';
import { clockSkew, timeoutLeft } from './clock-skew';
import { assertBotMay } from './permissions';
import { auditReasonOf } from './format';

export const LONGEST_MUTE = 28 * DAY;
/** Discord measures the longest mute by its own clock, which may be behind. */
const CLOCK_MARGIN = 10 * SECOND;

/** The draft of a case that takes a request to Discord. */
export interface DiscordAction extends CaseDraft {
  action: 'kick' | 'ban' | 'unban' | 'mute' | 'unmute';
  userId: string;
}

export async function fetchBan(guild: Guild, userId: string): Promise<GuildBan | undefined> {
  assertBotMay(guild, 'ban');
  try {
    return await guild.bans.fetch({ user: userId, force: true, cache: false });
  } catch (error) {
    if (isDiscordError(error, Code.UnknownBan)) return undefined;
    throw error;
  }
}

/** `purge` is how far back a ban deletes the user's messages, in milliseconds. */
export async function applyAction(guild: Guild, draft: DiscordAction, purge = 0): Promise<void> {
  const { action, userId, at, until } = draft;
  const reason = auditReasonOf(draft);
  try {
    if (action === 'kick') await guild.members.kick(userId, reason);
    else if (action === 'unban') await guild.bans.remove(userId, reason);
    else if (action === 'ban')
      await guild.bans.create(userId, { reason, deleteMessageSeconds: Math.round(purge / SECOND) });
    else {
      const communicationDisabledUntil = until && Math.min(until, at + LONGEST_MUTE - CLOCK_MARGIN) + clockSkew();
      await guild.members.edit(userId, { communicationDisabledUntil, reason });
    }
  } catch (error) {
    if (needsTwoFactor(error)) await reportTwoFactor(guild.id);
    // discord.js repeats a request whose answer was lost, and the repeat then finds its work done.
    if (action === 'kick' && isDiscordError(error, Code.UnknownMember)) return;
    if (!isDiscordError(error, Code.UnknownBan)) throw error;
  }
}

/** Whether Discord shows the action's result. */
export async function isInEffect(guild: Guild, { action, userId, until }: DiscordAction): Promise<boolean> {
  if (action === 'ban' || action === 'unban') return Boolean(await fetchBan(guild, userId)) === (action === 'ban');
  const member = await fetchMember(guild, userId);
  if (!member) return action === 'kick';
  if (action === 'unmute') return timeoutLeft(member) === 0;
  return (
    until !== null &&
    Math.abs((member.communicationDisabledUntilTimestamp ?? 0) - until - clockSkew()) <= 2 * CLOCK_MARGIN
  );
}
