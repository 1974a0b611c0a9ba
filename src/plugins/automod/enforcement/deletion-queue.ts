import { setTimeout as sleep } from 'node:timers/promises';
import type { GuildTextBasedChannel } from 'discord.js';
import { moderationIncidents, RateLimiter, requireService, SECOND } from 'porterbot';

const BULK = 100;

interface Batch {
  ids: string[];
  done: Promise<void>;
}

/** Each channel's newest batch, and whether it still takes messages. */
const batches = new Map<string, { batch: Batch; isOpen: boolean }>();
const requests = new RateLimiter(3, SECOND);

/**
 * Deletes a message. The first of a channel goes at once. Those that come while a request is under way, or after several
 * requests in one second, are gathered and go in bulk.
 */
export function deleteSoon(channel: GuildTextBasedChannel, id: string): Promise<void> {
  const last = batches.get(channel.id);
  if (last?.isOpen) {
    last.batch.ids.push(id);
    return last.batch.done;
  }

  const ids = [id];
  async function send(): Promise<void> {
    // The earlier batch's failure has gone to its own callers.
    await last?.batch.done.catch(() => undefined);
    const wait = requests.take(channel.id);
    if (wait > 0 && ids.length < BULK) await sleep(wait);
    entry.isOpen = false;
    try {
      await requireService(moderationIncidents, channel.guildId).deleteMessages(channel, ids, 'Automod');
    } finally {
      if (batches.get(channel.id) === entry) batches.delete(channel.id);
    }
  }
  const entry = { batch: { ids, done: send() }, isOpen: true };
  batches.set(channel.id, entry);
  return entry.batch.done;
}
