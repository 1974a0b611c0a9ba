import { inTurn } from 'porterbot';

const KEPT = 8;

const results = new Map<string, unknown>();

/**
 * Remembers what was worked out from a scan, which never changes, so that a reload starts no worker thread. The console
 * uses one thread at a time, which leaves the others to commands.
 */
export async function remembered<T>(inputs: readonly unknown[], work: () => Promise<T>): Promise<T> {
  const key = JSON.stringify(inputs);
  if (results.has(key)) return results.get(key) as T;
  return inTurn('topology:console', async () => {
    const result = results.has(key) ? (results.get(key) as T) : await work();
    results.set(key, result);
    for (const old of [...results.keys()].slice(0, -KEPT)) results.delete(old);
    return result;
  });
}
