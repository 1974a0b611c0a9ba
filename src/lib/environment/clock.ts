import { DAY, MINUTE } from '../text/duration';

/** A forward jump of the wall clock is accepted once it has lasted this long. */
const JUMP_ACCEPTED_AFTER = 7 * DAY;
const DRIFT_TOLERANCE = MINUTE;

/** Makes a {@link cautiousNow} from a wall clock and a monotonic one. */
export function cautiousClock(wall: () => number, monotonic: () => number): () => number {
  let acceptedOffset = wall() - monotonic();
  let jumpSeenAt: number | undefined;
  return () => {
    const [now, elapsed] = [wall(), monotonic()];
    if (now - elapsed > acceptedOffset + DRIFT_TOLERANCE) {
      jumpSeenAt ??= elapsed;
      if (elapsed - jumpSeenAt < JUMP_ACCEPTED_AFTER) return Math.round(acceptedOffset + elapsed);
      acceptedOffset = now - elapsed;
    }
    jumpSeenAt = undefined;
    return now;
  };
}

/**
 * The time by which to delete old data. It is `Date.now()`, except that it ignores a forward jump of the wall clock
 * until that has lasted a week or the bot is restarted, so that a wrong clock destroys nothing.
 *
 * @example
 * await tx.table(Quotes).delete({ at: LessThan(cautiousNow() - 30 * DAY) });
 */
export const cautiousNow = cautiousClock(
  () => Date.now(),
  () => performance.now(),
);
