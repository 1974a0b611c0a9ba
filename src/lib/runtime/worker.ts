import { join, sep } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../errors';
import { loadAlone } from '../plugins/modules';

export interface Task {
  file: string;
  name: string;
  values: unknown[];
  /** The indices of the values that are callbacks on the main thread. */
  callbacks: number[];
}

export interface Outcome {
  value?: unknown;
  refusal?: string;
  call?: { index: number; values: unknown[] };
}

async function perform({ file, name, values, callbacks }: Task): Promise<Outcome> {
  const isBuilt = file.startsWith(join(__dirname, '..', '..') + sep);
  const work = (loadAlone(file, isBuilt) as Record<string, ((...given: unknown[]) => unknown) | undefined>)[name];
  if (!work) throw new TypeError(`${file} exports no function called ${name}.`);
  for (const index of callbacks) {
    values[index] = (...given: unknown[]) => parentPort?.postMessage({ call: { index, values: given } });
  }
  try {
    return { value: await work(...values) };
  } catch (error) {
    // `postMessage` does not preserve an error's class, so a `UserError` is sent as its message.
    if (error instanceof UserError) return { refusal: error.message };
    throw error;
  }
}

void perform(workerData as Task).then((outcome) => parentPort?.postMessage(outcome));
