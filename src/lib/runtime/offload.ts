import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { UserError } from '../errors';
import { MINUTE } from '../text/duration';
import type { Outcome, Task } from './worker';

const TIMEOUT_MS = 5 * MINUTE;
const MEMORY_MIB = 1024;

const limit = pLimit(3);

function inWorker(file: string, name: string, given: unknown[]): Promise<unknown> {
  const callbacks = [...given.keys()].filter((index) => typeof given[index] === 'function');
  const workerData: Task = {
    file,
    name,
    callbacks,
    values: given.map((value, index) => (callbacks.includes(index) ? null : value)),
  };
  return new Promise((resolve, reject) => {
    const worker = new Worker(join(__dirname, 'worker.js'), {
      workerData,
      resourceLimits: { maxOldGenerationSizeMb: MEMORY_MIB },
    });
    const timer = setTimeout(
      () => end(new UserError('That took more than 5 minutes, so I stopped. Ask for less at a time.')),
      TIMEOUT_MS,
    );
    function end(error: Error | undefined, value?: unknown): void {
      clearTimeout(timer);
      void worker.terminate();
      if (error) reject(error);
      else resolve(value);
    }
    worker.on('message', ({ value, refusal, call }: Outcome) => {
      if (!call) return end(refusal === undefined ? undefined : new UserError(refusal), value);
      timer.refresh();
      (given[call.index] as (...values: unknown[]) => void)(...call.values);
    });
    worker.once('error', (error: NodeJS.ErrnoException) =>
      end(
        error.code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? new UserError('That needs more than 1 GiB of memory. Ask for less at a time.')
          : error,
      ),
    );
    worker.once('exit', () => end(new Error(`${name} ended without a result.`)));
  });
}

/**
 * Runs a file's exported function in a thread of its own, so that chat goes on meanwhile. Three run at a time, each for up
 * to 5 minutes and 1 GiB. Arguments and result are copied, so they are plain data, and a Buffer arrives as a Uint8Array.
 * An argument may also be a function that returns nothing, for progress: each call starts the 5 minutes anew.
 *
 * @example
 * const png = await offload<typeof draw>(require.resolve('./draw'), 'draw', graph);
 */
export function offload<Work extends (...values: never[]) => unknown>(
  file: string,
  name: string,
  ...values: Parameters<Work>
): Promise<Awaited<ReturnType<Work>>> {
  return limit(() => inWorker(file, name, values)) as Promise<Awaited<ReturnType<Work>>>;
}
