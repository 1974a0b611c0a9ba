/** What the local Discord remembers. It is all plain data, so that the sandbox can save it between starts. */
import type {
  APIAutoModerationRule,
  APIApplicationCommand,
  APIEmbed,
  AuditLogEvent,
  ChannelType,
} from 'discord-api-types/v10';
import type { Component } from './components';

export interface User {
  id: string;
  username: string;
  globalName: string | null;
  bot: boolean;
  /** The error code for a DM to this user, if their DMs are closed. */
  refusesDms?: 50007 | 50278;
  /** For a bot, whether its owner has two-factor authentication. */
  mfaEnabled?: boolean;
}

export interface Role {
  id: string;
  name: string;
  permissions: bigint;
  position: number;
  color: number;
  hoist: boolean;
  mentionable: boolean;
  /** The bot that this role came with. Nobody can give or delete such a role. */
  botId?: string;
}

export interface Member {
  user: User;
  roles: Set<string>;
  nick: string | null;
  joinedAt: number;
  pending: boolean;
  timeoutUntil: number | null;
}

export interface Emoji {
  id: string | null;
  name: string;
  animated?: boolean;
}

export interface AuditEntry {
  id: string;
  action: AuditLogEvent;
  userId: string;
  targetId: string;
  options?: Record<string, string | undefined>;
  changes?: { key: string; old_value?: string; new_value?: string }[];
  reason?: string;
}

export interface Guild {
  id: string;
  name: string;
  ownerId: string;
  roles: Map<string, Role>;
  members: Map<string, Member>;
  channels: Map<string, Channel>;
  emojis: Map<string, Emoji>;
  bans: Map<string, { user: User; reason: string | null }>;
  audit: AuditEntry[];
  /** Whether giving a role ends membership screening. Discord does not say, so tests try both. */
  rolesEndScreening: boolean;
  /** Whether moderating here requires two-factor authentication. */
  requiresMfa?: boolean;
  /** The codes of its invites. */
  invites?: string[];
  /** Its rules in Discord's own AutoMod, which are kept and not applied. */
  autoModRules?: APIAutoModerationRule[];
  /** Until when invites and DMs are paused, in milliseconds since 1970. */
  incidents?: { invitesDisabledUntil: number | null; dmsDisabledUntil: number | null };
}

export interface Overwrite {
  /** 0 for a role, 1 for a member. */
  type: 0 | 1;
  allow: bigint;
  deny: bigint;
}

export interface Channel {
  id: string;
  type: ChannelType;
  name: string;
  topic: string | null;
  position: number;
  overwrites: Map<string, Overwrite>;
  messages: Map<string, Message>;
  guild?: Guild;
  parent?: Channel;
  /** In a DM, the person whom the bot is talking to. */
  recipient?: User;
  thread?: { ownerId: string; archived: boolean; locked: boolean; members: Set<string> };
}

export interface Upload {
  name: string;
  data: Buffer;
  contentType?: string;
}

export interface Attachment extends Upload {
  id: string;
  contentType: string;
  description?: string;
}

export interface Poll {
  question: string;
  answers: { text: string; emoji?: Emoji; voters: Set<string> }[];
  expiresAt: number;
  multiple: boolean;
}

export interface Mentions {
  users: User[];
  roles: string[];
  everyone: boolean;
}

export interface Message {
  id: string;
  channel: Channel;
  author: User;
  content: string;
  embeds: APIEmbed[];
  components: Component[];
  attachments: Attachment[];
  flags: number;
  editedAt: number | null;
  mentions: Mentions;
  /** The mentions at the time of sending: an edit notifies nobody. */
  pinged: Mentions;
  reactions: Map<string, { emoji: Emoji; users: Set<string> }>;
  poll?: Poll;
  replyTo?: Message;
  forward?: Forward;
  nonce?: string | number;
  webhookId?: string;
  pinned?: boolean;
  deleted?: boolean;
  /** The interaction that this answers. If the message is ephemeral, only its user sees it. */
  origin?: Origin;
}

/** A forwarded message as it was then. Discord does not say who wrote it. */
export interface Forward extends Pick<Message, 'content' | 'embeds' | 'components' | 'attachments'> {
  source: { messageId: string; channelId: string; guildId?: string };
}

export interface Origin {
  id: string;
  type: number;
  user: User;
  command?: string;
  sourceId?: string;
  /** For a modal's submission, the interaction that opened the modal. */
  opener?: Origin;
}

export interface State {
  bot: User;
  owner: User;
  users: Map<string, User>;
  guilds: Map<string, Guild>;
  channels: Map<string, Channel>;
  /** Slash commands by scope: a server's id, or `global`. */
  commands: Map<string, APIApplicationCommand[]>;
}

/** Who does something, and the reason that they give for the audit log. */
export interface Actor {
  user: User;
  reason?: string;
}
