import { EventEmitter } from 'node:events';
import { AuditLogEvent, GatewayIntentBits as Intent } from 'discord-api-types/v10';
import type { Interaction } from './interactions';
import type { Actor, AuditEntry, Channel, Emoji, Guild, Message, State, User } from './model';
import { canRead, hasInGuild } from './permissions';
import { snowflake } from './snowflake';
import { auditJson } from './json';
import { SpamFilter } from './spam-filter';

/** A gateway event, for every session that has the intent and the server's shard. */
export interface Dispatch {
  name: string;
  data: object;
  guildId?: string;
  intent?: Intent;
  /** What a session without the message content intent gets instead. */
  redacted?: object;
}

/** Something that the bot did and that a person could notice. */
export type BotAction =
  | { kind: 'sent' | 'edited' | 'deleted'; guild?: Guild; message: Message; interactionId?: string }
  | { kind: 'reacted'; guild?: Guild; message: Message; emoji: Emoji }
  | { kind: 'managed'; guild: Guild; description: string };

export function newState(): State {
  const bot: User = { id: snowflake(), username: 'Porter', globalName: null, bot: true };
  const owner: User = { id: snowflake(), username: 'owner', globalName: 'Owner', bot: false };
  const users = new Map([bot, owner].map((user) => [user.id, user]));
  return { bot, owner, users, guilds: new Map(), channels: new Map(), commands: new Map() };
}

/** The state of one local Discord, and the events that changes to it cause. */
export class World extends EventEmitter<{ dispatch: [Dispatch]; action: [BotAction]; change: [] }> {
  /** Where the server listens, for the addresses of attachments. */
  origin = '';
  /** The privileged intents that are switched on in the developer portal. */
  readonly portal = { members: true, messageContent: true, presences: false };
  readonly spamFilter = new SpamFilter();
  /** Interactions by token. */
  readonly interactions = new Map<string, Interaction>();

  constructor(readonly state: State = newState()) {
    super();
  }

  get bot(): User {
    return this.state.bot;
  }

  createUser(name: string, { id = snowflake(), bot = false }: { id?: string; bot?: boolean } = {}): User {
    const user = { id, username: name.toLowerCase().replace(/\s+/g, '_'), globalName: name, bot };
    this.state.users.set(id, user);
    return user;
  }

  dispatch(event: Dispatch): void {
    this.emit('dispatch', event);
    this.emit('change');
  }

  /** Dispatches a server's event to the bot, if it is in that server. */
  tellGuild(guild: Guild, intent: Intent, name: string, data: object): void {
    if (guild.members.has(this.bot.id)) {
      this.emit('dispatch', { name, intent, guildId: guild.id, data: { ...data, guild_id: guild.id } });
    }
    this.emit('change');
  }

  /** Dispatches a channel's event to the bot, if it can read that channel. */
  tellChannel(channel: Channel, [inGuild, inDm]: [Intent, Intent], event: Dispatch): void {
    const guildId = channel.guild?.id;
    const place = { channel_id: channel.id, guild_id: guildId };
    if (canRead(this.bot, channel)) {
      const redacted = event.redacted && { ...event.redacted, ...place };
      const intent = guildId ? inGuild : inDm;
      this.emit('dispatch', { name: event.name, data: { ...event.data, ...place }, redacted, guildId, intent });
    }
    this.emit('change');
  }

  record(user: User, action: BotAction): void {
    if (user === this.bot) this.emit('action', action);
  }

  audit(
    guild: Guild,
    { user, reason }: Actor,
    action: AuditLogEvent,
    targetId: string,
    options?: AuditEntry['options'],
    changes?: AuditEntry['changes'],
  ): void {
    const entry = { id: snowflake(), action, userId: user.id, targetId, options, changes, reason };
    guild.audit.push(entry);
    const target = this.state.users.get(targetId)?.username ?? targetId;
    this.record(user, { kind: 'managed', guild, description: `${AuditLogEvent[action]} on ${target}` });
    if (!hasInGuild(this.bot, guild, 'ViewAuditLog')) return;
    this.tellGuild(guild, Intent.GuildModeration, 'GUILD_AUDIT_LOG_ENTRY_CREATE', auditJson(entry));
  }
}
