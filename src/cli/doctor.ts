import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'discord.js';
import { isDatabaseOpen } from '../lib/database/database';
import {
  examineDatabase,
  examineInstallation,
  examinePlugins,
  examineServer,
  examineSlashCommands,
} from '../lib/doctor/checks';
import { redact } from '../lib/environment/redact';
import { checkShards } from '../lib/environment/shards';
import { checkVariables } from '../lib/environment/variable';
import { variables } from '../lib/environment/variables';
import { messageOf, UserError } from '../lib/errors';
import { discoverPlugins } from '../lib/plugins/discover';
import { findings, type Finding } from '../lib/plugins/findings';
import { removeExternalHooks } from '../lib/plugins/hooks';
import { checkPieces } from '../lib/plugins/lifecycle';
import { declared, plugins } from '../lib/plugins/registry';
import { createClient } from '../lib/runtime/client';
import { fetchApplication, inviteLink, untilReady } from '../lib/runtime/connect';
import { closeStorage, openStorage } from '../lib/runtime/storage';
import { MINUTE } from '../lib/text/duration';
import { withoutMarkdown } from '../lib/text/escape';

const MARKS = { fine: 'ok     ', warning: 'warning', problem: 'PROBLEM' };

function report(found: readonly Finding[]): void {
  for (const { level, text } of found) {
    console.log(`${MARKS[level]} ${redact(withoutMarkdown(text))}`);
    if (level === 'problem') process.exitCode = 1;
  }
}

/** Runs a step, reports a failure as a problem, and returns whether the step succeeded. */
async function step(label: string, work: () => unknown): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    const advice =
      error instanceof UserError || label === 'Database'
        ? ''
        : '. Check the network, and DISCORD_API_URL if it is set.';
    report([findings.problem(`${label}: ${messageOf(error)}${advice}`)]);
    return false;
  }
}

async function examineDiscord(client: Client): Promise<void> {
  let invite = '';
  const known = await step('Token', async () => {
    if (!variables.token.isSet())
      throw new UserError(
        "DISCORD_TOKEN is not set. Copy it from the Bot page of Discord's Developer Portal into `.env`.",
      );
    const application = await fetchApplication(client);
    invite = inviteLink(application.id);
    report([findings.fine(`Token: Discord accepts it, for the application ${application.name}.`)]);
  });
  const late = async (): Promise<never> =>
    Promise.reject(new Error(await sleep(MINUTE, 'The gateway did not answer in a minute')));
  // Bypasses Sapphire's login, which would start the listeners and register commands while the bot may be running.
  const connect = (): Promise<string> => Client.prototype.login.call(client, variables.token.require());
  if (!known || !(await step('Intents', () => Promise.race([untilReady(client, connect), late()])))) return;
  report([findings.fine('Intents: Discord grants all that the bot needs.')]);
  if (client.guilds.cache.size === 0) report([findings.warning(`The bot is in no server yet. Invite it: ${invite}`)]);
  if (!isDatabaseOpen()) return;
  for (const guild of client.guilds.cache.values()) {
    console.log(`\nServer ${guild.name} (${guild.id})`);
    report(await examineServer(guild));
  }
}

export async function doctor(): Promise<void> {
  discoverPlugins();
  checkVariables(declared('variables'));
  await step('Shards', checkShards);
  if (await step('Database', openStorage)) report(await examineDatabase(true));
  report(await examineInstallation());
  removeExternalHooks();
  const client = createClient();
  await checkPieces();
  report(await examinePlugins(isDatabaseOpen() ? [...plugins.values()] : [], true));
  if (isDatabaseOpen()) report(await examineSlashCommands());
  await examineDiscord(client);
  await client.destroy();
  await closeStorage();
}
