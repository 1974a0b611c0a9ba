import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `check` returns something truthy, and returns that. For delayed effects, such as a job's retry. */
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
