import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const VERSION = '3.5.24';
const INSTANCE = 'local';

function install(): string {
  const venv = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'porterbot', `red-${VERSION}`);
  if (!existsSync(join(venv, 'installed'))) {
    console.error('Installing Red, which needs Python 3.8 to 3.11…');
    execFileSync(process.env.PYTHON ?? 'python3', ['-m', 'venv', '--clear', venv]);
    execFileSync(join(venv, 'bin', 'pip'), ['install', '--quiet', `Red-DiscordBot==${VERSION}`], { stdio: 'pipe' });
    writeFileSync(join(venv, 'installed'), '');
  }
  return join(venv, 'bin');
}

/** A new instance of Red in the folder `home`, for the benchmark and the tests. Red comes from PyPI, once. */
export class RedInstance {
  readonly env: Record<string, string>;
  readonly data: string;
  private readonly bin = install();

  constructor(home: string) {
    this.env = { HOME: home };
    this.data = join(home, 'red');
    this.setup('--no-prompt', '--instance-name', INSTANCE, '--data-path', this.data);
  }

  /** The command that runs it against `DISCORD_API_URL`. It prints `Ready as Red` once it is connected. */
  command(token: string, ...flags: string[]): string[] {
    const launcher = [join(this.bin, 'python'), join(__dirname, 'baselines', 'red.py')];
    return [...launcher, INSTANCE, '--token', token, '--no-prompt', '--disable-intent', 'presences', ...flags];
  }

  /** Has Red write its backup archive into `folder`. */
  backUp(folder: string): void {
    this.setup('backup', INSTANCE, folder);
  }

  private setup(...args: string[]): void {
    execFileSync(join(this.bin, 'redbot-setup'), args, { env: this.env, stdio: 'pipe' });
  }
}
