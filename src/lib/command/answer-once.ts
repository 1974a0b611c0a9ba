/**
 * Most Sapphire projects have listeners that answer a refused or failed command, and so has the core. They run in
 * order: first those of the command's own plugin, then other plugins' until one has answered, and last the core's.
 */
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { container, Events } from '@sapphire/framework';
import { SubcommandPluginEvents as SubcommandEvents } from '@sapphire/plugin-subcommands';
import { BaseInteraction, Message, RequestMethod } from 'discord.js';
import { CORE, pluginOf } from '../access/plugins';

export const ANSWERED_EVENTS = new Set<string | symbol>([
  ...[Events.MessageCommandDenied, Events.ChatInputCommandDenied, Events.ContextMenuCommandDenied],
  ...[Events.MessageCommandError, Events.ChatInputCommandError, Events.ContextMenuCommandError],
  ...[SubcommandEvents.MessageSubcommandDenied, SubcommandEvents.ChatInputSubcommandDenied],
  ...[SubcommandEvents.MessageSubcommandError, SubcommandEvents.ChatInputSubcommandError],
  SubcommandEvents.MessageSubcommandNoMatch,
]);

type Source = Message | BaseInteraction;

/** The listeners that one event has called, and whether one of them has answered the member. */
interface Round {
  source: Source;
  turns: { plugin: string; take(): Promise<void>; skip(): void }[];
  isAnswered: boolean;
}

const rounds = new Map<Source, Round>();
const currentRound = new AsyncLocalStorage<Round>();
let isWatching = false;

export const isAnswered = (source: Source): boolean => rounds.get(source)?.isAnswered ?? false;

/**
 * Records when a listener sends or edits a message for the member. A post in another channel is a log, not an answer.
 */
function watchRequests(): void {
  if (isWatching) return;
  isWatching = true;
  const { rest, channels } = container.client;
  const request = rest.request.bind(rest);
  rest.request = (options) => {
    const round = currentRound.getStore();
    const [, kind, id = '', part] = options.fullRoute.split('/');
    if (round && (options.method === RequestMethod.Post || options.method === RequestMethod.Patch)) {
      const { source } = round;
      const isToMember = id === source.channelId || channels.cache.get(id)?.isDMBased();
      round.isAnswered ||=
        source instanceof Message
          ? Boolean(isToMember) && part === 'messages'
          : kind === 'interactions' || (kind === 'webhooks' && id === source.applicationId);
    }
    return request(options);
  };
}

async function play(round: Round, owner: string): Promise<void> {
  const rank = (plugin: string): number => (plugin === CORE ? 2 : plugin === owner ? 0 : 1);
  let previous = owner;
  for (const turn of round.turns.sort((one, other) => rank(one.plugin) - rank(other.plugin))) {
    if (turn.plugin === CORE) await turn.take();
    else if (round.isAnswered && turn.plugin !== previous) turn.skip();
    else {
      previous = turn.plugin;
      watchRequests();
      await currentRound.run(round, () => turn.take());
      // Waits one event loop turn, since a listener may start its reply without awaiting it.
      await nextTurn();
    }
  }
  rounds.delete(round.source);
  // An enabled AsyncLocalStorage slows down every promise in the process.
  if (rounds.size === 0) currentRound.disable();
}

/** Wraps the `run` of a listener for one of the {@link ANSWERED_EVENTS}, so that it waits for its turn. */
export function answeringOnce(plugin: string, run: (...values: unknown[]) => unknown): typeof run {
  return (...values) => {
    const payload = Object(values.at(-1)) as { command?: object; message?: unknown; interaction?: unknown };
    const source = [values[0], payload.message, payload.interaction].find(
      (value): value is Source => value instanceof Message || value instanceof BaseInteraction,
    );
    if (!source || !payload.command) return run(...values);
    const round = rounds.get(source) ?? { source, turns: [], isAnswered: false };
    if (!rounds.has(source)) {
      rounds.set(source, round);
      const owner = pluginOf(payload.command);
      // `emit` calls all listeners before any microtask runs, so by then all of them are queued.
      queueMicrotask(() => void play(round, owner));
    }
    return new Promise((resolve, reject) => {
      const take = (): Promise<void> => (async () => run(...values))().then(resolve, reject);
      round.turns.push({ plugin, take, skip: () => resolve(undefined) });
    });
  };
}
