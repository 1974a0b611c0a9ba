import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RedInstance } from './red-instance';
import { Scenario } from './scenario';

const FILTER_COG_ID = '4766951341';

/** Red with only its Filter cog, holding these words. Its message cache cannot be as small as the others', so it is off. */
export async function startRed(scenario: Scenario, words: string[]): Promise<Scenario> {
  const red = new RedInstance(scenario.dataDir);
  const { env, data } = red;
  mkdirSync(join(data, 'cogs', 'Filter'), { recursive: true });
  const settings = { [FILTER_COG_ID]: { GUILD: { [scenario.places[0]!.guildId]: { filter: words } } } };
  writeFileSync(join(data, 'cogs', 'Filter', 'settings.json'), JSON.stringify(settings));
  const command = red.command(scenario.discord.token, '--prefix', '!', '--load-cogs', 'filter', '--no-message-cache');
  // Red loads no cog at its very first start.
  await (await scenario.start(command, env)).subject.stop();
  await scenario.start(command, env);
  await scenario.subject.quiet();
  scenario.writes = 0;
  return scenario;
}
