import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for `check` to give something truthy, and returns that. For what happens later, such as a job's retry. */
export async function until<T>(
  check: () => T | Promise<T>,
  timeoutMs = 45_000,
): Promise<Exclude<NonNullable<T>, false>> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const value = await check();
    if (value) return value as Exclude<NonNullable<T>, false>;
    if (Date.now() > deadline) throw new Error(`Still not so after ${timeoutMs / 1000} seconds: ${String(check)}`);
    await sleep(20);
  }
}
