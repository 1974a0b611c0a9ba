/** Loaded into the bot's process before the bot. Its input closes when the parent dies, however that happens. */
import { isMainThread } from 'node:worker_threads';

const GRACE = 10_000;

if (isMainThread) {
  // With the parent gone, nobody reads the output, and writing to it must not cut the shutdown short.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  process.stdin.on('close', () => {
    process.kill(process.pid, 'SIGTERM');
    setTimeout(() => process.exit(1), GRACE).unref();
  });
  process.stdin.resume().unref();
}
