import { assertMayPost, database, defineComponent, type RichMessage, row, timestamp, UserError } from 'porterbot';
import { latestScan } from '../chat/history';
import { reportMessage } from '../chat/message';
import { settings } from '../chat/settings';
import { folderOf, writeToNetBox } from '../chat/sync-job';
import { inThread } from '../chat/thread';

const EXPIRED_PLAN = 'This plan has been used, cancelled or replaced. Run `topology sync` for a new one.';

/** Plans a sync of the latest scan, with buttons if there is anything to create. */
export async function propose(guildId: string, site: string | undefined, note = ''): Promise<RichMessage> {
  const scan = await latestScan(guildId);
  const { report, digest } = await inThread('plan', scan.folder, site);
  await settings.update(guildId, (draft) => (draft.proposal = digest ? { scan: scan.id, site, digest } : null));
  const message = reportMessage(report, `${note}From the scan ${timestamp(scan.at)}. Nothing has been written.`);
  if (!digest) return message;
  const buttons = [
    confirm.button({ label: 'Write to NetBox', style: 'Success' }, digest),
    cancel.button({ label: 'Cancel' }, digest),
  ];
  return { ...message, components: [row(...buttons)] };
}

export const confirm = defineComponent({
  id: 'topology.confirm',
  command: 'topology sync',
  async run(context, digest) {
    const { guildId } = context;
    const { proposal } = settings.get(guildId);
    if (!proposal || proposal.digest !== digest) throw new UserError(EXPIRED_PLAN);
    // The result is posted here.
    await assertMayPost(context, context.channel);
    const fresh = await inThread('plan', await folderOf(guildId, proposal), proposal.site);
    if (fresh.digest !== digest) {
      return context.update(
        await propose(guildId, proposal.site, 'NetBox has changed since the plan, so this is a new one. '),
      );
    }
    await database.write(guildId, async (tx) => {
      await settings.update(guildId, (draft) => consumeProposal(draft, digest), tx);
      await writeToNetBox.enqueue(tx, { ...proposal, channelId: context.channel.id }, { guildId, key: 'sync' });
    });
    await context.update(reportMessage(fresh.report, `Confirmed by ${context.user.toString()}.`));
  },
});

export const cancel = defineComponent({
  id: 'topology.cancel',
  command: 'topology sync',
  async run(context, digest) {
    await settings.update(context.guildId, (draft) => consumeProposal(draft, digest));
    await context.update('Cancelled. Nothing was written to NetBox.');
  },
});

/** Removes the stored plan under the server's lock, so that of two presses only one counts. */
function consumeProposal(draft: { proposal: { digest: string } | null }, digest?: string): void {
  if (!draft.proposal || draft.proposal.digest !== digest) throw new UserError(EXPIRED_PLAN);
  draft.proposal = null;
}
