import { database, defineJob, inTurn, isPluginOn, post, secrets, type RichMessage, type Transaction } from 'porterbot';
import { In } from 'typeorm';
import { settings } from '../settings';
import { LogQueue } from '../tables';
import { EMBEDS_A_MESSAGE, firstBatch, stubsOf, type Entry } from './entry';

export const logChannelOf = (guildId: string): string | null =>
  isPluginOn(guildId, 'moderation') ? settings.get(guildId).logChannel : null;

/** One job a server, so that entries arrive in order. */
const schedule = (tx: Transaction, guildId: string): Promise<void> =>
  postLog.enqueue(tx, null, { guildId, key: 'log', ifWaiting: 'keep' });

const messageOf = (entries: readonly Entry[], nonce: string): RichMessage => ({
  embeds: entries.flatMap(({ embeds }) => embeds),
  files: entries[0]?.files?.map(({ name, data, encoding }) => ({ name, data: Buffer.from(data, encoding) })),
  nonce,
});

interface LogPlace {
  guildId: string;
  channelId: string;
  what: string;
}

/** Posts the first version of an entry that Discord takes. If it takes none, admins get a notice. */
function postFirstAccepted(place: LogPlace, [entry, ...stubs]: [Entry, ...Entry[]], nonce: string): Promise<unknown> {
  const [stub, ...shorter] = stubs;
  const onBlocked = stub && (() => postFirstAccepted(place, [stub, ...shorter], `${nonce}:stub`));
  return post({ ...place, onBlocked }, messageOf([entry], nonce));
}

/** Posts entries in one message. If Discord refuses it, they go one by one, so that only the one at fault is cut. */
async function postBatch(place: LogPlace, batch: readonly Entry[], ids: readonly number[]): Promise<void> {
  const postEach = async (): Promise<void> => {
    for (const [index, entry] of batch.entries()) {
      await postFirstAccepted(place, [entry, ...stubsOf(entry)], `modlog:${ids[index]}`);
    }
  };
  if (batch.length === 1) return postEach();
  // The nonce names every entry: if the batch has grown since a crash, some show twice, and none is dropped.
  await post({ ...place, onBlocked: postEach }, messageOf(batch, `modlog:${ids.join()}`));
}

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

    const batch = firstBatch(rows.map(({ sealed }) => JSON.parse(secrets.decrypt(sealed)) as Entry));
    const ids = rows.slice(0, batch.length).map(({ id }) => id);
    await postBatch({ guildId, channelId, what: 'the moderation log' }, batch, ids);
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
