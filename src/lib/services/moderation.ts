import type {
  APIButtonComponent,
  Guild,
  GuildBasedChannel,
  GuildMember,
  GuildTextBasedChannel,
  Message,
  RepliableInteraction,
  User,
} from 'discord.js';
import { defineService } from './service';

/** A numbered entry in a server's moderation record. Times are in milliseconds since 1970. */
export interface ModerationCase {
  guildId: string;
  /** Counted from 1 in each server. */
  number: number;
  action: 'kick' | 'ban' | 'unban' | 'mute' | 'unmute' | 'warn' | 'purge' | 'note';
  /** Null only for a purge. */
  userId: string | null;
  /** The moderator's id. It is `0` for Discord's own AutoMod, and where the audit log names nobody. */
  moderatorId: string;
  reason: string | null;
  at: number;
  /** When a ban or a mute runs out, or a warning lapses. */
  until: number | null;
  /** When it was lifted, replaced or pardoned. */
  endedAt: number | null;
}

/** What someone wrote, kept with a case. It is stored encrypted, and shown only to those who can read its channel. */
export interface Evidence {
  channel: GuildBasedChannel;
  /** The texts, keyed by titles of up to 100 characters. A case takes up to 9 texts in all. */
  texts: Record<string, string>;
  /** Whose `privacy export` and `privacy delete` cover it. The default is the user whom the case is about. */
  authorId?: string;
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
  /** Kept with the case, and shown in its log entry. */
  evidence?: Evidence | readonly Evidence[];
  /** Sends no DM, as for the accounts of a raid: Discord blocks a bot that opens many DMs quickly. */
  silent?: boolean;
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

/** The result of a warning, mute, kick or ban. */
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
  /** Adds a case that the user is not told of. Its text is `reason`. */
  note(request: SanctionRequest & { reason: string }): Promise<SanctionResult>;
  /** Lifts the ban or the mute of a case, or pardons its warning. Returns the new case, or the pardoned one. */
  undo(request: Pick<SanctionRequest, 'by' | 'channel' | 'reason'> & { number: number }): Promise<ModerationCase>;
  /** A user's cases in the server of `by`, newest first. It requires access to the command `cases`. */
  casesOf(request: Pick<SanctionRequest, 'by' | 'channel' | 'user'>): Promise<ModerationCase[]>;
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
  /** Up to 5, from `defineComponent`. Their handlers call {@link ModerationLog.resolve}. */
  buttons?: readonly APIButtonComponent[];
}

/** A press on a log entry's button, or the modal that it opened. A component's context is one. */
export interface LogEntryUse {
  guildId: string;
  user: User;
  interaction: RepliableInteraction;
}

/** What {@link moderationLog} offers. */
export interface ModerationLog {
  /** Whether the server has a log channel. */
  isKept(guildId: string): boolean;
  /** Stores an entry, which is then posted in order, also after a crash. Returns `false` if the server keeps no log. */
  post(guildId: string, entry: ModerationLogEntry): Promise<boolean>;
  /**
   * Runs `work` for a button of an entry, once however many moderators press it. The entry then shows who dealt with it,
   * followed by what `work` returns, such as "allowed the word", and loses its buttons. With `keepOtherButtons` it loses
   * only the one that was pressed. If `work` throws, the entry stays as it was.
   */
  resolve(use: LogEntryUse, work: () => Promise<string>, options?: { keepOtherButtons?: boolean }): Promise<void>;
}

/**
 * The moderation log. An entry in it pings nobody.
 *
 * @example
 * await findService(moderationLog, guildId)?.post(guildId, { text: 'The trap channel caught someone.', userId });
 */
export const moderationLog = defineService<ModerationLog>('moderation.log');

/** What the bot does about an incident. The fields are those of {@link BanRequest}, and a mute needs a `duration`. */
export interface IncidentSanction extends Pick<BanRequest, 'user' | 'reason' | 'duration' | 'purge'> {
  action: 'note' | 'warn' | 'mute' | 'kick' | 'ban';
}

/** Something that a plugin has detected, and may detect again, such as each copy of one spam message. */
export interface Incident extends Pick<ModerationLogEntry, 'text' | 'userId'> {
  guild: Guild;
  /** Up to 200 characters that tell one incident from another. Start it with the plugin's name. */
  key: string;
  /**
   * For this many milliseconds, a report with the same key only updates the entry's text, evidence and buttons. If its
   * sanction is harsher, that is applied, and takes over the case of a `note`. Undoing the sanction ends the window.
   */
  window: number;
  evidence?: Evidence | readonly Evidence[];
  /** Without one there is only the log entry. */
  sanction?: IncidentSanction;
  /** Up to 4. A button that undoes the warning, mute or ban is added before them. */
  buttons?: readonly APIButtonComponent[];
}

/** The result of reporting an {@link Incident}. */
export interface IncidentResult {
  /** False if it had been reported already, by any process, with a sanction as harsh. */
  isNew: boolean;
  recorded?: ModerationCase;
  /** Why the sanction was refused, such as for the bot's rank. The log entry says so too. */
  failure?: string;
}

/** What {@link moderationIncidents} offers. */
export interface ModerationIncidents {
  /** Applies the sanction as the bot, and makes one case and one log entry. */
  report(incident: Incident): Promise<IncidentResult>;
  /** A message's text, forwards, poll and file names, without what plugins `conceal`. */
  evidenceOf(message: Message<true>): Evidence;
  /** Deletes messages of the last 14 days in bulk. Their deletion gets no log entry, since the incident has one. */
  deleteMessages(channel: GuildTextBasedChannel, messageIds: readonly string[], reason: string): Promise<void>;
}

/**
 * For plugins that moderate by themselves.
 *
 * @example
 * const incidents = requireService(moderationIncidents, guild.id);
 * await incidents.report({
 *   guild,
 *   key: `shouting:${user.id}`,
 *   window: MINUTE,
 *   text: 'A message was all in capitals.',
 *   evidence: incidents.evidenceOf(message),
 *   sanction: { action: 'warn', user, reason: 'Shouting' },
 * });
 */
export const moderationIncidents = defineService<ModerationIncidents>('moderation.incidents');
