import type { GuildBasedChannel, GuildMember, User } from 'discord.js';
import { defineService } from './service';

/** A numbered entry in a server's moderation record. Times are in milliseconds since 1970. */
export interface ModerationCase {
  guildId: string;
  /** Counted from 1 in each server. */
  number: number;
  action: 'kick' | 'ban' | 'unban' | 'mute' | 'unmute' | 'warn' | 'purge';
  /** Only a purge can be without. */
  userId: string | null;
  moderatorId: string;
  reason: string | null;
  at: number;
  /** When a ban or a mute runs out, or a warning lapses. */
  until: number | null;
  /** When it was lifted, replaced or pardoned. */
  endedAt: number | null;
}

/** Who acts on whom, and why. */
export interface SanctionRequest {
  /** The moderator, who must be allowed the matching command. For the bot acting by itself, `guild.members.me`. */
  by: GuildMember;
  /** Where the moderator asked. With it, the access rules on channels count too. */
  channel?: GuildBasedChannel;
  user: User;
  /** Up to 1,000 characters. The user is told. */
  reason?: string;
}

/** A ban, which may be of someone who is not in the server. */
export interface BanRequest extends SanctionRequest {
  /** In milliseconds, up to 3,650 days. Without it, the ban is permanent. */
  duration?: number;
  /** How far back their messages are deleted, in milliseconds, up to 7 days. */
  purge?: number;
  /** Lets a timed ban take the place of a permanent one. */
  replace?: boolean;
}

/** What came of a warning, mute, kick or ban. */
export interface SanctionResult {
  recorded: ModerationCase;
  /** Whether the DM reached the user. */
  told: boolean;
  /** Further sentences for the moderator, such as that a warning brought a mute. */
  notes: string[];
}

/** What {@link moderationCases} offers. Each method refuses with a `UserError` where its command would. */
export interface ModerationCases {
  /** Warns a member. The server's `warnrule` applies, so it may bring a mute. */
  warn(request: SanctionRequest): Promise<SanctionResult>;
  /** Times a member out, for `duration` milliseconds: from a second to 28 days. */
  mute(request: SanctionRequest & { duration: number }): Promise<SanctionResult>;
  /** Removes a member, who can join again. */
  kick(request: SanctionRequest): Promise<SanctionResult>;
  /** Bans a user. The bot lifts a timed ban, also after a restart. */
  ban(request: BanRequest): Promise<SanctionResult>;
  /** A user's cases in the server of `by`, newest first. It takes what the command `cases` takes. */
  casesOf(request: Omit<SanctionRequest, 'reason'>): Promise<ModerationCase[]>;
}

/**
 * Moderation's cases, with the same checks, DM, case and log entry as its commands.
 *
 * @example
 * const cases = requireService(moderationCases, guild.id);
 * await cases.mute({ by: await guild.members.fetchMe(), user, duration: HOUR, reason: 'Spam' });
 */
export const moderationCases = defineService<ModerationCases>('moderation.cases');

/** One entry for the moderation log. */
export interface ModerationLogEntry {
  /** Markdown, up to 2,000 characters. Put members' names through `quote`. */
  text: string;
  /**
   * What members wrote in a channel, under up to 9 titles of up to 100 characters. It is shown as text, without what
   * plugins `conceal`, and is left out with a note where the log does not cover that channel.
   */
  quotes?: { channel: GuildBasedChannel; texts: Record<string, string> };
  /** Whom it is about. Their `privacy delete` erases the entry while it waits to be posted. */
  userId?: string;
}

/** What {@link moderationLog} offers. */
export interface ModerationLog {
  /** Whether the server has a log channel. */
  isKept(guildId: string): boolean;
  /** Stores an entry, which is then posted in order, also after a crash. Gives `false` if the server keeps no log. */
  post(guildId: string, entry: ModerationLogEntry): Promise<boolean>;
}

/**
 * The moderation log. An entry in it pings nobody.
 *
 * @example
 * await findService(moderationLog, guildId)?.post(guildId, { text: 'The trap channel caught someone.', userId });
 */
export const moderationLog = defineService<ModerationLog>('moderation.log');
