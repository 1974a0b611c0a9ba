import { code, defineSettings, defineVariable, formats, isPluginOn, type View } from 'porterbot';
import { QUIET } from './bursts';
import { filterText, type FeedFilter } from './filter';

export const webhookSecret = defineVariable('NETBOX_WEBHOOK_SECRET', {
  description: 'The secret with which NetBox signs webhooks. While it is unset, `/webhook/` refuses them all',
  format: formats.text,
  secret: true,
});

export const feedWait = defineVariable('NETBOX_FEED_WAIT_MS', {
  description: 'How many milliseconds the feed waits for further changes before it posts',
  format: formats.integer(100, 10_000),
  default: String(QUIET),
});

export const NO_SECRET =
  'No change can arrive until whoever runs the bot sets NETBOX_WEBHOOK_SECRET and runs `porterbot netbox setup-webhook`.';

interface FeedSettings {
  /** For each channel, its feeds' filters. */
  feeds: Record<string, FeedFilter[]>;
}

export const describeFeed = (channelId: string, filter: FeedFilter): string =>
  `<#${channelId}>: ${filterText(filter) ? code(filterText(filter)) : 'every change'}`;

export const describeFeeds = ({ feeds }: View<FeedSettings>): string[] =>
  Object.entries(feeds).flatMap(([channelId, filters]) => filters.map((filter) => describeFeed(channelId, filter)));

export const feedSettings = defineSettings<FeedSettings>('netbox', { feeds: {} }, { describe: describeFeeds });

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
