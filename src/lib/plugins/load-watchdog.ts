/** A worker thread that names a plugin whose loading is slow, even while the main thread is stuck in a loop. */
import { writeSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import { isLogged, logLine } from '../log';

export interface WatchedStep {
  warning: string;
  warnAfter: number;
}

const STANDARD_ERROR = 2;

let timer: NodeJS.Timeout | undefined;

parentPort?.on('message', (step: WatchedStep | null) => {
  clearTimeout(timer);
  if (!step || !isLogged('warn')) return;
  // A worker's process.stderr goes through the main thread.
  timer = setTimeout(() => writeSync(STANDARD_ERROR, logLine('warn', [step.warning])), step.warnAfter);
});
