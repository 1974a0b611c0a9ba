import { container, LogLevel, SapphireClient, type ILogger } from '@sapphire/framework';
import { Events, Options, Partials, type ClientOptions, type GatewayIntentsString } from 'discord.js';
import { makeCache } from '../discord/message-cache';
import { sweepUsersAndDms } from '../discord/sweep';
import { shards } from '../environment/shards';
import { variables } from '../environment/variables';
import { isLogged, log, type Level } from '../log';
import { declared } from '../plugins/registry';
import { HOUR } from '../text/duration';
import { afterPause, isStopping, track } from '../work';

const levelOf = (level: LogLevel): Level =>
  level >= LogLevel.Error ? 'error' : level >= LogLevel.Warn ? 'warn' : level >= LogLevel.Info ? 'info' : 'debug';

/** Sends `container.logger` through the bot's log, so that an ordinary piece's lines are blotted out as well. */
const logger: ILogger = {
  ...log,
  trace: log.debug,
  fatal: log.error,
  has: (level) => level > LogLevel.Trace && isLogged(levelOf(level)),
  write: (level, ...values) => log[levelOf(level)](...values),
};

/** What lib/command does instead: routing messages, guarding autocomplete and registering slash commands. */
const REPLACED = [
  'CoreReady',
  'CoreMessageCreate',
  'CorePreMessageParser',
  'CorePrefixedMessage',
  'CoreMessageCommandTyping',
  'CorePossibleAutocompleteInteraction',
];

const FROM_DISCORD = new Set<string | symbol>(Object.values(Events));

class PorterClient extends SapphireClient {
  /** While the bot stops, what is in hand goes on, but nothing new comes in. A pause only puts it off. */
  override emit(event: string | symbol, ...values: unknown[]): boolean {
    if (!isStopping() || !FROM_DISCORD.has(event)) return super.emit(event as symbol, ...values);
    afterPause(() => super.emit(event as symbol, ...values));
    return false;
  }
}

export const wantedIntents = (): GatewayIntentsString[] => [...new Set(declared('intents'))];

function connectionOptions(): ClientOptions {
  const { count, ids } = shards();
  return {
    intents: wantedIntents(),
    shards: ids,
    shardCount: count,
    // discord.js adds the version itself.
    rest: { api: variables.apiUrl.get().href.replace(/(?:\/v\d+)?\/*$/, '') },
  };
}

/** A client with Sapphire's own pieces loaded, and none of the plugins' yet. */
export async function createClient(): Promise<SapphireClient> {
  const client = new PorterClient({
    ...connectionOptions(),
    partials: [Partials.Channel, Partials.GuildMember, Partials.Message, Partials.Reaction, Partials.User],
    allowedMentions: { parse: [], repliedUser: false },
    // discord.js repeats a request after a 5xx, which without a nonce could post a message twice.
    enforceNonce: true,
    makeCache,
    sweepers: { ...Options.DefaultSweeperSettings, messages: { interval: 3600, lifetime: 24 * 3600 } },
    baseUserDirectory: null,
    caseInsensitiveCommands: true,
    loadMessageCommandListeners: true,
    loadDefaultErrorListeners: false,
    loadApplicationCommandRegistriesStatusListeners: false,
    logger: { instance: logger },
  });
  setInterval(() => sweepUsersAndDms(client), HOUR).unref();
  await container.stores.load();
  const listeners = container.stores.get('listeners');
  for (const listener of listeners.filter(({ name }) => REPLACED.includes(name)).values()) {
    // Unloading leaves a listener subscribed if it is to run only once.
    Reflect.set(listener, 'once', false);
    await listeners.unload(listener);
  }
  for (const listener of listeners.values()) {
    const run = listener.run.bind(listener);
    listener.run = (...values) => track(Promise.resolve(run(...values)));
  }
  return client;
}
