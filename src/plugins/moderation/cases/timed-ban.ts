import { RESTJSONErrorCodes as Code, type Guild } from 'discord.js';
import { database, defineJob, fetchServer, isDiscordError, notifyAdmins, UserError, type Transaction } from 'porterbot';
import { catchUpIfBehind } from '../audit/catch-up';
import { labelOf } from '../user-label';
import type { Case } from './case';
import { botAsModerator, draftCase, inTurnFor, notifyUser } from './actions';
import { applyAction, fetchBan } from './discord-actions';
import { botMay } from './permissions';
import { endCases, openBanOf, recordCase } from './record';

interface Timer {
  userId: string;
  number: number;
  /** The reason on a ban that was there already. Discord keeps it when the user is banned again. */
  earlierReason?: string | null;
  /** Another bot made the ban, with a reason in its own form. Its user gets no DM. */
  isImported?: boolean;
}

async function lift(guild: Guild, { userId, number, earlierReason, isImported }: Timer): Promise<void> {
  const open = await openBanOf(guild.id, userId);
  // A later case of the audit log is a ban by hand. Any other later case has replaced this timer.
  if (!open || (open.number !== number && !open.auditId)) return;
  const ban = await fetchBan(guild, userId);
  const isAudited = open.number !== number;
  if (isAudited && !ban) return;
  // Red keeps a ban on its list after an unban by hand.
  if (isImported && !ban) return database.write(guild.id, (tx) => endCases(tx, guild.id, userId, 'ban'));
  const isAnother =
    isAudited || (ban && !isImported && ban.reason !== earlierReason && !ban.reason?.includes(`(${open.moderatorId})`));
  if (isAnother) {
    const text = `Case ${number} ran out, but ${labelOf(userId, open.userNames)} has since been banned by hand, so I left that ban. \`unban\` lifts it.`;
    return database.write(guild.id, async (tx) => {
      if (!isAudited) await endCases(tx, guild.id, userId, 'ban');
      await notifyAdmins(guild.id, `ban:${number}`, text, tx);
    });
  }

  const user = ban?.user ?? (await guild.client.users.fetch(userId));
  const draft = draftCase({
    action: 'unban',
    by: botAsModerator(guild),
    user,
    reason: `The ban of case ${number} ran out`,
  });
  // Without a ban, an earlier run lifted it and died before it could record that.
  if (ban) await applyAction(guild, { ...draft, action: 'unban', userId });
  await database.write(guild.id, (tx) => recordCase(tx, draft));
  if (!isImported) await notifyUser(user, draft, guild);
}

/** Lifts a timed ban. It runs even where the plugin has been switched off since: the ban was given for a time. */
export const liftBan = defineJob<Timer>({
  name: 'moderation.lift-ban',
  description: 'Lift a timed ban',
  // Enough for an outage of a week.
  attempts: 5000,
  async run(timer, { guildId }) {
    const guild = guildId === null ? undefined : await fetchServer(guildId);
    if (!guild) throw new UserError(`I was not in the server when case ${timer.number} ran out.`);
    const forbidden = `Case ${timer.number} ran out, but I lack **Ban Members**. Turn it on for my role.`;
    if (!botMay(guild, 'unban')) throw new UserError(forbidden);
    // An unban by hand while the bot was down has to be on record first, or this would record a second one.
    await catchUpIfBehind(guild);
    try {
      await inTurnFor(guild.id, timer.userId, () => lift(guild, timer));
    } catch (error) {
      if (!isDiscordError(error, Code.MissingPermissions)) throw error;
      throw new UserError(forbidden);
    }
  },
});

/** Schedules the end of the user's latest ban, or cancels it after an unban or a permanent ban. */
export async function setTimer(tx: Transaction, latest: Case, earlierReason?: string | null): Promise<void> {
  const { guildId, userId, number, until } = latest;
  if (userId === null) return;
  if (until === null) await liftBan.cancel(tx, { guildId, key: userId });
  else await liftBan.enqueue(tx, { userId, number, earlierReason }, { guildId, key: userId, at: until });
}

/** Closes a ban that was lifted without the bot, so that its timer cannot lift a later one. */
export function noteUnban(guild: Guild, userId: string): Promise<void> {
  return inTurnFor(guild.id, userId, async () => {
    if (!(await openBanOf(guild.id, userId))) return;
    // The user may have been banned again since this event. Checking that takes Ban Members.
    if (botMay(guild, 'ban') && (await fetchBan(guild, userId))) return;
    await database.write(guild.id, async (tx) => {
      await endCases(tx, guild.id, userId, 'ban');
      await liftBan.cancel(tx, { guildId: guild.id, key: userId });
    });
  });
}
