import type { GuildMember } from 'discord.js';
import { HOUR } from '../text/duration';

declare module 'discord.js' {
  interface ClientEvents {
    /** Someone has joined. Unlike `guildMemberAdd`, it never fires for someone who was a member already. */
    memberJoin: [member: GuildMember];
  }
}

/** Longer than a gateway resume can delay an event. */
const MAX_EVENT_DELAY = HOUR;

/** A join, with its times by Discord's clock. */
export interface Join {
  guildId: string;
  userId: string;
  joinedAt: number;
  botJoinedAt: number;
}

/** Tells a join from a `GUILD_MEMBER_ADD` that Discord has sent for someone who is a member already. */
export class RecentJoins {
  /** The time of each join, oldest first. */
  private readonly seen = new Map<string, number>();

  /** Records the join, and returns whether it is new. */
  add({ guildId, userId, joinedAt, botJoinedAt }: Join, now: number): boolean {
    const earliest = now - MAX_EVENT_DELAY;
    for (const [key, time] of this.seen) {
      if (time >= earliest) break;
      this.seen.delete(key);
    }
    const key = `${guildId}:${userId}:${joinedAt}`;
    if (joinedAt < earliest || joinedAt <= botJoinedAt || this.seen.has(key)) return false;
    this.seen.set(key, joinedAt);
    return true;
  }
}
