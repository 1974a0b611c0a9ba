/** Loaded into the bot's process before the bot. It tells the parent, on request, when no work is running. */
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

export interface IdleRequest {
  idleRequest: number;
}

export interface IdleReport extends IdleRequest {
  isIdle: boolean;
}

/** The longest wait for idleness. A bot that is still busy then says so, so that the parent can time out. */
const MAX_WAIT_MS = 250;

async function report({ idleRequest }: IdleRequest): Promise<void> {
  const { pendingWork } = await import('../lib/jobs/pending-work');
  const deadline = performance.now() + MAX_WAIT_MS;
  // An event that arrived together with the request starts its work in this turn of the event loop.
  await nextTurn();
  for (let pause = 1; pendingWork() > 0 && performance.now() < deadline; pause++) await sleep(pause);
  // Sending fails only if the parent has gone, and then nobody waits for the answer.
  process.send?.({ idleRequest, isIdle: pendingWork() === 0 } satisfies IdleReport, () => undefined);
}

if (process.channel) {
  process.on('message', (request: IdleRequest) => void report(request));
  process.channel.unref();
}
