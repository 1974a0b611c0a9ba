import { container } from '@sapphire/framework';
import { botLacks, database, edit, inTurn, refusalOf } from 'porterbot';
import { Incidents } from '../tables';
import type { Entry } from './entry';
import { messageFor, postEntry, type LogPlace } from './posting';

/** Edits of one posted entry take turns, so that none overwrites another. */
export const inTurnForEntry = <T>(messageId: string, work: () => Promise<T>): Promise<T> =>
  inTurn(`moderation-entry:${messageId}`, work);

/** Returns whether the message now shows the entry. */
async function editPosted({ channelId }: LogPlace, messageId: string, entry: Entry): Promise<boolean> {
  const channel = container.client.channels.cache.get(channelId);
  if (!channel?.isTextBased() || channel.isDMBased() || botLacks(channel, ['ReadMessageHistory']).length > 0)
    return false;
  try {
    const posted = await channel.messages.fetch({ message: messageId, force: true, cache: false });
    // Beside embeds, the content says who dealt with the entry. That stays, and used buttons do not come back.
    const isResolved = posted.embeds.length > 0 && posted.content !== '';
    if (isResolved && entry.update === 'escalation') return false;
    const { content, components } = posted;
    await edit(posted, { ...messageFor([entry]), ...(isResolved && { content, components }) });
    return true;
  } catch (error) {
    // The message is gone, or Discord refuses the new text. An outage is thrown, so that the job tries again.
    if (refusalOf(error) === undefined) throw error;
    return false;
  }
}

/** Posts an incident's entry, or edits the one that it has. `id` is its place in the queue. */
export async function postIncidentEntry(
  place: LogPlace,
  entry: Entry,
  incidentKey: string,
  id?: number,
): Promise<void> {
  const where = { guildId: place.guildId, incidentKey };
  const messageId = entry.update && (await database.read(Incidents).findOneBy(where))?.messageId;
  if (messageId && (await inTurnForEntry(messageId, () => editPosted(place, messageId, entry)))) return;
  if (entry.update === 'refresh') return;
  const posted = await postEntry(place, entry, id);
  if (posted) await database.write(place.guildId, (tx) => tx.table(Incidents).update(where, { messageId: posted.id }));
}
