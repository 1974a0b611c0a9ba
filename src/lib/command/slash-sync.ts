import { container, type Command } from '@sapphire/framework';
import {
  ApplicationCommandType,
  DiscordAPIError,
  Routes,
  type APIApplicationCommand,
  type RESTPostAPIApplicationCommandsJSONBody,
} from 'discord.js';
import { shards } from '../environment/shards';
import { messageOf } from '../errors';
import { log } from '../log';
import { Trouble } from '../runtime/trouble';
import { DAY, HOUR, SECOND } from '../text/duration';
import { clip, plural } from '../text/phrases';
import { isSameCommandSet } from './slash-compare';
import { storeSlashFailures, type SlashFailure } from './slash-failures';

export interface SlashData {
  data: RESTPostAPIApplicationCommandsJSONBody;
  /** Empty for a command that every server gets. */
  guildIds: readonly string[];
}

interface RegistryCall {
  builtData: RESTPostAPIApplicationCommandsJSONBody;
  registerOptions: { guildIds?: string[] };
}

const collected = new WeakMap<Command, SlashData[]>();
const trouble = new Trouble('Registering slash commands');
let retry: NodeJS.Timeout | undefined;
let refusalsInARow = 0;

export const slashDataOf = (command: Command): SlashData[] => collected.get(command) ?? [];

/** Lets a command fill Sapphire's registry, and keeps what it put there. */
export async function collectSlashData(command: Command): Promise<void> {
  const registry = command.applicationCommandRegistry;
  const calls = Reflect.get(registry, 'apiCalls') as RegistryCall[];
  // While a plugin is reloaded, the old command and the new share one registry.
  calls.length = 0;
  await command.registerApplicationCommands?.(registry);
  collected.set(
    command,
    calls.map(({ builtData, registerOptions }) => ({ data: builtData, guildIds: registerOptions.guildIds ?? [] })),
  );
}

type Commands = readonly RESTPostAPIApplicationCommandsJSONBody[];

const isEntryPoint = ({ type }: { type?: ApplicationCommandType }): boolean =>
  type === ApplicationCommandType.PrimaryEntryPoint;

/** Sapphire's own bulk mode writes at every start, and its other mode spends a request on each command. */
async function register(applicationId: string, guildId: string | undefined, wanted: Commands): Promise<void> {
  const { rest } = container.client;
  const route = guildId
    ? Routes.applicationGuildCommands(applicationId, guildId)
    : Routes.applicationCommands(applicationId);
  const query = new URLSearchParams({ with_localizations: 'true' });
  const stored = (await rest.get(route, { query })) as APIApplicationCommand[];
  // Discord adds an Entry Point command for Activities, and refuses a list that leaves it out.
  const body = [...wanted, ...(wanted.some(isEntryPoint) ? [] : stored.filter(isEntryPoint))];
  if (isSameCommandSet(body, stored)) return;
  await rest.put(route, { body });
  log.info(`Registered ${plural(wanted.length, 'slash command')}${guildId ? ` in the server ${guildId}` : ''}.`);
}

function failureOf(error: unknown, guildId: string | undefined, wanted: Commands): SlashFailure {
  if (!(error instanceof DiscordAPIError)) return { guildId, cause: 'Discord did not answer.', isRefusal: false };
  // Discord names a faulty command only by its place in the list.
  const [index] = Object.keys(('errors' in error.rawError && error.rawError.errors) || {});
  const culprit = wanted[Number(index)];
  const answer = clip(messageOf(error).replaceAll('\n', ': '), 300);
  return {
    guildId,
    cause: `Discord refused ${culprit ? `/${culprit.name}` : 'them'} (${error.code}, ${answer}).`,
    isRefusal: true,
  };
}

/** Registers the global commands and each server's own. One scope's failure does not stop the others. */
async function registerAll(applicationId: string): Promise<SlashFailure[]> {
  const all = [...container.stores.get('commands').values()].flatMap(slashDataOf);
  const failures: SlashFailure[] = [];
  for (const guildId of new Set([undefined, ...all.flatMap(({ guildIds }) => guildIds)])) {
    const wanted = all
      .filter(({ guildIds }) => (guildId ? guildIds.includes(guildId) : guildIds.length === 0))
      .map(({ data }) => data);
    try {
      await register(applicationId, guildId, wanted);
    } catch (error) {
      trouble.report(error);
      failures.push(failureOf(error, guildId, wanted));
    }
  }
  return failures;
}

/** An outage passes by itself. A refusal seldom does, and each one counts towards Discord's limits. */
export const retryDelay = (refusals: number): number =>
  refusals === 0 ? 30 * SECOND : Math.min(HOUR * 2 ** (refusals - 1), DAY);

/** Writes the slash commands if Discord's differ. Of several processes, the one with shard 0 does it. */
export async function syncSlashCommands(): Promise<void> {
  const { application } = container.client;
  if (!application || !shards().ids.includes(0)) return;
  const failures = await registerAll(application.id);
  const isStored = await trouble.watch(() => storeSlashFailures(failures));
  refusalsInARow = failures.length > 0 && failures.every(({ isRefusal }) => isRefusal) ? refusalsInARow + 1 : 0;
  clearTimeout(retry);
  if (failures.length > 0 || !isStored)
    retry = setTimeout(() => void syncSlashCommands(), retryDelay(refusalsInARow)).unref();
}
