import { join } from 'node:path';
import { createContext, Script } from 'node:vm';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../errors';
import { log } from '../log/log';
import { SECOND } from '../text/duration';
import type { PluginPlace } from './discover';
import type { WatchedStep } from './load-watchdog';

export interface LoadLimits {
  /** A step of loading that takes this long is named in the log. */
  warnAfter: number;
  giveUpAfter: number;
}

const LIMITS: LoadLimits = { warnAfter: 10 * SECOND, giveUpAfter: 30 * SECOND };

const callWork = new Script('work()');
const context = createContext({});

let watchdog: Worker | undefined;
let idleTimer: NodeJS.Timeout | undefined;

function startWatchdog(): Worker {
  const worker = new Worker(join(__dirname, 'load-watchdog.js'), { execArgv: [] });
  worker.on('error', (error) => log.debug(`The watchdog over loading plugins failed: ${messageOf(error)}`)).unref();
  return worker;
}

function tellWatchdog(step: WatchedStep | null): void {
  clearTimeout(idleTimer);
  (watchdog ??= startWatchdog()).postMessage(step);
  if (step) return;
  idleTimer = setTimeout(() => {
    void watchdog?.terminate();
    watchdog = undefined;
  }, SECOND).unref();
}

/**
 * Logs a warning if the step is slow, unless the returned function is called first. Plugins load one step at a time.
 */
export function warnIfSlow({ name, builtIn }: PluginPlace, step: string, { warnAfter } = LIMITS): () => void {
  const warning = `The plugin ${name} is still loading after ${warnAfter / SECOND} seconds, in ${step}.`;
  if (builtIn) {
    const timer = setTimeout(() => log.warn(warning), warnAfter);
    return () => clearTimeout(timer);
  }
  // Only a worker thread can log while this one is stuck in a loop. It costs about 40 ms, so built-in plugins use a
  // timer.
  tellWatchdog({ warning, warnAfter });
  return () => tellWatchdog(null);
}

/** Calls `work`, and ends it with an error if it does not return in time. */
function interruptLoop<T>(work: () => T, { giveUpAfter }: LoadLimits): T {
  context.work = work;
  try {
    return callWork.runInContext(context, { timeout: giveUpAfter, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(`it ran for ${giveUpAfter / SECOND} seconds without a pause. Look for an endless loop`, {
      cause: error,
    });
  }
}

/** Runs a synchronous step of a plugin's loading within the limits. */
export function limitLoadSync<T>(plugin: PluginPlace, step: string, work: () => T, limits = LIMITS): T {
  const done = warnIfSlow(plugin, step, limits);
  try {
    return interruptLoop(work, limits);
  } finally {
    done();
  }
}

/**
 * Runs an async step of a plugin's loading within the limits. Built-in plugins wait only for the database, so get no
 * timeout.
 */
export async function limitLoad<T>(
  plugin: PluginPlace,
  step: string,
  work: () => Promise<T> | T,
  limits = LIMITS,
): Promise<T> {
  const done = warnIfSlow(plugin, step, limits);
  let timer: NodeJS.Timeout | undefined;
  const tooLate = new Promise<never>((_, reject) => {
    const reason = `it did not finish in ${limits.giveUpAfter / SECOND} seconds. Do slow work in start(), which nothing waits for`;
    if (!plugin.builtIn) timer = setTimeout(() => reject(new Error(reason)), limits.giveUpAfter);
  });
  try {
    return await Promise.race([interruptLoop(work, limits), tooLate]);
  } finally {
    clearTimeout(timer);
    done();
  }
}
