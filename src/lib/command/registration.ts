/** What Porter adds to Sapphire's registration of application commands: retries, and the removal from servers. */
import { container, Events, type Listener } from '@sapphire/framework';
import { DiscordAPIError, RESTJSONErrorCodes as Code } from 'discord.js';
import { database } from '../database/database';
import { Meta } from '../database/meta';
import { inTurn } from '../database/queues';
import { isDiscordError } from '../discord/errors';
import { messageOf } from '../errors';
import { inBackground } from '../jobs/pending-work';
import { OutageLogger } from '../log/outage-logger';
import { DAY, HOUR, SECOND } from '../text/duration';
import { clip } from '../text/phrases';
import { writesCommands } from './bulk-overwrite';
import { registrationsOf } from './registry';
import { storeSlashFailures, type SlashFailure } from './slash-failures';

/** The row of `meta` that lists the servers with commands of their own. */
const COMMAND_GUILDS = 'command-guilds';

const outages = new OutageLogger('Registering slash commands');
let failures: SlashFailure[] = [];
let refusalsInARow = 0;
let retry: NodeJS.Timeout | undefined;
let sapphiresListener: Listener | undefined;
let finishing: Promise<void> | undefined;

/**
 * The delay before registering again. An outage is temporary; a refusal seldom is, and counts towards Discord's limits.
 */
export const retryDelay = (refusals: number): number =>
  refusals === 0 ? 30 * SECOND : Math.min(HOUR * 2 ** (refusals - 1), DAY);

function causeOf({ code, message, rawError, requestBody }: DiscordAPIError): string {
  // Discord identifies an invalid command only by its index in the list.
  const [index] = Object.keys(('errors' in rawError && rawError.errors) || {});
  const culprit = (requestBody.json as { name: string }[] | undefined)?.[Number(index)];
  const answer = clip(messageOf(message).replaceAll('\n', ': '), 300);
  return `Discord refused ${culprit ? `/${culprit.name}` : 'them'} (${code}, ${answer}).`;
}

export function noteRegistrationStart(): void {
  failures = [];
  // Sapphire's ready listener unloads itself after one run, and is the only way to register again, so it is kept.
  sapphiresListener ??= container.stores.get('listeners').get('CoreReady');
}

export function noteRegistrationFailure(error: unknown, guildId: string | null): void {
  outages.report(error);
  const isRefusal = error instanceof DiscordAPIError;
  failures.push({
    guildId: guildId ?? undefined,
    cause: isRefusal ? causeOf(error) : 'Discord did not answer.',
    isRefusal,
  });
}

export const hasRegistrationFailed = (guildId: string): boolean => failures.some((one) => one.guildId === guildId);

/** Clears the servers that no longer have commands of their own, which Sapphire's overwrite skips. */
async function clearFormerGuilds(): Promise<void> {
  const commands = [...container.stores.get('commands').values()];
  const current = [...new Set(commands.flatMap(registrationsOf).flatMap(({ guildIds }) => guildIds))].sort();
  const stored = (await database.read(Meta).findOneBy({ name: COMMAND_GUILDS }))?.value ?? '[]';
  for (const guildId of JSON.parse(stored) as string[]) {
    if (current.includes(guildId)) continue;
    await container.client.application?.commands.set([], guildId).catch((error: unknown) => {
      // The bot is no longer in that server, and its commands went with it.
      if (!isDiscordError(error, Code.MissingAccess, Code.UnknownGuild)) throw error;
    });
  }
  const value = JSON.stringify(current);
  if (value === stored) return;
  await database.write('meta', (tx) => tx.table(Meta).upsert({ name: COMMAND_GUILDS, value }, ['name']));
}

async function finish(): Promise<void> {
  const isStored = await outages.watch(() => storeSlashFailures(failures).then(clearFormerGuilds));
  refusalsInARow = failures.length > 0 && failures.every(({ isRefusal }) => isRefusal) ? refusalsInARow + 1 : 0;
  clearTimeout(retry);
  if (failures.length === 0 && isStored) return;
  retry = setTimeout(() => inBackground('a registration', registerAgain()), retryDelay(refusalsInARow)).unref();
}

export function noteRegistrationEnd(): Promise<void> | undefined {
  return (finishing = writesCommands() ? finish() : undefined);
}

/** Resolves when Sapphire's registration at login has ended, successfully or not. Call it before the login. */
export async function firstRegistration(): Promise<void> {
  await new Promise((resolve) => container.client.once(Events.ApplicationCommandRegistriesRegistered, resolve));
  await finishing;
}

/** Has Sapphire register the commands that are in its store now. */
export function registerAgain(): Promise<void> {
  return inTurn('registration', async () => {
    await sapphiresListener?.run();
    await finishing;
  });
}
