import { join, sep } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../errors';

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

type Exports = Record<string, ((...given: unknown[]) => unknown) | undefined>;

async function load(file: string): Promise<Exports> {
  const isBuilt = file.startsWith(join(__dirname, '..', '..') + sep);
  return (isBuilt ? await import(file) : (await import('../plugins/modules')).loadAlone(file)) as Exports;
}

async function perform({ file, name, values, callbacks }: Task): Promise<Outcome> {
  const work = (await load(file))[name];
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
