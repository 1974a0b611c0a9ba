import type { Client, Guild } from 'discord.js';
import { IsNull, Not } from 'typeorm';
import { database } from '../database/database';
import { defineSignal } from '../database/signals';
import { column, defineTable } from '../database/table';
import type { Transaction } from '../database/transaction';
import { fetchServer } from '../discord/servers';
import { cautiousNow } from '../environment/clock';
import { holdsServer } from '../environment/shards';
import { defineJob, jobEvents, type Job } from '../jobs/job';
import { Jobs } from '../jobs/table';
import { wipeErasedData } from '../jobs/wipe';
import { log } from '../log/log';
import { deliverNotice } from '../messages/notices';
import { declared, plugins } from '../plugins/registry';
import { reloadSettings } from '../settings/store';
import { DAY, HOUR } from '../text/duration';
import { listOf } from '../text/phrases';

/** The servers that the bot has been in, so that a removal is noticed even if the bot was down. */
export const Servers = defineTable(
  'server',
  { guildId: column.id(), removedAt: column.integer().orNull() },
  { primary: ['guildId'] },
);

const GRACE_PERIOD = 30 * DAY;
const KEY = 'erase';

async function forget(guildId: string): Promise<void> {
  await reloadSettings(guildId);
  for (const plugin of plugins.values()) await plugin.forgetServer?.(guildId);
}

export const serverErased = defineSignal('core.erased', forget);

/** The kinds of job that wait for the bot to rejoin the server, each with its count, such as "Lift a timed ban (2)". */
async function waitingWork(tx: Transaction, guildId: string): Promise<string[]> {
  const work: string[] = [];
  for (const { name, description, runsWhileRemoved } of declared('jobs')) {
    if (runsWhileRemoved || name === deliverNotice.name) continue;
    const count = await tx.table(Jobs).countBy({ name, guildId, runAt: Not(IsNull()) });
    if (count > 0) work.push(`${description} (${count})`);
  }
  return work;
}

/** Erases a server's rows if its 30 days are over, and returns whether it did. */
async function eraseIfDue(tx: Transaction, guildId: string): Promise<boolean> {
  // Read under the server's lock: the bot may have been added again since Discord was asked.
  const removedAt = (await tx.table(Servers).findOneBy({ guildId }))?.removedAt ?? null;
  if (removedAt === null) return false;
  if (cautiousNow() < removedAt + GRACE_PERIOD) {
    await eraseServer.enqueue(tx, null, {
      guildId,
      key: KEY,
      at: Math.max(removedAt + GRACE_PERIOD, Date.now() + HOUR),
    });
    return false;
  }
  const dropped = await waitingWork(tx, guildId);
  for (const table of [...declared('tables'), ...declared('entities')]) {
    const rows = tx.table(table);
    if (rows.metadata.hasColumnWithPropertyPath('guildId')) await rows.delete({ guildId });
  }
  serverErased.send(tx, guildId);
  if (dropped.length > 0) {
    const text =
      "I was out of this server for over 30 days, so I erased its data. This work was still waiting, and won't be done: " +
      `${listOf(dropped)}. Do by hand what is still needed.`;
    await deliverNotice.enqueue(tx, text, { guildId });
  }
  return true;
}

export const eraseServer: Job<null> = defineJob({
  name: 'core.erase-server',
  description: "Erase the server's data",
  runsWhileRemoved: true,
  async run(_, { guildId }) {
    if (guildId === null) return;
    if (await fetchServer(guildId)) return noteJoined(guildId);
    if (!(await database.write(guildId, (tx) => eraseIfDue(tx, guildId)))) return;
    await forget(guildId);
    await wipeErasedData();
    log.info(`Erased the data of the server ${guildId}, 30 days after the bot was removed from it.`);
  },
});

export function noteJoined(guildId: string): Promise<void> {
  return database.write(guildId, async (tx) => {
    await tx.table(Servers).upsert({ guildId, removedAt: null }, ['guildId']);
    await eraseServer.cancel(tx, { guildId, key: KEY });
    // The jobs that fell due while the bot was out can run now.
    tx.afterCommit(() => jobEvents.emit('stored', { shardKey: null, runAt: 0 }));
  });
}

export function noteRemoved(guildId: string): Promise<void> {
  return database.write(guildId, async (tx) => {
    await tx.table(Servers).upsert({ guildId, removedAt: Date.now() }, ['guildId']);
    await eraseServer.enqueue(tx, null, { guildId, key: KEY, at: Date.now() + GRACE_PERIOD });
  });
}

/** Catches up with the joins and removals that happened while the bot was down, and returns the servers that are new. */
export async function reconcileServers({ guilds }: Client<true>): Promise<Guild[]> {
  const known = new Map((await database.read(Servers).find()).map(({ guildId, removedAt }) => [guildId, removedAt]));
  const fresh = [...guilds.cache.keys()]
    .filter((guildId) => !known.has(guildId))
    .map((guildId) => ({ guildId, removedAt: null }));
  for (let from = 0; from < fresh.length; from += 200) {
    await database.write(null, (tx) => tx.table(Servers).upsert(fresh.slice(from, from + 200), ['guildId']));
  }
  for (const [guildId, removedAt] of known) {
    if (!holdsServer(guildId)) continue;
    if (guilds.cache.has(guildId)) {
      if (removedAt !== null) await noteJoined(guildId);
    } else if (removedAt === null || removedAt > Date.now()) {
      // A removal in the future was noted under a wrong clock, so its 30 days start now.
      await noteRemoved(guildId);
    }
  }
  return fresh.flatMap(({ guildId }) => guilds.cache.get(guildId) ?? []);
}
