import { container } from '@sapphire/framework';
import type { Message } from 'discord.js';
import { botLacks, post, row, type RichMessage } from 'porterbot';
import { stubsOf, type Entry } from './entry';

export const messageFor = (entries: readonly Entry[], nonce?: string): RichMessage => ({
  embeds: entries.flatMap(({ embeds }) => embeds),
  files: entries[0]?.files,
  components: entries[0]?.buttons?.length ? [row(...entries[0].buttons)] : undefined,
  nonce,
});

export interface LogPlace {
  guildId: string;
  channelId: string;
  what: string;
}

/** Posts an entry, or else the first of its stubs that Discord takes. If it takes none, admins get a notice. */
export async function postEntry(place: LogPlace, entry: Entry, id: number | undefined): Promise<Message | undefined> {
  const versions = [entry, ...stubsOf(entry)];
  for (const [index, version] of versions.entries()) {
    let isBlocked = false;
    const onBlocked = index < versions.length - 1 ? () => Promise.resolve((isBlocked = true)) : undefined;
    const posted = await post({ ...place, onBlocked }, messageFor([version], `modlog:${id}${':stub'.repeat(index)}`));
    if (!isBlocked) return posted;
  }
  return undefined;
}

/** Posts entries in one message. If Discord refuses it, they go one by one, so that only the one at fault is cut. */
export async function postBatch(place: LogPlace, batch: readonly Entry[], ids: readonly number[]): Promise<void> {
  const postEach = async (): Promise<void> => {
    for (const [index, entry] of batch.entries()) {
      await postEntry(place, entry, ids[index]);
    }
  };
  if (batch.length === 1) return postEach();
  // The nonce names every entry: if the batch has grown since a crash, some show twice, and none is dropped.
  await post({ ...place, onBlocked: postEach }, messageFor(batch, `modlog:${ids.join()}`));
}

export function mayAttach(channelId: string): boolean {
  const channel = container.client.channels.cache.get(channelId);
  return !channel || channel.isDMBased() || botLacks(channel, ['AttachFiles']).length === 0;
}
