import type { Channel, Message } from 'discord.js';
import { messageOf } from '../errors';
import { log } from '../log/log';
import { edit, send } from '../messages/send';
import { SECOND } from '../text/duration';
import { Responder } from './responder';

/** Discord allows about one edit a second in a channel. */
const PAUSE = 2 * SECOND;

/** One message that shows the progress of some work. Updates that come too fast are skipped. */
export class ProgressNote {
  private message: Message | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private shownAt = -Infinity;
  private ended = false;

  constructor(private readonly place: Responder | Channel | undefined) {}

  show(text: string): void {
    if (this.ended || performance.now() - this.shownAt < PAUSE) return;
    this.shownAt = performance.now();
    this.next(async () => {
      if (this.place instanceof Responder) await this.place.progress(text);
      else if (this.message) await edit(this.message, text);
      else if (this.place) this.message = await send(this.place, text);
    });
  }

  async end(): Promise<void> {
    if (!this.ended) this.next(async () => this.message?.delete());
    this.ended = true;
    await this.turn;
  }

  /** Queues a step. Its failure is only logged, since a progress message must not fail the work. */
  private next(step: () => Promise<unknown>): void {
    this.turn = this.turn.then(step).catch((error: unknown) => log.debug('Showing progress failed:', messageOf(error)));
  }
}
