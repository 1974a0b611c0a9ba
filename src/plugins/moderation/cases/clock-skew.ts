import { discordNow, MINUTE } from 'porterbot';

/**
 * How far Discord's clock is ahead of this machine's. Discord ends a timeout by its own clock, so a mute's end is shifted
 * by this. A difference under a minute counts as none, since Discord's time is known only to a few seconds.
 */
export function clockSkew(): number {
  const skew = discordNow() - Date.now();
  return Math.abs(skew) < MINUTE ? 0 : skew;
}

/** How long a member's timeout still lasts, in milliseconds. It is 0 without one. */
export const timeoutLeft = (member: { communicationDisabledUntilTimestamp: number | null }): number =>
  Math.max(0, (member.communicationDisabledUntilTimestamp ?? 0) - Date.now() - clockSkew());
