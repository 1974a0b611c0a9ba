import type { Guild } from 'discord.js';
import { DAY, discordNow, ensurePermissions, MINUTE, permissionRemedy, UserError } from 'porterbot';

export const LONGEST_PAUSE = DAY;
export const PAUSE_PURPOSE = 'pause invites';

/** Pauses the server's invites, and returns when that ends. It never shortens a pause that is running. */
export async function pauseInvites(guild: Guild, duration: number): Promise<number> {
  if (!(await ensurePermissions(guild, ['ManageGuild'], PAUSE_PURPOSE))) {
    const byHand = 'To pause them by hand, open the server menu → Security Actions.';
    throw new UserError(`${permissionRemedy(guild, ['ManageGuild'], PAUSE_PURPOSE)}\n${byHand}`);
  }
  const now = discordNow();
  const { invitesDisabledUntil: invites, dmsDisabledUntil: dms } = guild.incidentsData ?? {};
  // Discord refuses an end that is over 24 hours away by its own clock.
  const until = Math.max(now + Math.min(duration, LONGEST_PAUSE - MINUTE), invites?.getTime() ?? 0);
  // The request replaces both pauses, so one of DMs is sent back as it is.
  await guild.setIncidentActions({
    invitesDisabledUntil: until,
    dmsDisabledUntil: dms && dms.getTime() > now ? dms : null,
  });
  return until;
}
