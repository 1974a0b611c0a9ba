import { Listener } from '@sapphire/framework';
import { RESTEvents } from 'discord.js';
import { SECOND } from '../lib/text/duration';

const wallClockOffset = (): number => Date.now() - performance.now();

/**
 * discord.js times rate limits by the wall clock. If that clock is set back, it would send 50 more requests and then
 * none for as long as the clock was moved, so this corrects its reset times at the next response.
 */
export class RateLimitClockListener extends Listener {
  private offset = wallClockOffset();

  constructor(context: Listener.LoaderContext) {
    super(context, { emitter: 'rest', event: RESTEvents.Response });
  }

  override run(): void {
    const offset = wallClockOffset();
    const setBackBy = this.offset - offset;
    this.offset = offset;
    if (setBackBy < SECOND) return;
    const { rest } = this.container.client;
    rest.globalReset -= setBackBy;
    // A route's limit is learnt again from its next answer.
    rest.handlers.clear();
  }
}
