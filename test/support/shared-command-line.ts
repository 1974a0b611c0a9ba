import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { CliResult } from 'porterbot/testing';
import type { Environment } from '../../src/sandbox/bot-process';
import { COMPILE_CACHE } from './compile-cache-env';

type Run = (args: string[], cwd: string, env: Environment) => Promise<CliResult>;

/**
 * Runs `porterbot` commands one after another in one process, which saves a start for each. It suits commands that end
 * by themselves and have the same plugins. Call it at the top of a test file.
 */
export function sharedCommandLine(execArgv: string[] = []): Run {
  let child: ChildProcess | undefined;
  let last: Promise<unknown> = Promise.resolve();
  afterAll(() => void child?.kill('SIGKILL'));

  const run: Run = (args, cwd, env) =>
    new Promise((resolve) => {
      const own = (child ??= fork(join(__dirname, 'command-server.js'), { execArgv, env: COMPILE_CACHE }));
      const crashed = (status: number | null) => {
        child = undefined;
        resolve({ status, stdout: '', stderr: 'The process crashed.' });
      };
      own.once('exit', crashed).once('message', (result: CliResult) => {
        own.off('exit', crashed);
        resolve(result);
      });
      own.send({ args, cwd, env });
    });
  return (...values) => (last = last.then(() => run(...values)));
}
