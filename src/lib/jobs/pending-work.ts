import { setTimeout as sleep } from 'node:timers/promises';
import { logBug } from '../log/log';

let inHand = 0;
let stopping = false;
/** During a pause, what has to happen after it. */
let putOff: (() => void)[] | undefined;

/** How many commands, listeners, requests and jobs are running now. */
export const workInHand = (): number => inHand;

/** While true, nothing new is taken on, and long work should end. */
export const isStopping = (): boolean => stopping || putOff !== undefined;

/** Counts `work` as in hand until it settles. */
export function track<T>(work: Promise<T>): Promise<T> {
  inHand++;
  return work.finally(() => inHand--);
}

/** Lets `work` go on without waiting for it. A stop waits for it, and a failure is logged under `name`. */
export function inBackground(name: string, work: Promise<unknown>): void {
  track(work).catch((error: unknown) => logBug(name, error));
}

async function untilIdle(patience: number): Promise<boolean> {
  const deadline = performance.now() + patience;
  while (inHand > 0 && performance.now() < deadline) await sleep(10);
  return inHand === 0;
}

/** Takes nothing new, and waits for what is in hand. Returns whether that ended in time. */
export function finishWork(patience: number): Promise<boolean> {
  stopping = true;
  return untilIdle(patience);
}

export const afterPause = (action: () => void): void => void putOff?.push(action);

/** Runs `work` with nothing else in hand, and then goes on. If it fails, or the rest does not end in time, the pause stays. */
export async function pauseWork(patience: number, work: () => Promise<void>): Promise<boolean> {
  const waiting: typeof putOff = (putOff = []);
  if (!(await untilIdle(patience))) return false;
  await track(work());
  putOff = undefined;
  if (!stopping) for (const action of waiting) action();
  return true;
}
