import { Collection, MessageManager, type CacheFactory, type Message } from 'discord.js';
import { RecentCollection } from './recent-collection';

const MAX_MESSAGES_PER_CHANNEL = 200;

/**
 * A channel's message cache. Messages are most of a bot's memory, so they are cached only where a plugin needs them.
 */
class RecentMessages extends RecentCollection<string, Message> {
  constructor(private readonly isWanted: (message: Message) => boolean) {
    super(MAX_MESSAGES_PER_CHANNEL);
  }

  override set(id: string, message: Message): this {
    return this.isWanted(message) ? super.set(id, message) : this;
  }

  keep(message: Message): void {
    super.set(message.id, message);
  }
}

/** Caches a message even if no plugin needs it, because discord.js drops duplicate events only for cached messages. */
export function keepMessage(message: Message): void {
  const { cache } = message.channel.messages;
  if (cache instanceof RecentMessages) cache.keep(message);
}

/** A `makeCache` for discord.js that caches only the messages for which `isWanted` is true. */
export const makeCacheFactory = (isWanted: (message: Message) => boolean): CacheFactory =>
  ((kind: unknown) => (kind === MessageManager ? new RecentMessages(isWanted) : new Collection())) as CacheFactory;
