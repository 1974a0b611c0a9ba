import {
  RESTJSONErrorCodes as Code,
  Routes,
  SnowflakeUtil,
  type GuildTextBasedChannel,
  type Message,
} from 'discord.js';
import { clip, DAY, isDiscordError, MINUTE, needsTwoFactor, reportTwoFactor } from 'porterbot';
import { LONGEST_AUDIT_REASON } from './cases/format';

export const MOST_SEARCHED = 5000;
const PAGE = 100;
/** Discord deletes in bulk only what is under 14 days old, and a purge takes a while. */
const OLDEST = 14 * DAY - 5 * MINUTE;

export interface Selection {
  fresh: Message[];
  tooOld: number;
  pinned: number;
  /** The search ended at {@link MOST_SEARCHED} messages, with more to go. */
  gaveUp: boolean;
}

/** The last `count` messages before the id `before`, or the last of one user. Pinned ones are passed over. */
export async function selectMessages(
  channel: GuildTextBasedChannel,
  { before, count, userId }: { before: string; count: number; userId?: string },
): Promise<Selection> {
  const selection: Selection = { fresh: [], tooOld: 0, pinned: 0, gaveUp: false };
  // Ids tell the time by Discord's clock, which is the one that decides what is too old.
  const now = SnowflakeUtil.timestampFrom(before);
  for (let searched = 0; searched < MOST_SEARCHED; searched += PAGE) {
    const page = await channel.messages.fetch({ before, limit: PAGE, cache: false });
    for (const message of page.values()) {
      before = message.id;
      if ((userId && message.author.id !== userId) || !message.deletable) continue;
      if (message.pinned) selection.pinned++;
      else if (now - message.createdTimestamp > OLDEST) selection.tooOld++;
      else selection.fresh.push(message);
      if (selection.fresh.length + selection.tooOld === count) return selection;
    }
    if (page.size < PAGE) return selection;
  }
  return { ...selection, gaveUp: true };
}

const purged = new Set<string>();

/** Whether a purge has just deleted the message. Its case carries the text, so the log does not repeat it. */
export const wasPurged = (messageId: string): boolean => purged.has(messageId);

async function deleteAtOnce(
  { client, id, guildId }: GuildTextBasedChannel,
  ids: string[],
  reason: string,
): Promise<void> {
  const forget = (): void => ids.forEach((one) => purged.delete(one));
  for (const one of ids) purged.add(one);
  try {
    // discord.js's own methods take no reason for the audit log.
    if (ids.length > 1) await client.rest.post(Routes.channelBulkDelete(id), { body: { messages: ids }, reason });
    else await client.rest.delete(Routes.channelMessage(id, String(ids[0])), { reason });
  } catch (error) {
    // If the message is gone, another process was quicker, and the event of that deletion may still be on its way.
    if (!isDiscordError(error, Code.UnknownMessage)) {
      forget();
      if (needsTwoFactor(error)) await reportTwoFactor(guildId);
      throw error;
    }
  }
  setTimeout(forget, MINUTE).unref();
}

/** Deletes the messages, and yields each batch once it is gone. */
export async function* deleteMessages(
  channel: GuildTextBasedChannel,
  messages: readonly Message[],
  reason: string,
): AsyncGenerator<Message[]> {
  for (let from = 0; from < messages.length; from += PAGE) {
    const batch = messages.slice(from, from + PAGE);
    const ids = batch.map(({ id }) => id);
    await deleteAtOnce(channel, ids, reason);
    yield batch;
  }
}

/** Deletes messages that are known by id, and keeps their deletion out of the log. */
export async function deleteByIds(
  channel: GuildTextBasedChannel,
  ids: readonly string[],
  reason: string,
): Promise<void> {
  const distinct = [...new Set(ids)];
  for (let from = 0; from < distinct.length; from += PAGE) {
    await deleteAtOnce(channel, distinct.slice(from, from + PAGE), clip(reason, LONGEST_AUDIT_REASON));
  }
}
