import { RESTJSONErrorCodes as Code, type Client, type Guild } from 'discord.js';
import { database, isDiscordError, SECOND, type Transaction } from 'porterbot';
import { Between, In, IsNull, MoreThan, Not } from 'typeorm';
import { inTurnFor } from '../cases/actions';
import { ENDS, NO_MODERATOR, type CaseDraft } from '../cases/case';
import { clockSkew } from '../cases/clock-skew';
import { isOwnAuditReason } from '../cases/format';
import { isTwin } from '../cases/imported-twin';
import { insertCase, recordCase } from '../cases/record';
import { Cases } from '../tables';
import { namesOf } from '../user-label';
import type { AuditedAction } from './read-entry';

/** Entries of one timeout lie this close together, where AutoMod writes one beside the member's update. */
const SAME_TIMEOUT = 5 * SECOND;

type Draft = CaseDraft & { userId: string; auditId: string };

async function namesOfId({ users }: Client, id: string): Promise<string[]> {
  try {
    return namesOf(await users.fetch(id));
  } catch (error) {
    if (isDiscordError(error, Code.UnknownUser)) return [];
    throw error;
  }
}

/** The end of the timeout that the member is under now, if it was running at `at`. */
async function currentTimeoutEnd(guild: Guild, { userId, at }: AuditedAction): Promise<number | null> {
  try {
    const until = (await guild.members.fetch({ user: userId, force: true })).communicationDisabledUntilTimestamp;
    return until !== null && until > at ? until : null;
  } catch (error) {
    if (isDiscordError(error, Code.UnknownMember, Code.UnknownUser)) return null;
    throw error;
  }
}

async function draftOf(guild: Guild, audited: AuditedAction, isLatest: boolean): Promise<Draft> {
  const { id, action, userId, executorId, isAutoMod, reason, at } = audited;
  const until = audited.until ?? (action === 'mute' && isLatest ? await currentTimeoutEnd(guild, audited) : null);
  const unnamed = isAutoMod ? ["Discord's AutoMod"] : [];
  const skew = Math.round(clockSkew());
  return {
    guildId: guild.id,
    auditId: id,
    action,
    userId,
    userNames: await namesOfId(guild.client, userId),
    moderatorId: executorId ?? NO_MODERATOR,
    moderatorNames: executorId ? await namesOfId(guild.client, executorId) : unnamed,
    reason,
    detail: null,
    at: at - skew,
    until: until && until - skew,
  };
}

async function isRecorded(tx: Transaction, draft: Draft): Promise<boolean> {
  const { guildId, userId, auditId, action, at, moderatorId } = draft;
  if (await tx.table(Cases).existsBy({ guildId, userId, auditId })) return true;
  const imported = await tx.table(Cases).findBy({ guildId, userId, action, origin: Not(IsNull()) });
  if (imported.some((found) => isTwin(found, draft))) return true;
  if (action !== 'mute' || moderatorId !== NO_MODERATOR) return false;
  const near = Between(at - SAME_TIMEOUT, at + SAME_TIMEOUT);
  return tx
    .table(Cases)
    .existsBy({ guildId, userId, action, moderatorId, at: near, endedAt: IsNull(), auditId: Not(IsNull()) });
}

async function store(tx: Transaction, draft: Draft): Promise<void> {
  const { guildId, userId, action, at } = draft;
  if (await isRecorded(tx, draft)) return;
  const kind = ENDS[action];
  // An entry can be read after a command that came later. It must not end that command's ban or mute.
  const later =
    kind &&
    (await tx.table(Cases).findOne({
      where: { guildId, userId, action: In([kind, `un${kind}`]), at: MoreThan(at), auditId: IsNull() },
      order: { at: 'ASC' },
    }));
  if (later) await insertCase(tx, { ...draft, endedAt: action === kind ? later.at : null });
  else await recordCase(tx, draft);
}

/**
 * Makes a case of an audited action, unless it has one. `isLatest` says that no later entry is known to have changed
 * the user's timeout. The user gets no DM.
 */
export async function recordAudited(guild: Guild, audited: AuditedAction, isLatest = true): Promise<void> {
  if (audited.executorId === guild.client.user.id && isOwnAuditReason(audited.reason)) return;
  const draft = await draftOf(guild, audited, isLatest);
  await inTurnFor(guild.id, draft.userId, () => database.write(guild.id, (tx) => store(tx, draft)));
}
