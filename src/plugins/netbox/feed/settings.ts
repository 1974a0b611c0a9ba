import { code, defineSettings, defineVariable, formats, isPluginOn, setting, z, type View } from 'porterbot';
import { DEBOUNCE_MS } from './bursts';
import { filterText, type FeedFilter } from './filter';

export const webhookSecret = defineVariable('NETBOX_WEBHOOK_SECRET', {
  description: 'The secret with which NetBox signs webhooks. While it is unset, `/webhook/` refuses them all',
  format: formats.text,
  secret: true,
});

export const feedWait = defineVariable('NETBOX_FEED_WAIT_MS', {
  description: 'How many milliseconds the feed waits for further changes before it posts',
  format: formats.integer(100, 10_000),
  default: String(DEBOUNCE_MS),
});

export const NO_SECRET =
  'No change can arrive until whoever runs the bot sets NETBOX_WEBHOOK_SECRET and runs `porterbot netbox setup-webhook`.';

const MAX_FEEDS = 25;

const words = (description: string): z.ZodOptional<z.ZodReadonly<z.ZodArray<z.ZodString>>> =>
  z.array(z.string().min(1).lowercase()).readonly().optional().describe(description);

const filter = z.object({
  type: words('The types of object, such as `device`'),
  event: words('`created`, `updated` or `deleted`'),
  site: words('The names or slugs of sites'),
  tag: words('The names or slugs of tags'),
});

const schema = z.object({
  feeds: z
    .record(setting.channel({ use: 'post' }), z.array(filter))
    .refine(
      (feeds) => Object.values(feeds).flat().length <= MAX_FEEDS,
      `A server may have ${MAX_FEEDS} feeds. Remove one with \`feed remove\` first.`,
    )
    .default({})
    .describe(`For each channel, the filters of its feeds, in lower case. There can be ${MAX_FEEDS} feeds in all`),
});

export const describeFeed = (channelId: string, filter: FeedFilter): string =>
  `<#${channelId}>: ${filterText(filter) ? code(filterText(filter)) : 'every change'}`;

export const describeFeeds = ({ feeds }: View<z.output<typeof schema>>): string[] =>
  Object.entries(feeds).flatMap(([channelId, filters]) => filters.map((filter) => describeFeed(channelId, filter)));

export const feedSettings = defineSettings('netbox', schema, {
  describe: describeFeeds,
  commands: { feeds: ['feed add', 'feed remove'] },
});

export interface FeedChannel {
  guildId: string;
  channelId: string;
  filters: readonly FeedFilter[];
}

/** The channels of a server that get changes now. */
export function feedChannelsOf(guildId: string): FeedChannel[] {
  const feeds = isPluginOn(guildId, 'netbox') ? feedSettings.get(guildId).feeds : {};
  return Object.entries(feeds).map(([channelId, filters]) => ({ guildId, channelId, filters }));
}
