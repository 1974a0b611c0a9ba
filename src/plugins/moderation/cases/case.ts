export type Action = 'kick' | 'ban' | 'unban' | 'mute' | 'unmute' | 'warn' | 'purge' | 'note';

/** Stands for the moderator where that is Discord's own AutoMod, or where the audit log names nobody. */
export const NO_MODERATOR = '0';

/** The other bot that a case was imported from. */
export interface CaseOrigin {
  bot: string;
  /** Its number there, if it had one. */
  number: number | null;
  /** What it was made of there, by which a later import recognizes it. */
  keys: string[];
  /** A hash of its reason there, by which a later import notices a change. */
  reasonHash?: string;
  /** For a timed ban that the other bot had yet to lift: when it was imported. */
  runningAt?: number;
}

/** A case before it has a number. Times are in milliseconds. */
export interface CaseDraft {
  guildId: string;
  action: Action;
  /** Null only for a purge of everyone's messages. */
  userId: string | null;
  userNames: string[];
  moderatorId: string;
  moderatorNames: string[];
  reason: string | null;
  /** What a purge took, such as "12 messages in #general". */
  detail: string | null;
  at: number;
  /** When a ban or a mute runs out, or a warning lapses. */
  until: number | null;
  /** The audit log entry that it comes from, for what was not done through the bot's cases. */
  auditId?: string | null;
  origin?: CaseOrigin | null;
}

export interface Case extends CaseDraft {
  /** Counted from 1 in each server. */
  number: number;
  /** When it was lifted, replaced or pardoned. */
  endedAt: number | null;
}

/** The earlier action on the same user that an action brings to an end. */
export const ENDS: Partial<Record<Action, Action>> = { ban: 'ban', unban: 'ban', mute: 'mute', unmute: 'mute' };

/** Whether a ban, a mute or a warning still holds. */
export const isActive = ({ endedAt, until }: Case, now: number): boolean =>
  endedAt === null && (until === null || until > now);
