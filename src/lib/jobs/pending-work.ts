import { setTimeout as sleep } from 'node:timers/promises';
import { logBug } from '../log/log';

let pendingCount = 0;
let stopping = false;
/** The actions to run when the current pause ends. Undefined while not paused. */
let queued: (() => void)[] | undefined;

/** How many commands, listeners, requests and jobs are running now. */
export const pendingWork = (): number => pendingCount;

/** Whether the bot is stopping or paused. While true, no new work is accepted, and long work should end. */
export const isStopping = (): boolean => stopping || queued !== undefined;

/** Counts `work` as in progress until it settles. */
export function track<T>(work: Promise<T>): Promise<T> {
  pendingCount++;
  return work.finally(() => pendingCount--);
}

const countDown = (): void => void pendingCount--;

/** Like {@link track}, and cheaper, for a promise whose rejection the caller handles. */
export function countAsPending(work: Promise<unknown>): void {
  pendingCount++;
  work.then(countDown, countDown);
}

/** Runs `work` without awaiting it. A shutdown waits for it, and a failure is logged under `name`. */
export function inBackground(name: string, work: Promise<unknown>): void {
  track(work).catch((error: unknown) => logBug(name, error));
}

async function untilIdle(timeoutMs: number): Promise<boolean> {
  const deadline = performance.now() + timeoutMs;
  while (pendingCount > 0 && performance.now() < deadline) await sleep(10);
  return pendingCount === 0;
}

/** Stops accepting work, and waits for the work in progress. Returns whether it ended in time. */
export function finishWork(timeoutMs: number): Promise<boolean> {
  stopping = true;
  return untilIdle(timeoutMs);
}

export const afterPause = (action: () => void): void => void queued?.push(action);

/**
 * Pauses, waits for the work in progress, runs `work`, and resumes. It stays paused if the wait times out or `work`
 * fails.
 */
export async function pauseWork(timeoutMs: number, work: () => Promise<void>): Promise<boolean> {
  const waiting: typeof queued = (queued = []);
  if (!(await untilIdle(timeoutMs))) return false;
  await track(work());
  queued = undefined;
  if (!stopping) for (const action of waiting) action();
  return true;
}
