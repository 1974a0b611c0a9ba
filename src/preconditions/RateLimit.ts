import { refuse } from '../lib/access/checks';
import { isPluginOn } from '../lib/access/plugin-switches';
import { isController } from '../lib/access/privileges';
import { RateLimiter } from '../lib/access/rate-limiter';
import { TOO_FAST } from '../lib/command/outcome';
import { definePrecondition } from '../lib/command/precondition';
import { SECOND } from '../lib/text/duration';
import { plural } from '../lib/text/phrases';

const [COMMANDS, WINDOW] = [20, 10 * SECOND];
// Not @sapphire/ratelimits, which reads the wall clock: a clock set back would lock members out.
// @sapphire/ratelimits reads the wall clock, so a clock set back would lock members out.
const commands = new RateLimiter(COMMANDS, WINDOW);
const warnings = new RateLimiter(1, WINDOW);

/** Limits members to 20 commands in 10 seconds. It runs before the access rules, so that refusals are limited too. */
export default definePrecondition({
  position: 2,
  check({ userId, guildId, member, target }, probing) {
    if (probing || (member && isController(member, target.plugin))) return undefined;
    const key = `${guildId}:${userId}`;
    const remaining = commands.take(key);
    if (remaining === 0) return undefined;
    const quiet = (guildId !== null && !isPluginOn(guildId, target.plugin)) || warnings.take(key) > 0;
    const wait = plural(Math.ceil(remaining / SECOND), 'second');
    return refuse(TOO_FAST, `Slow down: the limit is ${COMMANDS} commands in 10 seconds. Try again in ${wait}.`, quiet);
  },
});
