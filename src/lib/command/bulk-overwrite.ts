/**
 * A workaround: Sapphire's bulk overwrite sends only its own list, and from every process. Discord refuses a list that
 * leaves out the application's Entry Point command, so this wraps the `set` of discord.js that Sapphire calls.
 */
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

/** Of several processes, the one with shard 0 writes. The others only learn the commands' ids. */
export const writesCommands = (): boolean => shards().ids.includes(0);

export function wrapBulkOverwrite({ application, rest }: Client<true>): void {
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

  const wrapped: Overwrite = async (wanted, guildId) => {
    try {
      const names = wanted.map((command) => ('toJSON' in command ? command.toJSON() : command).name);
      return (await send(wanted, guildId)).filter(({ name }) => names.includes(name));
    } catch (error) {
      // After a timeout, which it knows by the error's name, Sapphire would end without its closing event.
      throw error instanceof DiscordAPIError ? error : new Error(messageOf(error), { cause: error });
    }
  };
  Object.assign(commands, { set: wrapped });
}
