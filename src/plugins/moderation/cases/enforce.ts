import { randomUUID } from 'node:crypto';
import { DiscordAPIError, type User } from 'discord.js';
import {
  database,
  defineJob,
  fetchServer,
  log,
  messageOf,
  MINUTE,
  SECOND,
  secrets,
  UserError,
  type Transaction,
} from 'porterbot';
import { Between, In } from 'typeorm';
import { Cases } from '../tables';
import { ENDS, type Case } from './case';
import { draftCase, inTurnFor, notifyUser, type ActionRequest } from './actions';
import { findEarlierBan, wouldEndPermanentBan } from './earlier-ban';
import { applyAction, isInEffect, type DiscordAction } from './discord-actions';
import { assertBotMay } from './permissions';
import { recordCase, type CaseExtras } from './record';
import { setTimer } from './timed-ban';

/** An action that Discord is being asked for. It is stored first, so that no crash leaves a timed ban without its end. */
interface PendingAction {
  key: string;
  /** The key is stored in jobs, so it cannot be renamed. */
  measure: DiscordAction;
  earlierReason?: string | null;
  /** The case's {@link CaseExtras}, encrypted, since they hold members' messages. */
  sealed?: string;
}

const CHECK_AFTER = 3 * SECOND;
/** How long a pending action is checked for. A request that has not reached Discord by then never will. */
const CHECK_FOR = MINUTE;

const storePending = (tx: Transaction, pending: PendingAction): Promise<void> =>
  confirmAction.enqueue(tx, pending, {
    guildId: pending.measure.guildId,
    key: pending.key,
    at: Date.now() + CHECK_AFTER,
  });

/** Returns whether the action was still pending. */
const cancelPending = (tx: Transaction, { key, measure }: PendingAction): Promise<boolean> =>
  confirmAction.cancel(tx, { guildId: measure.guildId, key });

async function record(tx: Transaction, { measure: draft, earlierReason, sealed }: PendingAction): Promise<Case> {
  const recorded = await recordCase(tx, draft, sealed ? (JSON.parse(secrets.decrypt(sealed)) as CaseExtras) : {});
  if (ENDS[draft.action] === 'ban') await setTimer(tx, recorded, earlierReason);
  return recorded;
}

function isSuperseded(tx: Transaction, { guildId, userId, action, at }: DiscordAction): Promise<boolean> {
  const kind = ENDS[action];
  const alike = kind ? [kind, `un${kind}`] : ['kick', 'ban'];
  // A case that is dated further ahead was recorded under a wrong clock.
  const since = Between(at + 1, Math.max(at, Date.now()) + CHECK_FOR);
  return tx.table(Cases).existsBy({ guildId, userId, action: In(alike), at: since });
}

export const confirmAction = defineJob<PendingAction>({
  name: 'moderation.confirm',
  description: 'Record a kick, ban or mute that was cut short',
  attempts: 5000,
  run: (pending) =>
    inTurnFor(pending.measure.guildId, pending.measure.userId, async () => {
      const draft = pending.measure;
      const guild = await fetchServer(draft.guildId);
      const happened = guild && (await isInEffect(guild, draft));
      await database.write(draft.guildId, async (tx) => {
        if (!(await cancelPending(tx, pending)) || (await isSuperseded(tx, draft))) return;
        if (happened) await record(tx, pending);
        else if (Math.abs(Date.now() - draft.at) < CHECK_FOR) await storePending(tx, pending);
      });
    }),
});

export interface EnforceRequest extends ActionRequest {
  action: DiscordAction['action'];
  user: User;
  /** Whether the user is in the server. */
  isMember: boolean;
  /** How far back a ban deletes their messages, in milliseconds. */
  purge?: number;
  /** A timed ban may take the place of a permanent one. */
  replace?: boolean;
  /** No DM is sent. */
  silent?: boolean;
  extras?: CaseExtras;
}

export interface Outcome {
  recorded: Case;
  told: boolean;
  /** The ban that was there already, such as "the ban of case 3". */
  replaced?: string;
}

/** Kicks, bans, mutes or undoes that, tells the user, and records the case. The caller has checked the ranks. */
export function enforce(request: EnforceRequest): Promise<Outcome> {
  const { action, by, user, isMember, silent, extras } = request;
  const { guild } = by;
  return inTurnFor(guild.id, user.id, async () => {
    assertBotMay(guild, action);
    const mayBeBanned = action === 'ban' && (request.duration || !isMember);
    const earlier = mayBeBanned ? await findEarlierBan(guild, user.id) : undefined;
    if (earlier?.isPermanent && request.duration && !request.replace) throw wouldEndPermanentBan(user, earlier);
    const draft = { ...draftCase(request), action, userId: user.id };
    const sealed = extras && secrets.encrypt(JSON.stringify(extras));
    const pending = { key: randomUUID(), measure: draft, earlierReason: earlier?.ban.reason, sealed };
    await database.write(guild.id, (tx) => storePending(tx, pending));

    // The DM goes first: after a kick or a ban, the user may share no server with the bot, and cannot be sent one.
    const removes = action === 'kick' || action === 'ban';
    let dm = removes && isMember && !silent ? await notifyUser(user, draft, guild) : undefined;
    try {
      await applyAction(guild, draft, request.purge);
    } catch (error) {
      if (!(error instanceof DiscordAPIError)) {
        log.warn(`Discord did not answer a ${action} in server ${guild.id}: ${messageOf(error)}`);
        throw new UserError(
          `Discord did not answer. If the ${action} went through, it will show in \`cases\`. Otherwise try again.`,
        );
      }
      await database.write(guild.id, (tx) => cancelPending(tx, pending));
      // The DM is now untrue. If deleting it fails, Discord's refusal of the action is still the error to report.
      await dm?.delete().catch(() => null);
      throw error;
    }

    const recorded = await database.write(guild.id, async (tx) => {
      await cancelPending(tx, pending);
      return record(tx, pending);
    });
    // Any id can be banned and unbanned, so the reason would let a server write to strangers through the bot.
    if (!removes && !silent) dm = await notifyUser(user, isMember ? draft : { ...draft, reason: null }, guild);
    return { recorded, told: dm !== undefined, replaced: earlier?.description };
  });
}
