import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { baseline } from './measured-process';
import { note } from './report';
import { Scenario } from './scenario';

const VERSION = '3.5.24';
const FILTER_COG_ID = '4766951341';

function install(): string {
  const venv = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'porterbot', `red-${VERSION}`);
  if (!existsSync(join(venv, 'installed'))) {
    note('Installing Red, which needs Python 3.8 to 3.11…');
    execFileSync(process.env.PYTHON ?? 'python3', ['-m', 'venv', '--clear', venv]);
    execFileSync(join(venv, 'bin', 'pip'), ['install', '--quiet', `Red-DiscordBot==${VERSION}`], { stdio: 'pipe' });
    writeFileSync(join(venv, 'installed'), '');
  }
  return join(venv, 'bin');
}

/** Red with only its Filter cog, holding these words. Its message cache cannot be as small as the others', so it is off. */
export async function startRed(scenario: Scenario, words: string[]): Promise<Scenario> {
  const bin = install();
  const [env, data] = [{ HOME: scenario.dataDir }, join(scenario.dataDir, 'red')];
  const setUp = ['--no-prompt', '--instance-name', 'bench', '--data-path', data];
  execFileSync(join(bin, 'redbot-setup'), setUp, { env, stdio: 'pipe' });
  mkdirSync(join(data, 'cogs', 'Filter'), { recursive: true });
  const settings = { [FILTER_COG_ID]: { GUILD: { [scenario.places[0]!.guildId]: { filter: words } } } };
  writeFileSync(join(data, 'cogs', 'Filter', 'settings.json'), JSON.stringify(settings));
  const flags = '--no-prompt --prefix ! --load-cogs filter --disable-intent presences --no-message-cache';
  const command = [join(bin, 'python'), baseline('red.py'), 'bench', '--token', scenario.discord.token];
  // Red loads no cog at its very first start.
  await (await scenario.start([...command, ...flags.split(' ')], env)).subject.stop();
  await scenario.start([...command, ...flags.split(' ')], env);
  await scenario.subject.quiet();
  scenario.writes = 0;
  return scenario;
}
