import { container } from '@sapphire/framework';
import { botLacks, post, type RichMessage } from 'porterbot';
import { stubsOf, type Entry } from './entry';

const messageFor = (entries: readonly Entry[], nonce: string): RichMessage => ({
  embeds: entries.flatMap(({ embeds }) => embeds),
  files: entries[0]?.files,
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
  return post({ ...place, onBlocked }, messageFor([entry], nonce));
}

/** Posts entries in one message. If Discord refuses it, they go one by one, so that only the one at fault is cut. */
export async function postBatch(place: LogPlace, batch: readonly Entry[], ids: readonly number[]): Promise<void> {
  const postEach = async (): Promise<void> => {
    for (const [index, entry] of batch.entries()) {
      await postFirstAccepted(place, [entry, ...stubsOf(entry)], `modlog:${ids[index]}`);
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
