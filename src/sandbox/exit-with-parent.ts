/** Preloaded into the bot's process to stop it when its parent dies, which always closes its standard input. */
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
