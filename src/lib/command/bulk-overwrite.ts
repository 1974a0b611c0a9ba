/**
 * A workaround: Sapphire's bulk overwrite sends only its own list, and from every process. Discord refuses a list that
 * leaves out the application's Entry Point command, so this wraps the `set` of discord.js that Sapphire calls.
 */
import { Events } from '@sapphire/framework';
import {
  ApplicationCommandType,
  DiscordAPIError,
  Routes,
  type APIApplicationCommand,
  type ApplicationCommand,
  type ApplicationCommandDataResolvable,
  type Client,
  type Collection,
} from 'discord.js';
import { shards } from '../environment/shards';
import { messageOf } from '../errors';

type Commands = Collection<string, ApplicationCommand>;
type Overwrite = (wanted: readonly ApplicationCommandDataResolvable[], guildId?: string) => Promise<Commands>;

/** Whether this process registers the commands. Only the one with shard 0 does; the others just fetch their ids. */
export const writesCommands = (): boolean => shards().ids.includes(0);

/** The indices of the commands that Discord rejected as invalid. */
const faultyIndexes = (error: unknown): number[] =>
  error instanceof DiscordAPIError && 'errors' in error.rawError
    ? Object.keys(error.rawError.errors ?? {})
        .map(Number)
        .filter(Number.isInteger)
    : [];

export function wrapBulkOverwrite(client: Client<true>): void {
  const { application, rest } = client;
  const { commands } = application;
  const overwrite = commands.set.bind(commands) as Overwrite;

  async function entryPoints(): Promise<ApplicationCommandDataResolvable[]> {
    const query = new URLSearchParams({ with_localizations: 'true' });
    const stored = (await rest.get(Routes.applicationCommands(application.id), { query })) as APIApplicationCommand[];
    return stored
      .filter(({ type }) => type === ApplicationCommandType.PrimaryEntryPoint)
      .map((command) => ({ toJSON: () => command }) as ApplicationCommandDataResolvable);
  }

  const send: Overwrite = async (wanted, guildId) =>
    writesCommands()
      ? overwrite([...wanted, ...(guildId ? [] : await entryPoints())], guildId)
      : commands.fetch({ guildId });

  /** One plugin's faulty command must not keep the others' from being registered. */
  const sendValid: Overwrite = (wanted, guildId) =>
    send(wanted, guildId).catch((error: unknown) => {
      const faulty = faultyIndexes(error);
      if (faulty.length === 0) throw error;
      client.emit(Events.ApplicationCommandRegistriesBulkOverwriteError, error, guildId ?? null);
      return send(
        wanted.filter((_, index) => !faulty.includes(index)),
        guildId,
      );
    });

  const wrapped: Overwrite = async (wanted, guildId) => {
    try {
      const names = wanted.map((command) => ('toJSON' in command ? command.toJSON() : command).name);
      return (await sendValid(wanted, guildId)).filter(({ name }) => names.includes(name));
    } catch (error) {
      // Sapphire recognises a timeout by the error's name, and would then skip its final event, so the error is
      // wrapped.
      throw error instanceof DiscordAPIError ? error : new Error(messageOf(error), { cause: error });
    }
  };
  Object.assign(commands, { set: wrapped });
}
