import { AuditLogEvent, ChannelType } from 'discord-api-types/v10';
import { createChannel } from '../sandbox/discord/channels';
import { emojiMarkup } from '../sandbox/discord/emoji';
import { createBotRole, createEmoji, createGuild, requireMfa } from '../sandbox/discord/guilds';
import { join, leave } from '../sandbox/discord/members';
import type { Actor, Guild, User } from '../sandbox/discord/model';
import { bitsOf, type Permission, rolesOf } from '../sandbox/discord/permissions';
import { createRole, moveRole } from '../sandbox/discord/roles';
import type { World } from '../sandbox/discord/world';
import type { Bot } from './bot';
import { type Act, observe } from './observe';
import type { Pending, Scope } from './outcome';
import { type Arrival, Person } from './person';
import { Rank, type RankFields, roleFields } from './rank';
import { Room } from './room';

/** A Discord server. Its methods act as the server's owner would by hand, without the bot. */
export class Server {
  readonly #bot: Bot;
  readonly #guild: Guild;
  /** Everyone whose DMs count as part of what happens here. */
  readonly #people = new Set<User>();
  readonly admin: Person;
  readonly general: Room;

  constructor(
    bot: Bot,
    readonly id: string,
    readonly name: string,
  ) {
    this.#bot = bot;
    const owner = this.world.createUser('Admin');
    this.#guild = createGuild(this.world, owner, name, id);
    this.general = new Room(this, createChannel(this.world, { user: owner }, this.#guild, { name: 'general' }));
    this.admin = this.stranger(owner);
  }

  /** The sandbox's own record, for what these helpers do not cover. */
  get model(): Guild {
    return this.#guild;
  }

  get world(): World {
    return this.#bot.discord.world;
  }

  get byAdmin(): Actor {
    return { user: this.admin.model };
  }

  /** The bot, as a member. */
  get me(): Person {
    return new Person(this.general, this.world.bot);
  }

  get everyone(): Rank {
    return new Rank(this, this.#guild.roles.get(this.id)!);
  }

  /** The role that came with the bot. */
  get botRole(): Rank {
    return new Rank(
      this,
      rolesOf(this.#guild, this.world.bot).find((role) => role.botId)!,
    );
  }

  /** The audit log, oldest first. An action is named as in discord.js's `AuditLogEvent`, such as `MemberKick`. */
  get audit(): { action: string; userId: string; targetId: string; reason?: string }[] {
    return this.#guild.audit.map((entry) => ({ ...entry, action: AuditLogEvent[entry.action] }));
  }

  /** Someone who has not joined: a new user, or one from another server. */
  stranger(who: string | { id: string }, { bot = false } = {}): Person {
    const user = typeof who === 'string' ? this.world.createUser(who, { bot }) : this.world.state.users.get(who.id)!;
    this.#people.add(user);
    return new Person(this.general, user);
  }

  /** A new member. To see how they are greeted, use `stranger(name).joins()`. */
  async join(who: string | { id: string }, options: Arrival & { bot?: boolean } = {}): Promise<Person> {
    const person = this.stranger(who, options);
    await this.#quietly(() => join(this.world, this.#guild, person.model, Person.arrival(options)));
    return person;
  }

  /** A new role, at the bottom of the list unless it is put `above` another. */
  createRole(name: string, { above, ...fields }: RankFields & { above?: Rank } = {}): Promise<Rank> {
    return this.#quietly(() => {
      const role = createRole(this.world, this.byAdmin, this.#guild, roleFields({ ...fields, name }));
      if (above) moveRole(this.world, this.#guild, role, above.model);
      return new Rank(this, role);
    });
  }

  createChannel(
    name: string,
    options: { type?: keyof typeof ChannelType; parent?: Room; id?: string } = {},
  ): Promise<Room> {
    const fields = {
      name,
      id: options.id,
      type: ChannelType[options.type ?? 'GuildText'],
      parent: options.parent?.model,
    };
    return this.#quietly(() => new Room(this, createChannel(this.world, this.byAdmin, this.#guild, fields)));
  }

  /** A custom emoji, as its markup: `<a:wave:111>`. */
  createEmoji(name: string, { animated = false, id }: { animated?: boolean; id?: string } = {}): Promise<string> {
    return this.#quietly(() => emojiMarkup(createEmoji(this.world, this.#guild, name, animated, id)));
  }

  /** Sets "Require 2FA for moderator actions". The bot's owner has none until `discord.setOwnerTwoFactor(true)`. */
  requireTwoFactor(required = true): Promise<void> {
    return this.#quietly(() => requireMfa(this.world, this.#guild, required));
  }

  /** Invites the bot, with its role at the top of the list. */
  addBot(permissions?: Permission[]): Pending {
    return this.act({ description: 'the bot is added' }, () => {
      const top = [...this.#guild.roles.values()].reduce((a, b) => (a.position > b.position ? a : b));
      const role = createBotRole(this.world, this.#guild, permissions && bitsOf(permissions));
      moveRole(this.world, this.#guild, role, top);
      join(this.world, this.#guild, this.world.bot, { roles: [role.id] });
    });
  }

  removeBot(): Pending {
    return this.act({ description: 'the bot is removed' }, () => leave(this.world, this.#guild, this.world.bot));
  }

  /** Does something here, and gathers what the bot does about it in this server and in its people's DMs. */
  act(scope: Scope, action: Act): Pending {
    return observe(this.#bot, { ...scope, within: { guild: this.#guild, people: this.#people } }, action);
  }

  async #quietly<T>(change: () => T): Promise<T> {
    const result = change();
    if (this.#guild.members.has(this.world.bot.id)) await this.#bot.settle();
    return result;
  }
}
