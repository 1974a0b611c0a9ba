import type { Guild, GuildMember, Message, User } from 'discord.js';
import { inTurn, log, messageOf, sendDm } from 'porterbot';
import { namesOf } from '../user-label';
import type { Action, CaseDraft } from './case';
import { dmTextOf } from './format';

export interface ActionRequest {
  action: Action;
  /** A moderator, or the bot acting by itself. */
  by: Pick<GuildMember, 'guild' | 'user'>;
  user: User | undefined;
  reason?: string;
  /** In milliseconds. */
  duration?: number | null;
}

export function draftCase({ action, by, user, reason, duration }: ActionRequest): CaseDraft {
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

export const botAsModerator = (guild: Guild): ActionRequest['by'] => ({ guild, user: guild.client.user });

/** Commands, jobs and events about one user take turns, so that none acts on what another is changing. */
export const inTurnFor = <T>(guildId: string, userId: string | null, work: () => Promise<T>): Promise<T> =>
  inTurn(`moderation:${guildId}:${userId}`, work);

/** Tells the user of a case by DM. It never throws, since a failed DM must not stop the action. */
export async function notifyUser(user: User, draft: CaseDraft, guild: Guild): Promise<Message | undefined> {
  if (user.bot) return undefined;
  try {
    // Urgent, since the moderator's answer waits for this DM, and so does a kick or a ban.
    return await sendDm(user.id, dmTextOf(draft, guild.name), { urgent: true });
  } catch (error) {
    log.warn(`The DM about a ${draft.action} in server ${guild.id} failed: ${messageOf(error)}`);
    return undefined;
  }
}
