/** Discord's time minus the monotonic clock's, known once Discord has answered a request. */
let offset: number | undefined;

/** Takes the time from the `Date` header of one of Discord's answers. */
export function noteDiscordTime(header: string | null): void {
  const time = Date.parse(header ?? '');
  if (!Number.isNaN(time)) offset = time - performance.now();
}

/**
 * The current time by Discord's clock. It may be a few seconds behind. Compare Discord's own timestamps with this and
 * not with `Date.now()`, since this machine's clock can be wrong.
 */
export const discordNow = (): number => (offset === undefined ? Date.now() : Math.floor(performance.now() + offset));
