import { database, defineJob, inTurn, isPluginOn, secrets, type Transaction } from 'porterbot';
import { In } from 'typeorm';
import { settings } from '../settings';
import { LogQueue } from '../tables';
import { EMBEDS_A_MESSAGE, firstBatch, withoutFiles, type Entry } from './entry';
import { postIncidentEntry } from './incident-entry';
import { mayAttach, postBatch } from './posting';

export const logChannelOf = (guildId: string): string | null =>
  isPluginOn(guildId, 'moderation') ? settings.get(guildId).logChannel : null;

/** One job a server, so that entries arrive in order. */
const schedule = (tx: Transaction, guildId: string): Promise<void> =>
  postLog.enqueue(tx, null, { guildId, key: 'log', ifWaiting: 'keep' });

export const postLog = defineJob({
  name: 'moderation.post-log',
  description: 'Post to the moderation log',
  async run(_, { guildId }) {
    if (guildId === null) return;
    const channelId = logChannelOf(guildId);
    if (channelId === null) return void (await database.write(guildId, (tx) => tx.table(LogQueue).delete({ guildId })));
    const rows = await database
      .read(LogQueue)
      .find({ where: { guildId }, order: { id: 'ASC' }, take: EMBEDS_A_MESSAGE });
    if (rows.length === 0) return;

    const entries = rows.map(({ sealed }) => JSON.parse(secrets.decrypt(sealed)) as Entry);
    const batch = firstBatch(mayAttach(channelId) ? entries : entries.map(withoutFiles));
    const ids = rows.slice(0, batch.length).map(({ id }) => id);
    const [place, [first]] = [{ guildId, channelId, what: 'the moderation log' }, batch];
    if (first?.incidentKey) await postIncidentEntry(place, first, first.incidentKey, ids[0]);
    else await postBatch(place, batch, ids);
    await database.write(guildId, async (tx) => {
      await tx.table(LogQueue).delete({ id: In(ids) });
      if (await tx.table(LogQueue).existsBy({ guildId })) await schedule(tx, guildId);
    });
  },
});

/** Stores an entry for the log, if the server keeps one. `privacy delete` by `userId` erases it while it waits. */
export async function queueEntry(tx: Transaction, guildId: string, entry: Entry, userId?: string): Promise<void> {
  if (logChannelOf(guildId) === null) return;
  await tx.insertAll(LogQueue, [{ guildId, userId, sealed: secrets.encrypt(JSON.stringify(entry)) }]);
  await schedule(tx, guildId);
}

export const logEvent = (guildId: string, entry: Entry, userId?: string): Promise<void> =>
  database.write(guildId, (tx) => queueEntry(tx, guildId, entry, userId));

/** Logs an entry that takes a look-up to make, if `make` gives one. A user's entries keep the order of their events. */
export async function logAboutUser(
  guildId: string,
  userId: string,
  make: (at: number) => Entry | Promise<Entry | undefined>,
): Promise<void> {
  if (logChannelOf(guildId) === null) return;
  const at = Date.now();
  await inTurn(`moderation-log:${guildId}:${userId}`, async () => {
    const entry = await make(at);
    if (entry) await logEvent(guildId, entry, userId);
  });
}
