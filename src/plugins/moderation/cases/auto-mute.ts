import { RESTJSONErrorCodes as Code, type GuildMember } from 'discord.js';
import { isDiscordError, notifyAdmins, plural, UserError } from 'porterbot';
import { settings } from '../settings';
import { timeoutLeft } from './clock-skew';
import { botAsModerator } from './actions';
import { enforce } from './enforce';
import { botMay } from './permissions';
import { headlineOf } from './format';

export const CANNOT_MUTE_ADMINISTRATOR = 'Discord lets nobody mute an administrator.';
const NO_PERMISSION = 'I lack **Timeout Members**. Turn it on for my role in Server Settings → Roles.';

async function reportNoPermission(guildId: string): Promise<string> {
  await notifyAdmins(guildId, 'moderation:auto-mute', `I could not mute a member for their warnings. ${NO_PERMISSION}`);
  return NO_PERMISSION;
}

/** Mutes a member whose warnings have reached the server's number, and says what came of it. */
export async function muteIfDue(member: GuildMember, warnings: number): Promise<string | undefined> {
  const { guild, user } = member;
  const { autoMute } = settings.get(guild.id);
  if (!autoMute || warnings < autoMute.warnings) return undefined;
  const { duration } = autoMute;
  const failure = 'That calls for a mute, but it failed.';
  if (member.permissions.has('Administrator')) return `${failure} ${CANNOT_MUTE_ADMINISTRATOR}`;
  if (timeoutLeft(member) >= duration) return 'That calls for a mute, but they are muted for longer already.';
  if (!botMay(guild, 'mute')) return `${failure} ${await reportNoPermission(guild.id)}`;

  try {
    const reason = plural(warnings, 'standing warning');
    const { recorded } = await enforce({
      action: 'mute',
      by: botAsModerator(guild),
      user,
      isMember: true,
      duration,
      reason,
    });
    return `Case ${recorded.number}: ${headlineOf(recorded)}.`;
  } catch (error) {
    // The warning is recorded already, so a failed mute becomes a note in its answer.
    if (error instanceof UserError) return `That calls for a mute. ${error.message}`;
    if (isDiscordError(error, Code.UnknownMember)) return `${failure} They have left.`;
    if (!isDiscordError(error, Code.MissingPermissions)) throw error;
    return `${failure} ${await reportNoPermission(guild.id)}`;
  }
}
