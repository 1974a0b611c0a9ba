import { Events, Listener } from '@sapphire/framework';
import { Guild, type ClientEvents, type Message } from 'discord.js';
import { isPluginOn } from '../access/plugin-switches';
import { CORE, pluginOf } from '../access/plugins';
import { ANSWERED_EVENTS, answeringOnce } from '../command/answer-once';
import { countAsPending } from '../jobs/pending-work';

/** A command that has passed its preconditions and is about to run. */
export interface CommandRun {
  guildId: string | null;
  userId: string;
  plugin: string;
  /** The full command name, such as `sass add`. */
  command: string;
}

declare module 'discord.js' {
  interface ClientEvents {
    /** A new message that a person wrote, and that is not a command. */
    chatMessage: [message: Message];
    commandRun: [run: CommandRun];
  }
}

/** A listener that was made with {@link defineListener}. */
export abstract class DeclaredListener extends Listener {
  /**
   * Subscribes it directly, and returns a function that unsubscribes. Several listeners receive every message and
   * return at once, and the promises that Sapphire wraps a listener in would cost more than all their work.
   */
  subscribe(): () => void {
    const { client } = this.container;
    const report = (error: unknown): void => void client.emit(Events.ListenerError, error, { piece: this });
    const callback = (...values: unknown[]): void => {
      try {
        const result = this.run(...values);
        if (result instanceof Promise) result.catch(report);
      } catch (error) {
        report(error);
      }
    };
    client.setMaxListeners(client.getMaxListeners() + 1).on(this.event as symbol, callback);
    return () => void client.setMaxListeners(client.getMaxListeners() - 1).off(this.event as symbol, callback);
  }
}

/**
 * A Sapphire listener. It runs only for servers where its plugin is on, a shutdown waits for it, and its errors are
 * logged.
 *
 * @example
 * export default defineListener('guildMemberAdd', (member) => sendDm(member.id, 'Welcome!'));
 */
export function defineListener<Event extends keyof ClientEvents>(
  event: Event,
  run: (...values: ClientEvents[Event]) => unknown,
): new (context: Listener.LoaderContext) => Listener {
  return class extends DeclaredListener {
    constructor(context: Listener.LoaderContext) {
      super(context, { event: String(event) });
    }

    override run = run as Listener['run'];
  };
}

interface Located {
  guildId?: string | null;
  /** In the gateway's own data. */
  guild_id?: string;
  d?: Located | null;
  poll?: Located;
  guild?: { id: string } | null;
  message?: Located;
  interaction?: Located;
}

/** The server that one of an event's values belongs to. */
function serverOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const { guildId } = value as Located;
  if (guildId) return guildId;
  if (value instanceof Guild) return value.id;
  const { guild, guild_id: rawId, d, message, interaction, poll } = value as Located;
  return guild?.id ?? rawId ?? d?.guild_id ?? (message ?? interaction ?? poll?.message)?.guildId ?? undefined;
}

/** Limits a listener to the servers where its plugin is on, and makes a shutdown wait for it. */
export function guardListener(listener: Listener): void {
  const plugin = pluginOf(listener);
  const own = listener.run.bind(listener);
  const run = ANSWERED_EVENTS.has(listener.event) ? answeringOnce(plugin, own) : own;
  listener.run = (...values) => {
    const guildId = plugin === CORE ? undefined : (serverOf(values[0]) ?? serverOf(values[1]) ?? serverOf(values[2]));
    if (guildId !== undefined && !isPluginOn(guildId, plugin)) return undefined;
    const result = run(...values);
    if (result instanceof Promise) countAsPending(result);
    return result;
  };
}
