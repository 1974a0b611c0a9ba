import { defineJob, post, type RichMessage, UserError } from 'porterbot';
import { scansOf } from './history';
import { reportMessage } from './message';
import type { Proposal } from './settings';
import { inThread } from './thread';

type SyncRequest = Proposal & { channelId: string };

export async function folderOf(guildId: string, { scan }: Proposal): Promise<string> {
  const found = (await scansOf(guildId)).find(({ id }) => id === scan);
  if (!found) throw new UserError('The scan behind this plan is no longer kept. Run `topology sync` again.');
  return found.folder;
}

const postResult = (guildId: string, { channelId }: SyncRequest, message: RichMessage): Promise<unknown> =>
  post({ guildId, channelId, what: 'the result of a sync' }, message);

/** Each try plans anew, and so does only what the last one left. */
export const writeToNetBox = defineJob<SyncRequest>({
  name: 'topology.sync',
  description: 'Write a scan to NetBox',
  attempts: 8,
  async run(order, { id, guildId }) {
    const report = await inThread('apply', await folderOf(guildId!, order), order.site, () => undefined);
    await postResult(guildId!, order, { ...reportMessage(report), nonce: `topology:${id}` });
  },
  failed: (order, reason, { guildId }) =>
    postResult(guildId!, order, {
      content: `The sync stopped. ${reason}\nWhat was created stays, and \`topology sync\` plans the rest.`,
    }),
});
