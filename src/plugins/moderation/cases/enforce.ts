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
  UserError,
  type Transaction,
} from 'porterbot';
import { Between, In } from 'typeorm';
import { Cases } from '../tables';
import { ENDS, type Case } from './case';
import { deedOf, inTurnFor, tell, type Order } from './deeds';
import { findEarlierBan, wouldEndPermanentBan } from './earlier-ban';
import { applyMeasure, isInEffect, type Measure } from './measures';
import { assertBotMay } from './permissions';
import { recordCase } from './record';
import { setTimer } from './timed-ban';

/** A measure that Discord is being asked for. It is stored first, so that no crash leaves a timed ban without its end. */
interface Intent {
  key: string;
  measure: Measure;
  earlierReason?: string | null;
}

const LOOK_AFTER = 3 * SECOND;
/** By then a request that was on its way has arrived, or never will. */
const LOOK_FOR = MINUTE;

const remember = (tx: Transaction, intent: Intent): Promise<void> =>
  confirmDeed.enqueue(tx, intent, { guildId: intent.measure.guildId, key: intent.key, at: Date.now() + LOOK_AFTER });

/** Returns whether the intent was still open. */
const drop = (tx: Transaction, { key, measure }: Intent): Promise<boolean> =>
  confirmDeed.cancel(tx, { guildId: measure.guildId, key });

async function record(tx: Transaction, { measure, earlierReason }: Intent): Promise<Case> {
  const recorded = await recordCase(tx, measure);
  if (ENDS[measure.action] === 'ban') await setTimer(tx, recorded, earlierReason);
  return recorded;
}

function isOvertaken(tx: Transaction, { guildId, userId, action, at }: Measure): Promise<boolean> {
  const kind = ENDS[action];
  const alike = kind ? [kind, `un${kind}`] : ['kick', 'ban'];
  // A case that is dated further ahead was recorded under a wrong clock.
  const since = Between(at + 1, Math.max(at, Date.now()) + LOOK_FOR);
  return tx.table(Cases).existsBy({ guildId, userId, action: In(alike), at: since });
}

export const confirmDeed = defineJob<Intent>({
  name: 'moderation.confirm',
  description: 'Record a kick, ban or mute that was cut short',
  attempts: 5000,
  run: (intent) =>
    inTurnFor(intent.measure.guildId, intent.measure.userId, async () => {
      const { measure } = intent;
      const guild = await fetchServer(measure.guildId);
      const happened = guild && (await isInEffect(guild, measure));
      await database.write(measure.guildId, async (tx) => {
        if (!(await drop(tx, intent)) || (await isOvertaken(tx, measure))) return;
        if (happened) await record(tx, intent);
        else if (Math.abs(Date.now() - measure.at) < LOOK_FOR) await remember(tx, intent);
      });
    }),
});

export interface Enforcement extends Order {
  action: Measure['action'];
  user: User;
  /** Whether the user is in the server. */
  isMember: boolean;
  /** How far back a ban deletes their messages, in milliseconds. */
  purge?: number;
  /** A timed ban may take the place of a permanent one. */
  replace?: boolean;
}

export interface Outcome {
  recorded: Case;
  told: boolean;
  /** The ban that was there already, such as "the ban of case 3". */
  replaced?: string;
}

/** Kicks, bans, mutes or undoes that, tells the user, and records the case. The caller has checked the ranks. */
export function enforce(order: Enforcement): Promise<Outcome> {
  const { action, by, user, isMember } = order;
  const { guild } = by;
  return inTurnFor(guild.id, user.id, async () => {
    assertBotMay(guild, action);
    const mayBeBanned = action === 'ban' && (order.duration || !isMember);
    const earlier = mayBeBanned ? await findEarlierBan(guild, user.id) : undefined;
    if (earlier?.isPermanent && order.duration && !order.replace) throw wouldEndPermanentBan(user, earlier);
    const measure = { ...deedOf(order), action, userId: user.id };
    const intent = { key: randomUUID(), measure, earlierReason: earlier?.ban.reason };
    await database.write(guild.id, (tx) => remember(tx, intent));

    // Once they are out, they may share no server with the bot, and a DM cannot reach them.
    const removes = action === 'kick' || action === 'ban';
    let letter = removes && isMember ? await tell(user, measure, guild) : undefined;
    try {
      await applyMeasure(guild, measure, order.purge);
    } catch (error) {
      if (!(error instanceof DiscordAPIError)) {
        log.warn(`Discord did not answer a ${action} in server ${guild.id}: ${messageOf(error)}`);
        throw new UserError(
          `Discord did not answer. If the ${action} went through, it will show in \`cases\`. Otherwise try again.`,
        );
      }
      await database.write(guild.id, (tx) => drop(tx, intent));
      // The moderator needs the refusal more than word of a DM that would not go.
      await letter?.delete().catch(() => null);
      throw error;
    }

    const recorded = await database.write(guild.id, async (tx) => {
      await drop(tx, intent);
      return record(tx, intent);
    });
    // Any id can be banned and unbanned, so the reason would let a server write to strangers through the bot.
    if (!removes) letter = await tell(user, isMember ? measure : { ...measure, reason: null }, guild);
    return { recorded, told: letter !== undefined, replaced: earlier?.description };
  });
}
