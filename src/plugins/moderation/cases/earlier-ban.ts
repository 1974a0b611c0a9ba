import type { Guild, GuildBan, User } from 'discord.js';
import { UserError } from 'porterbot';
import { labelOfUser } from '../user-label';
import { fetchBan } from './discord-actions';
import { openBanOf } from './record';
import { isOwnAuditReason } from './format';

export interface EarlierBan {
  ban: GuildBan;
  /** Such as "the permanent ban of case 3". */
  description: string;
  /** Whether it has no end that the bot knows of. */
  isPermanent: boolean;
}

/** The ban that the user is under already. */
export async function findEarlierBan(guild: Guild, userId: string): Promise<EarlierBan | undefined> {
  const ban = await fetchBan(guild, userId);
  if (!ban) return undefined;
  const open = await openBanOf(guild.id, userId);
  // An open case may be older than a ban by hand that was made while the bot was down.
  // An imported timed ban has the other bot's reason.
  const isImported = open?.origin && open.until !== null && open.until > Date.now();
  if (!open || !(isImported || isOwnAuditReason(ban.reason)))
    return { ban, description: 'a ban made by hand', isPermanent: true };
  const isPermanent = open.until === null;
  return { ban, description: `the ${isPermanent ? 'permanent ' : ''}ban of case ${open.number}`, isPermanent };
}

export const wouldEndPermanentBan = (user: User, { description }: EarlierBan): UserError =>
  new UserError(
    `${labelOfUser(user)} is already under ${description}, and a timed ban would lift that when it runs out. ` +
      'I changed nothing. If you mean that, repeat the command with `--replace`, or `replace` in the slash form.',
  );
