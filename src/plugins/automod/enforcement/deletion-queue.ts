import { setTimeout as sleep } from 'node:timers/promises';
import type { GuildTextBasedChannel } from 'discord.js';
import { moderationIncidents, RateLimiter, requireService, SECOND } from 'porterbot';

const BULK = 100;

interface Batch {
  ids: string[];
  /** Whether it still takes messages. */
  isOpen: boolean;
  done?: Promise<void>;
}

/** Each channel's newest batch. */
const batches = new Map<string, Batch>();
const requests = new RateLimiter(3, SECOND);

async function send(channel: GuildTextBasedChannel, batch: Batch, earlier: Batch | undefined): Promise<void> {
  // The earlier batch's failure has gone to its own callers. Without one nothing is awaited, so that the moderation log
  // knows of the deletion before the next event, which may be that of another process that was quicker.
  if (earlier) await earlier.done?.catch(() => undefined);
  const wait = requests.take(channel.id);
  if (wait > 0 && batch.ids.length < BULK) await sleep(wait);
  batch.isOpen = false;
  try {
    await requireService(moderationIncidents, channel.guildId).deleteMessages(channel, batch.ids, 'Automod');
  } finally {
    if (batches.get(channel.id) === batch) batches.delete(channel.id);
  }
}

/**
 * Deletes a message. The first of a channel goes at once. Those that come while a request is under way, or after several
 * requests in one second, are gathered and go in bulk.
 */
export async function deleteSoon(channel: GuildTextBasedChannel, id: string): Promise<void> {
  const last = batches.get(channel.id);
  if (last?.isOpen) {
    last.ids.push(id);
    return last.done;
  }
  const batch: Batch = { ids: [id], isOpen: true };
  batches.set(channel.id, batch);
  return (batch.done = send(channel, batch, last));
}
