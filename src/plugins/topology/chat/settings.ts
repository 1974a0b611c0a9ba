import { DAY, defineSettings, formatDuration, MINUTE, setting, z, type Settings } from 'porterbot';
import { formatVlans, MAX_VLAN } from '../network/vlan-set';
import { assertCanWatch } from './watch-guard';

export const SHORTEST_INTERVAL = MINUTE;
export const MAX_INTERVAL_LENGTH = 30 * DAY;

const watch = z.object({
  channelId: setting.channel({ use: 'post' }).describe('Where changes are posted'),
  every: setting.duration({ min: SHORTEST_INTERVAL, max: MAX_INTERVAL_LENGTH }).describe('The time between scans'),
  drift: z.boolean().optional().describe('Whether differences from NetBox are posted too'),
  /** Stands for the differences from NetBox that were posted last. */
  lastDrift: setting.internal(z.string().optional()),
  /** The scan up to which changes have been posted. */
  baseline: setting.internal(z.string().optional()),
  /** Set while scans fail altogether, which is posted once. */
  isFailing: setting.internal(z.boolean().optional()),
});

export type Watch = z.output<typeof watch>;

/** The plan that waits for its button. */
const proposal = z.object({ scan: z.string(), site: z.string().optional(), digest: z.string() });

export type Proposal = z.output<typeof proposal>;

const schema = z.object({
  accepted: z.array(z.int().min(1).max(MAX_VLAN)).default([]).describe('The VLANs whose splits are not reported'),
  watch: watch.nullable().default(null).describe('Scans on a schedule'),
  proposal: setting.internal(proposal.nullable().default(null)),
});

export const settings: Settings<z.output<typeof schema>> = defineSettings('topology', schema, {
  commands: { accepted: ['topology accept', 'topology unaccept'], watch: 'topology watch' },
  guards: {
    watch({ by, after: { watch } }) {
      if (watch) assertCanWatch(by.member.guild.channels.cache.get(watch.channelId), watch.drift);
    },
  },
  async onChange(draft, { by, before }, tx) {
    // A new channel has not seen the differences that were posted.
    if (draft.watch && draft.watch.channelId !== before.watch?.channelId) delete draft.watch.lastDrift;
    if (draft.watch?.channelId === before.watch?.channelId && draft.watch?.every === before.watch?.every) return;
    // The job reads these settings, so it cannot be imported at the top.
    const { followWatch } = await import('./watch');
    await followWatch(tx, by.member.guild.id, draft.watch);
  },
  describe: ({ accepted, watch }) => [
    ...(accepted.length ? [`Accepted splits: VLAN ${formatVlans(accepted)}`] : []),
    ...(watch
      ? [
          `Watch: every ${formatDuration(watch.every)}, in <#${watch.channelId}>${watch.drift ? ', with drift from NetBox' : ''}`,
        ]
      : []),
  ],
});
