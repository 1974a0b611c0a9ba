/** A worker thread that names a plugin whose loading is slow, even while the main thread is stuck in a loop. */
import { createWriteStream } from 'node:fs';
import { parentPort } from 'node:worker_threads';

export interface WatchedStep {
  warning: string;
  warnAfter: number;
}

let timer: NodeJS.Timeout | undefined;

async function warn(warning: string): Promise<void> {
  const { RedactingLogger } = await import('../log/logger');
  // Writes straight to descriptor 2, since a worker's process.stderr goes through the blocked main thread.
  new RedactingLogger(createWriteStream('', { fd: 2, autoClose: false })).warn(warning);
}

parentPort?.on('message', (step: WatchedStep | null) => {
  clearTimeout(timer);
  if (step) timer = setTimeout(() => void warn(step.warning), step.warnAfter);
});
