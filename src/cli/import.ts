import { setTimeout as sleep } from 'node:timers/promises';
import type { SettingsChanger } from '../lib/access/change-settings';
import { formats } from '../lib/environment/formats';
import { UserError } from '../lib/errors';
import { IMPORT_WAY } from '../lib/import/pending-settings';
import { readSource } from '../lib/import/read';
import { runImport } from '../lib/import/run';
import { brokenPlugins, plugins } from '../lib/plugins/registry';
import { asOperator } from '../lib/runtime/operator';
import { withStorage } from '../lib/runtime/storage';
import { SECOND } from '../lib/text/duration';

export async function importCommand(path: string, options: { guild: string; apply?: boolean }): Promise<void> {
  const { guild: guildId, apply = false } = options;
  if (!formats.id.parse(guildId))
    throw new UserError(`--guild should be ${formats.id.expected}. In Discord, right-click the server to copy it.`);
  const source = await readSource(path, guildId);

  let hasStarted = false;
  function run(by: SettingsChanger | undefined, ...notes: string[]): Promise<string> {
    hasStarted = true;
    for (const name of brokenPlugins.keys())
      notes.push(`The plugin ${name} could not be loaded, so it imports nothing. \`porterbot doctor\` says why.`);
    return runImport(source, { guildId, apply, plugins: plugins.values(), by, notes });
  }

  // Records need no Discord, so they come over without it. The plan names the settings that have to wait.
  function runWithoutDiscord(error: unknown): Promise<string> {
    if (hasStarted || !(error instanceof UserError)) throw error;
    return run(undefined, `${error.message.replace(/\.?$/, '.')} Without Discord, no role or channel is imported.`);
  }

  console.log(await withStorage(() => asOperator(guildId, IMPORT_WAY, run).catch(runWithoutDiscord)));
  // A running bot polls twice a second. Waiting ensures that it has loaded the new data before this returns.
  if (apply) await sleep(SECOND);
}
