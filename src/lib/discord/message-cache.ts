import { Collection, LimitedCollection, MessageManager, type CacheFactory, type Message } from 'discord.js';

const MESSAGES_A_CHANNEL = 200;

/** A channel's last messages. People's chat is most of a bot's memory, so it is kept only where a plugin wants it. */
class RecentMessages extends LimitedCollection<string, Message> {
  constructor(private readonly isWanted: (message: Message) => boolean) {
    super({ maxSize: MESSAGES_A_CHANNEL });
  }

  override set(id: string, message: Message): this {
    return this.isWanted(message) ? super.set(id, message) : this;
  }

  keep(message: Message): void {
    super.set(message.id, message);
  }
}

/** Keeps a message in any case. discord.js drops a second delivery only of a message that it still has. */
export function keepMessage(message: Message): void {
  const { cache } = message.channel.messages;
  if (cache instanceof RecentMessages) cache.keep(message);
}

/** discord.js's `makeCache`, keeping of all messages only those that are wanted. */
export const cacheKeeping = (isWanted: (message: Message) => boolean): CacheFactory =>
  ((kind: unknown) => (kind === MessageManager ? new RecentMessages(isWanted) : new Collection())) as CacheFactory;
