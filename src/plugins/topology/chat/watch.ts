import {
  changeSettings,
  clip,
  database,
  defineJob,
  isPluginOn,
  post,
  timestamp,
  UserError,
  type RichMessage,
  type ServerContext,
  type Transaction,
} from 'porterbot';
import { driftSince } from './drift-watch';
import { scansOf } from './history';
import { reportMessage } from './message';
import { isScanning, scanFor } from './scanning';
import { settings, type Watch } from './settings';
import { inThread } from './thread';

const KEY = 'watch';

export const announce = defineJob<{ channelId: string; message: RichMessage }>({
  name: 'topology.announce',
  description: 'Post what has changed in the network',
  run: ({ channelId, message }, { id, guildId }) =>
    post(
      { guildId: guildId!, channelId, what: 'what has changed in the network' },
      { ...message, nonce: `topology:${id}` },
    ),
});

/** Scans, and gives what is to be posted, if anything, and how the watch stands after that. */
async function scanAndCompare(
  guildId: string,
  { baseline, isFailing, drift, lastDrift }: Watch,
): Promise<[(RichMessage | undefined)[], Partial<Watch>]> {
  try {
    const { scan } = await scanFor(guildId);
    const before = (await scansOf(guildId)).find(({ id }) => id === baseline);
    const report = before && (await inThread('compare', before.folder, scan.folder, settings.get(guildId).accepted));
    const changes = report?.sections.length
      ? reportMessage(report, `Since the scan ${timestamp(before!.at)}`)
      : undefined;
    const compared = drift ? await driftSince(lastDrift, scan) : {};
    return [
      [changes ?? (isFailing ? { content: 'Scans work again.' } : undefined), compared.message],
      { baseline: scan.id, isFailing: false, lastDrift: compared.outcome },
    ];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [
      isFailing ? [] : [{ content: clip(`The scheduled scan failed. ${error.message}`, 1900) }],
      { isFailing: true },
    ];
  }
}

export const watchJob = defineJob({
  name: 'topology.watch',
  description: 'Scan the network on a schedule',
  async run(_, job): Promise<void> {
    const guildId = job.guildId!;
    const { watch } = settings.get(guildId);
    if (!watch) return;
    const isDue = isPluginOn(guildId, 'topology') && !isScanning(guildId);
    const [messages = [], state] = isDue ? await scanAndCompare(guildId, watch) : [];
    // The post, the new baseline and the next round are stored together, so a crash loses no change.
    await database.write(guildId, async (tx) => {
      const now = await settings.update(guildId, (draft) => draft.watch && Object.assign(draft.watch, state), tx);
      if (!now) return;
      for (const message of messages) {
        if (message) await announce.enqueue(tx, { channelId: now.channelId, message }, { guildId });
      }
      await watchJob.enqueue(tx, null, { guildId, key: KEY, at: Date.now() + now.every });
    });
  },
});

/** Starts a changed watch with a first scan at once, or ends one. */
export async function followWatch(tx: Transaction, guildId: string, watch: Watch | null): Promise<void> {
  if (!watch) return void (await watchJob.cancel(tx, { guildId, key: KEY }));
  watch.baseline ??= (await scansOf(guildId))[0]?.id;
  await watchJob.enqueue(tx, null, { guildId, key: KEY });
}

export async function startWatch(
  context: ServerContext,
  channelId: string,
  every: number,
  drift?: boolean,
): Promise<void> {
  await changeSettings(context, settings, (draft) => (draft.watch = { ...draft.watch, channelId, every, drift }), {
    // Repeating the command changes no setting, but still scans at once.
    inWrite: (tx) => watchJob.enqueue(tx, null, { guildId: context.guildId, key: KEY }),
  });
}

export async function stopWatch(context: ServerContext): Promise<void> {
  await changeSettings(context, settings, (draft) => (draft.watch = null));
}
