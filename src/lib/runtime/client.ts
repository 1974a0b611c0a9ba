import { container, SapphireClient } from '@sapphire/framework';
import { Events, Options, Partials, type ClientOptions, type GatewayIntentsString, type Message } from 'discord.js';
import { isPluginOn } from '../access/plugin-switches';
import { fetchPrefix } from '../command/router';
import { makeCacheFactory } from '../discord/message-cache';
import { sweepUsersAndDms } from '../discord/sweep';
import { shards } from '../environment/shards';
import { variables } from '../environment/variables';
import { afterPause, isStopping } from '../jobs/pending-work';
import { logger } from '../log/log';
import { clientOptionsOf } from '../plugins/client-options';
import { declared, plugins } from '../plugins/registry';
import { DEFAULT_PREFIXES } from '../settings/server';
import { HOUR } from '../text/duration';

const FROM_DISCORD = new Set<string | symbol>(Object.values(Events));

class PorterClient extends SapphireClient {
  /** Discord's events are dropped while the bot stops. During a restore they are queued, and emitted when it ends. */
  override emit(event: string | symbol, ...values: unknown[]): boolean {
    if (!isStopping() || !FROM_DISCORD.has(event)) return super.emit(event as symbol, ...values);
    afterPause(() => super.emit(event as symbol, ...values));
    return false;
  }
}

let porterClient: SapphireClient;

// A second client would replace the first in the container, and empty the stores. This hook runs before any plugin's.
SapphireClient.plugins.registerPreGenericsInitializationHook(function () {
  if (this instanceof PorterClient) return void (porterClient = container.client);
  container.client = porterClient;
  throw new Error(
    "it makes a client of its own. Use container.client, and give its options as plugin.ts's clientOptions",
  );
}, 'Porter-OneClient');

export const wantedIntents = (): GatewayIntentsString[] => [...new Set(declared('intents'))];

function shouldCache({ guildId, author }: Message): boolean {
  // A message known only by its id has no author.
  if (guildId === null || (author as Message['author'] | null)?.bot) return true;
  for (const plugin of plugins.values()) {
    if ((plugin.keepsMessages?.(guildId) ?? !plugin.builtIn) && isPluginOn(guildId, plugin.name)) return true;
  }
  return false;
}

function coreOptions(): ClientOptions {
  const { count, ids } = shards();
  return {
    intents: wantedIntents(),
    shards: ids,
    shardCount: count,
    // discord.js adds the version itself.
    rest: { api: variables.apiUrl.get().href.replace(/(?:\/v\d+)?\/*$/, '') },
    partials: [Partials.Channel, Partials.GuildMember, Partials.Message, Partials.Reaction, Partials.User],
    allowedMentions: { parse: [], repliedUser: false },
    // discord.js repeats a request after a 5xx, which without a nonce could post a message twice.
    enforceNonce: true,
    makeCache: makeCacheFactory(shouldCache),
    sweepers: { ...Options.DefaultSweeperSettings, messages: { interval: 3600, lifetime: 24 * 3600 } },
    // Each plugin's folder is registered with the stores instead.
    baseUserDirectory: null,
    fetchPrefix,
    // Only for pieces that name it in a message.
    defaultPrefix: DEFAULT_PREFIXES[0],
    caseInsensitiveCommands: true,
    caseInsensitivePrefixes: true,
    loadMessageCommandListeners: true,
    // The core's own listeners report these errors, with an id that the member can quote.
    loadDefaultErrorListeners: false,
    loadSubcommandErrorListeners: false,
    loadApplicationCommandRegistriesStatusListeners: false,
    logger: { instance: logger() },
  };
}

/** Sapphire's client, with the plugins' options. Its stores are filled at the login. */
export function createClient(): SapphireClient {
  const client = new PorterClient(clientOptionsOf([...plugins.values()], coreOptions()));
  setInterval(() => sweepUsersAndDms(client), HOUR).unref();
  return client;
}
