import { ChannelType } from 'discord-api-types/v10';
import { createThread, deleteChannel, editChannel, editThread, setOverwrite } from '../sandbox/discord/channels';
import { isEphemeral } from '../sandbox/discord/message-json';
import { bulkDelete, historyOf, post } from '../sandbox/discord/messages';
import type { Channel } from '../sandbox/discord/model';
import { bitsOf, type Permission } from '../sandbox/discord/permissions';
import type { Pending } from './outcome';
import { placeOf, Posted } from './posted';
import type { Server } from './server';

/** A channel, a thread or a DM. In a template string it is its mention. */
export class Room {
  readonly id: string;
  readonly #server: Server;
  readonly #channel: Channel;

  constructor(server: Server, channel: Channel) {
    this.id = channel.id;
    this.#server = server;
    this.#channel = channel;
  }

  get model(): Channel {
    return this.#channel;
  }

  get server(): Server {
    return this.#server;
  }

  get name(): string {
    return this.#channel.name;
  }

  get isArchived(): boolean {
    return this.#channel.thread?.archived ?? false;
  }

  /** What everyone sees here, oldest first. */
  get messages(): Posted[] {
    return historyOf(this.#channel).map((message) => new Posted(message));
  }

  /** The bot's messages among them. */
  get fromBot(): Posted[] {
    return [...this.#channel.messages.values()]
      .filter((message) => message.author === this.#server.world.bot && !isEphemeral(message))
      .map((message) => new Posted(message));
  }

  toString(): string {
    return `<#${this.id}>`;
  }

  /** Sets what a role or a member may do here, in place of any earlier overwrite for them. */
  overwrite(target: { id: string }, { allow = [], deny = [] }: { allow?: Permission[]; deny?: Permission[] }): Pending {
    const { world, byAdmin, model } = this.#server;
    const value = { type: model.roles.has(target.id) ? 0 : 1, allow: bitsOf(allow), deny: bitsOf(deny) } as const;
    return this.#change('gets new permissions', () => setOverwrite(world, byAdmin, this.#channel, target.id, value));
  }

  /** Denies the bot View Channel, so that Discord obfuscates the channel. */
  hideFromBot(): Pending {
    return this.overwrite(this.#server.me, { deny: ['ViewChannel'] });
  }

  showToBot(): Pending {
    return this.overwrite(this.#server.me, { allow: ['ViewChannel'] });
  }

  async createThread(name: string, options: { private?: boolean; members?: { id: string }[] } = {}): Promise<Room> {
    const { world, admin } = this.#server;
    const type = options.private ? ChannelType.PrivateThread : ChannelType.PublicThread;
    const thread = createThread(world, admin.model, this.#channel, { name, type });
    for (const { id } of options.members ?? []) thread.thread?.members.add(id);
    await this.#change('gets a thread', () => undefined);
    return new Room(this.#server, thread);
  }

  archive({ locked = false } = {}): Pending {
    return this.#change('is archived', () => editThread(this.#server.world, this.#channel, { archived: true, locked }));
  }

  unarchive(): Pending {
    const changes = { archived: false, locked: false };
    return this.#change('is unarchived', () => editThread(this.#server.world, this.#channel, changes));
  }

  rename(name: string): Pending {
    const { world, byAdmin } = this.#server;
    return this.#change('is renamed', () => editChannel(world, byAdmin, this.#channel, { name }));
  }

  delete(): Pending {
    const { world, byAdmin } = this.#server;
    return this.#change('is deleted', () => deleteChannel(world, byAdmin, this.#channel));
  }

  /** Deletes messages in one go, as another bot would. */
  bulkDelete(messages: Posted[]): Pending {
    const { world, admin } = this.#server;
    const ids = messages.map(({ id }) => id);
    return this.#change('is purged', () => bulkDelete(world, admin.model, this.#channel, ids));
  }

  webhookSays(content: string): Pending {
    const { world } = this.#server;
    const hook = world.createUser('Webhook', { bot: true });
    return this.#server.act({ description: `a webhook says: ${content}`, channel: this.#channel }, () => ({
      message: post(world, hook, this.#channel, { content }, { webhookId: hook.id }),
    }));
  }

  #change(what: string, change: () => void): Pending {
    return this.#server.act({ description: `${placeOf(this.#channel)} ${what}` }, change);
  }
}
