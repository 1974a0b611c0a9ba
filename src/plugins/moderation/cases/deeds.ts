import type { Guild, GuildMember, Message, User } from 'discord.js';
import { inTurn, log, messageOf, sendDm } from 'porterbot';
import { namesOf } from '../person';
import type { Action, Deed } from './case';
import { letterOf } from './wording';

export interface Order {
  action: Action;
  /** A moderator, or the bot acting by itself. */
  by: Pick<GuildMember, 'guild' | 'user'>;
  user: User | undefined;
  reason?: string;
  /** In milliseconds. */
  duration?: number | null;
}

export function deedOf({ action, by, user, reason, duration }: Order): Deed {
  const at = Date.now();
  return {
    guildId: by.guild.id,
    action,
    userId: user?.id ?? null,
    userNames: user ? namesOf(user) : [],
    moderatorId: by.user.id,
    moderatorNames: namesOf(by.user),
    reason: reason ?? null,
    detail: null,
    at,
    until: duration ? at + duration : null,
  };
}

export const botIn = (guild: Guild): Order['by'] => ({ guild, user: guild.client.user });

/** Commands, jobs and events about one user take turns, so that none acts on what another is changing. */
export const inTurnFor = <T>(guildId: string, userId: string | null, work: () => Promise<T>): Promise<T> =>
  inTurn(`moderation:${guildId}:${userId}`, work);

/** Tells the user by DM where possible. Whatever keeps the DM from them must not keep the action from happening. */
export async function tell(user: User, deed: Deed, guild: Guild): Promise<Message | undefined> {
  if (user.bot) return undefined;
  try {
    // A moderator waits for it, and so does a ban.
    return await sendDm(user.id, letterOf(deed, guild.name), { urgent: true });
  } catch (error) {
    log.warn(`The DM about a ${deed.action} in server ${guild.id} failed: ${messageOf(error)}`);
    return undefined;
  }
}
