import { spawn, type ChildProcess } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../src/testing/until';

const children = new Set<ChildProcess>();
const scratch = mkdtempSync(join(tmpdir(), 'porter-bench-'));

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

export const newFolder = (): string => mkdtempSync(join(scratch, 'run-'));

export const PORTER = join(__dirname, '..', 'dist', 'src', 'main.js');
export const baseline = (name: string): string => join(__dirname, 'baselines', name);

/** A process that is measured from outside, through /proc, so that all are measured alike. */
export class MeasuredProcess {
  output = '';
  /** Milliseconds from the spawn to its line `Ready as`. */
  readonly ready: Promise<number>;
  readonly child: ChildProcess;

  constructor(command: string[], env: Record<string, string>) {
    const started = performance.now();
    this.child = spawn(command[0]!, command.slice(1), { cwd: scratch, env: { PATH: process.env.PATH, ...env } });
    children.add(this.child);
    this.ready = new Promise((resolve, reject) => {
      const hear = (chunk: Buffer): void => {
        this.output += String(chunk);
        if (this.output.includes('Ready as')) resolve(performance.now() - started);
      };
      this.child.stdout!.on('data', hear);
      this.child.stderr!.on('data', hear);
      this.child.on('exit', () => reject(new Error(`${command.join(' ')} ended:\n${this.output}`)));
    });
  }

  get url(): string {
    return /Listening on (\S+)/.exec(this.output)![1]!;
  }

  /** Microseconds on a processor, over all its threads, so with garbage collection and the kernel's share. */
  get cpu(): number {
    const tasks = `/proc/${this.child.pid}/task`;
    return readdirSync(tasks).reduce(
      (sum, task) => sum + parseInt(readFileSync(`${tasks}/${task}/schedstat`, 'utf8')) / 1000,
      0,
    );
  }

  /** Resident MiB. */
  get memory(): number {
    return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))![1]) / 1024;
  }

  /** Asks the meter that was preloaded from `baselines/` for its figure. */
  async readMeter(): Promise<number> {
    const readings = (): RegExpExecArray[] => [...this.output.matchAll(/^Reading (\S+)$/gm)];
    const known = readings().length;
    this.child.kill('SIGUSR2');
    return Number((await until(() => readings()[known]))[1]);
  }

  /** Resolves once it uses less than a twentieth of a processor. */
  async quiet(): Promise<void> {
    for (let before = -Infinity; this.cpu - before > 10_000; await sleep(200)) before = this.cpu;
  }

  async stop(): Promise<void> {
    if (/ERROR|Traceback/.test(this.output)) throw new Error(`A measured process met an error:\n${this.output}`);
    this.child.kill('SIGKILL');
    await new Promise((resolve) => this.child.on('close', resolve));
    children.delete(this.child);
  }
}
