import { container } from '@sapphire/framework';
import type { Client, Guild, GuildAuditLogsEntry } from 'discord.js';
import { database, defineJob, inTurn, isPluginOn, isStopping, log, messageOf } from 'porterbot';
import { ENDS } from '../cases/case';
import { AuditCursors } from '../tables';
import { readEntry } from './read-entry';
import { recordAudited } from './record-action';

const PAGE = 100;

export const readsAuditLog = (guild: Guild): boolean => guild.members.me?.permissions.has('ViewAuditLog') ?? false;

/** The servers whose audit log has been read to its end, with no event missed since. Only there may an event move the cursor. */
const caughtUp = new Set<string>();

const inTurnForGuild = (guild: Guild, work: () => Promise<void>): Promise<void> =>
  inTurn(`moderation-audit:${guild.id}`, work);

const isAfter = (id: string, other: string): boolean => BigInt(id) > BigInt(other);

function moveCursor(guildId: string, entryId: string): Promise<void> {
  return database.write(guildId, async (tx) => {
    const cursor = await tx.table(AuditCursors).findOneBy({ guildId });
    if (!cursor || isAfter(entryId, cursor.entryId))
      await tx.table(AuditCursors).upsert({ guildId, entryId }, ['guildId']);
  });
}

/** Records the page of entries that follows the cursor, and returns whether more may follow. */
async function readPage(guild: Guild): Promise<boolean> {
  // A server that is unavailable comes without the bot's own roles, and is read when it is back.
  if (!guild.members.me) return false;
  const guildId = guild.id;
  const cursor = await database.read(AuditCursors).findOneBy({ guildId });
  if (!readsAuditLog(guild) || !isPluginOn(guildId, 'moderation')) {
    if (cursor) await database.write(guildId, (tx) => tx.table(AuditCursors).delete({ guildId }));
    return false;
  }
  if (!cursor) {
    // The record starts now. What the server did before the bot could look is not imported.
    await moveCursor(guildId, (await guild.fetchAuditLogs({ limit: 1 })).entries.firstKey() ?? '0');
    caughtUp.add(guildId);
    return false;
  }

  const { entries } = await guild.fetchAuditLogs({ after: cursor.entryId, limit: PAGE });
  const page = [...entries.values()].sort((one, other) => (isAfter(one.id, other.id) ? 1 : -1));
  // A bot that was removed and added again was no part of the server in between.
  const actions = page.flatMap((entry) => readEntry(entry) ?? []).filter(({ at }) => at > guild.joinedTimestamp);
  for (const audited of actions) {
    const latest = actions.findLast(({ userId, action }) => userId === audited.userId && ENDS[action] === 'mute');
    await recordAudited(guild, audited, latest === audited);
  }
  const last = page.at(-1);
  if (last) await moveCursor(guildId, last.id);
  if (page.length < PAGE) caughtUp.add(guildId);
  return page.length === PAGE;
}

/** Takes a turn for each page, so that nothing waits for the whole of a long backlog. */
async function readToEnd(guild: Guild): Promise<void> {
  caughtUp.delete(guild.id);
  for (let hasMore = true; hasMore && !isStopping();) {
    await inTurnForGuild(guild, async () => void (hasMore = await readPage(guild)));
  }
}

export const retryCatchUp = defineJob({
  name: 'moderation.read-audit-log',
  description: 'Record what the audit log shows',
  async run(_, { guildId }) {
    const guild = guildId === null ? undefined : container.client.guilds.cache.get(guildId);
    if (guild?.available) await readToEnd(guild);
  },
});

/** Makes cases of what the audit log has gained since it was last read. After a failure, a job tries again. */
export async function catchUp(guild: Guild): Promise<void> {
  try {
    await readToEnd(guild);
  } catch (error) {
    await retryLater(guild, error);
  }
}

function retryLater(guild: Guild, error: unknown): Promise<void> {
  caughtUp.delete(guild.id);
  log.warn(`Reading the audit log of server ${guild.id} failed: ${messageOf(error)}`);
  return retryCatchUp.enqueueAlone(null, { guildId: guild.id, key: 'audit', ifWaiting: 'keep' });
}

export async function catchUpEverywhere({ guilds }: Client<true>): Promise<void> {
  caughtUp.clear();
  for (const guild of [...guilds.cache.values()]) if (guild.available && !isStopping()) await catchUp(guild);
}

export async function catchUpIfBehind(guild: Guild): Promise<void> {
  if (!caughtUp.has(guild.id)) await catchUp(guild);
}

/** Follows a change of the bot's roles, which may have given or taken View Audit Log. */
export async function followPermission(guild: Guild): Promise<void> {
  if (readsAuditLog(guild) !== caughtUp.has(guild.id)) await catchUp(guild);
}

/** Records an entry as it is made. */
export async function followEntry(guild: Guild, entry: GuildAuditLogsEntry): Promise<void> {
  const audited = readEntry(entry);
  if (!audited) return;
  // Earlier entries go first, so that cases keep the order of their events.
  await catchUpIfBehind(guild);
  try {
    await inTurnForGuild(guild, async () => {
      await recordAudited(guild, audited);
      if (caughtUp.has(guild.id)) await moveCursor(guild.id, entry.id);
    });
  } catch (error) {
    await retryLater(guild, error);
  }
}
