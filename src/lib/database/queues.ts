const tails = new Map<string, Promise<unknown>>();

/** Longer than any legitimate wait. It turns a deadlock, such as a nested write, into an error instead of a hang. */
const TIMEOUT_MS = 60_000;

/**
 * Runs `work` after all earlier work with the same key in this process has ended.
 *
 * @example
 * await inTurn(`roles:${member.id}`, () => member.roles.add(role));
 */
export function inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
  const before = tails.get(key);
  const result = before ? waitFor(before, key).then(work) : Promise.resolve().then(work);
  const tail = Promise.allSettled([before, result]).then(() => {
    if (tails.get(key) === tail) tails.delete(key);
  });
  tails.set(key, tail);
  return result;
}

function waitFor(turn: Promise<unknown>, key: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`Waited a minute for a turn at "${key}". Does the work there wait for itself?`)),
      TIMEOUT_MS,
    );
    void turn.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
