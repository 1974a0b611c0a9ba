import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { IdleReport, IdleRequest } from './idle-reporter';

/** The built code, whether this file runs from dist/ or, under a test runner, from src/. */
export const BUILT = __filename.endsWith('.ts') ? join(__dirname, '..', '..', 'dist', 'src') : join(__dirname, '..');

export type Environment = Record<string, string | undefined>;

// What Node and the system need. Nothing else is inherited, so that a real token or database is never picked up.
const INHERITED = [
  'PATH',
  'HOME',
  'TMPDIR',
  'TEMP',
  'TMP',
  'SystemRoot',
  'LANG',
  'TZ',
  'NODE_V8_COVERAGE',
  'PORTER_TEST_PRELOAD',
  'PORTER_TEST_COMPILE_CACHE',
];

/** The files that Node loads before the program. A test run may add one of its own. */
function preloads(): string[] {
  const own = ['exit-with-parent.js', 'idle-reporter.js'].map((file) => join(BUILT, 'sandbox', file));
  return [...own, process.env.PORTER_TEST_PRELOAD].flatMap((file) => (file ? ['--require', file] : []));
}

/** The `porterbot` command as a child process that ends when this one does. */
export class BotProcess extends EventEmitter<{ output: [text: string, stream: 'stdout' | 'stderr'] }> {
  stdout = '';
  stderr = '';
  isRunning = true;
  /** The exit status, or null if a signal ended it. */
  readonly exited: Promise<number | null>;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly idleRequests = new Map<number | undefined, (isIdle?: boolean) => void>();
  private lastRequest = 0;

  constructor(args: string[], cwd: string, env: Environment) {
    super();
    const inherited = Object.fromEntries(INHERITED.map((name) => [name, process.env[name]]));
    this.child = spawn(process.execPath, [...preloads(), join(BUILT, 'main.js'), ...args], {
      cwd,
      env: { ...inherited, ...env },
      stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
    }) as ChildProcessWithoutNullStreams;
    this.child.on('message', (report: Partial<IdleReport> | null) =>
      this.idleRequests.get(report?.idleRequest)?.(report?.isIdle),
    );
    for (const name of ['stdout', 'stderr'] as const) {
      this.child[name].setEncoding('utf8').on('data', (text: string) => {
        this[name] += text;
        this.emit('output', text, name);
      });
    }
    this.child.on('error', (error) => (this.stderr += error.message));
    this.exited = new Promise((resolve) =>
      this.child.on('close', (status) => {
        this.isRunning = false;
        for (const answer of this.idleRequests.values()) answer(true);
        resolve(status);
      }),
    );
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** The URL of the bot's HTTP server, read from its output in plain text or JSON. */
  get url(): string | undefined {
    return /(?:^|"message":")Listening on (http:[^\s"]+)["\n]/m.exec(this.stdout)?.[1];
  }

  get isReady(): boolean {
    return this.isRunning && this.url !== undefined && /(?:^|"message":")Ready as /m.test(this.stdout);
  }

  /** Resolves once the bot says that it is ready. If it ends first, rejects with what it printed. */
  ready(): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = (): void => (this.isReady ? resolve(void this.off('output', check)) : undefined);
      this.on('output', check);
      check();
      void this.exited.then((status) =>
        reject(new Error(`The bot ended with status ${status} before it was ready:\n${this.stderr}`)),
      );
    });
  }

  /** Whether a command, listener or job is still running after a short wait for it. */
  async isBusy(): Promise<boolean> {
    if (!this.isReady) return false;
    const idleRequest = ++this.lastRequest;
    const isIdle = await new Promise((answer) => {
      this.idleRequests.set(idleRequest, answer);
      // Sending fails only if the process is exiting, and the exit then resolves the request.
      this.child.send({ idleRequest } satisfies IdleRequest, () => undefined);
    });
    this.idleRequests.delete(idleRequest);
    // Waits one event loop turn, so that what the bot printed before it answered has been read from its pipes.
    await nextTurn();
    return !isIdle;
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}
