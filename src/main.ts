#!/usr/bin/env node
import { CommanderError } from 'commander';
import { addPluginCommands, createProgram } from './cli/program';
import { loadDotenv } from './lib/environment/dotenv';
import { redact } from './lib/environment/redact';
import { checkVariables } from './lib/environment/variable';
import { variables } from './lib/environment/variables';
import { UserError } from './lib/errors';
import { isLogged, log } from './lib/log/log';

async function main(): Promise<void> {
  loadDotenv('.env', log.warn);
  // `new-plugin` skips the check, because it creates the folder that PLUGINS_DIR names.
  if (process.argv[2] !== 'new-plugin') checkVariables(Object.values(variables));
  const program = createProgram(async () => (await import('./sandbox')).runSandbox());
  if (!program.commands.some((command) => command.name() === process.argv[2])) await addPluginCommands(program);
  await program.parseAsync();
}

/** Whether to write a fatal error as JSON, so that a log collector gets it. False if the log settings are invalid. */
function logsJson(): boolean {
  try {
    return process.argv[2] === 'start' && isLogged('error') && variables.logFormat.get() === 'json';
  } catch {
    return false;
  }
}

function fail(error: unknown): void {
  // Commander has written its own message.
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
  process.exitCode = 2;
  if (!(error instanceof UserError)) log.error(error);
  else if (logsJson()) log.error(error.message);
  else console.error(redact(error.message));
}

/** Exits once the output is flushed, without waiting for handles that a plugin may have left open. */
function exit(): void {
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}

// A closed pipe, as in `porterbot … | head`, or a log on a full disk must not crash the process.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && process.argv[2] !== 'start')
    fail(new UserError(`Writing the result failed: ${error.message}`));
});
process.stderr.on('error', () => null);
void main().catch(fail).then(exit);
