import { Command } from 'commander';
import { variables } from '../lib/environment/variables';
import { version } from '../lib/environment/version';
import { UserError } from '../lib/errors';

type Action = () => Promise<void>;

async function start(sandbox: Action): Promise<void> {
  if (variables.token.isSet()) return (await import('../lib/runtime/start')).runBot();
  if (process.env.NODE_ENV !== 'production') return sandbox();
  throw new UserError(
    "DISCORD_TOKEN is not set. Set it to the bot's token, or run `porterbot sandbox` to try Porter without one.",
  );
}

/** Each action imports its code lazily, so that a command does not load the others' dependencies. */
export function createProgram(sandbox: Action): Command {
  const program = new Command('porterbot')
    .description('A self-hosted Discord bot for technical communities and network teams')
    .version(version())
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  program
    .command('start')
    .description('run the bot, or the sandbox while DISCORD_TOKEN is unset')
    .action(() => start(sandbox));
  program.command('sandbox').description('try the bot on a local Discord, in your browser').action(sandbox);
  program
    .command('doctor')
    .description('check the token, intents, permissions, database and plugins')
    .action(async () => (await import('./doctor')).doctor());
  program
    .command('backup')
    .description("save the database and the plugins' files; the bot may be running")
    .argument('<file>', 'where to write it, or - for standard output')
    .action(async (file: string) => (await import('./backup')).backupCommand(file));
  program
    .command('restore')
    .description('load a backup into SQLite or MariaDB, whichever is configured; the bot may be running')
    .argument('<file>', 'the backup, or - for standard input')
    .option('--force', 'replace the data that is there')
    .option('--lost-key', 'go on under another SECRET_KEY, giving up what the old one hashed or encrypted')
    .action(async (file: string, options: object) => (await import('./backup')).restoreCommand(file, options));
  program
    .command('import')
    .description("bring over a server's data from Red, Zeppelin, Nadeko or EmailVerify; the bot may be running")
    .argument('<path>', "the other bot's file, archive or folder")
    .requiredOption('--guild <id>', 'the server')
    .option('--apply', 'store it; without this, only the plan is printed')
    .action(async (path: string, options: { guild: string }) =>
      (await import('./import')).importCommand(path, options),
    );
  const config = program
    .command('config')
    .description("save or load a server's settings as YAML; the bot may be running");
  config
    .command('export')
    .description("write a server's settings, access rules and plugin switches")
    .argument('[file]', 'where to write them; the default is standard output')
    .requiredOption('--guild <id>', 'the server')
    .action(async (file: string | undefined, options: { guild: string }) =>
      (await import('./config')).exportCommand(file, options),
    );
  config
    .command('import')
    .description('load such a file into a server, all or nothing')
    .argument('<file>', 'the file, or - for standard input')
    .requiredOption('--guild <id>', 'the server')
    .option('--apply', 'store it; without this, only the plan is printed')
    .option('--force', 'hand out a protected role all the same')
    .action(async (file: string, options: { guild: string }) =>
      (await import('./config')).importCommand(file, options),
    );
  program
    .command('new-plugin')
    .description('make a plugin with a command, a setting and a test, in PLUGINS_DIR or ./plugins')
    .argument('<name>', 'the name of the plugin and of its command')
    .action(async (name: string) => (await import('./new-plugin')).newPlugin(name));
  program
    .command('test-plugin')
    .description("run a plugin's tests, wherever it lies")
    .argument('<plugin>', 'its name, its folder or one test file')
    .action(async (plugin: string) => (await import('./test-plugin')).testPlugin(plugin));
  return program;
}

export async function addPluginCommands(program: Command): Promise<void> {
  const { discoverPlugins, markBroken } = await import('../lib/plugins/discover');
  const { limitLoadSync } = await import('../lib/plugins/load-limits');
  const { plugins } = await import('../lib/plugins/registry');
  discoverPlugins();
  for (const plugin of [...plugins.values()]) {
    try {
      limitLoadSync(plugin, 'its cli()', () => plugin.cli?.(program));
    } catch (error) {
      markBroken(plugin.name, error);
    }
  }
}
