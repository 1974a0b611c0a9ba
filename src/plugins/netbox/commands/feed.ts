import {
  assertMayPost,
  botLacks,
  changeSettings,
  channel,
  custom,
  defineCommand,
  permissionNames,
  plural,
  text,
  UserError,
  visibleTo,
  type Asker,
} from 'porterbot';
import { configuredNetBox, netboxVariables } from 'porterbot/netbox';
import { filterText, readFilter } from '../feed/filter';
import { describeFeed, describeFeeds, feedSettings, NO_SECRET, webhookSecret } from '../feed/settings';
import { unknownValueWarnings } from '../feed/unknown-filter-values';

const feedChannel = channel({ description: 'Where to post', use: 'post' });

const add = defineCommand({
  description: "Post NetBox's changes in a channel",
  details:
    'Filters are `type:`, `event:`, `site:` and `tag:`. A change has to match each that you give, with any of its values.',
  examples: ['#netbox', '#oslo site:oslo type:device,cable', '#alerts event:deleted tag:critical'],
  options: {
    channel: feedChannel,
    filter: text({ description: 'Such as type:device event:deleted site:oslo tag:critical', max: 500, default: '' }),
  },
  async run(values, context) {
    const { id } = values.channel;
    const filter = readFilter(values.filter);
    await changeSettings(context, feedSettings, ({ feeds }) => {
      if (feeds[id]?.some((other) => filterText(other) === filterText(filter))) {
        throw new UserError('That feed exists already. `feed list` shows them all.');
      }
      (feeds[id] ??= []).push(filter);
    });

    const lacking = botLacks(values.channel, ['ViewChannel', 'SendMessages', 'AttachFiles']);
    const canAsk = netboxVariables.url.isSet() && netboxVariables.token.isSet();
    const warnings = [
      ...(lacking.length > 0 ? [`I can't post there yet. Give me ${permissionNames(lacking)} in that channel.`] : []),
      ...(webhookSecret.isSet() ? [] : [NO_SECRET]),
      ...(canAsk ? await unknownValueWarnings(configuredNetBox(), filter) : []),
    ];
    await context.reply(
      [`Added a feed to ${describeFeed(id, filter)}.`, ...warnings.map((line) => `⚠️ ${line}`)].join('\n'),
    );
  },
});

const list = defineCommand({
  description: "List this server's feeds",
  async run(_, context) {
    const all = Object.entries(feedSettings.get(context.guildId).feeds);
    const visible = await visibleTo(context.member, all, ([channelId]) => channelId);
    const lines = describeFeeds({ feeds: Object.fromEntries(visible) });
    if (visible.length < all.length) {
      lines.push(`Not shown: the feeds of ${plural(all.length - visible.length, 'channel')} that you or I can't see.`);
    }
    await context.reply(lines.join('\n') || 'There are no feeds. `feed add` makes one.');
  },
});

const remove = defineCommand({
  description: "Remove a channel's feeds, or the one with these filters",
  examples: ['#netbox', '#oslo site:oslo type:device,cable'],
  options: {
    // An archived thread, or a channel that was deleted while the bot was away, cannot be looked up.
    channel: custom({ description: 'The channel, or its id', takes: 'words', parse: feedChannelId }),
    filter: text({ description: 'The filters of one feed, as the list shows them', max: 500, optional: true }),
  },
  async run({ channel: id, filter }, context) {
    // This comes first, so that a refusal does not tell what a closed channel follows.
    await assertMayPost(context, id);
    const wanted = filter && filterText(readFilter(filter));
    const { result: removed } = await changeSettings(context, feedSettings, ({ feeds }) => {
      const all = feeds[id] ?? [];
      const kept = wanted === undefined ? [] : all.filter((each) => filterText(each) !== wanted);
      if (kept.length === all.length) throw new UserError(`<#${id}> has no such feed. \`feed list\` shows them all.`);
      if (kept.length > 0) feeds[id] = kept;
      else Reflect.deleteProperty(feeds, id);
      return all.length - kept.length;
    });
    await context.reply(`Removed ${plural(removed, 'feed')} from <#${id}>.`);
  },
});

async function feedChannelId(typed: string, asker: Asker): Promise<string> {
  const id = /^<?#?(\d{1,20})>?$/.exec(typed)?.[1];
  if (id && asker.guild && feedSettings.get(asker.guild.id).feeds[id]) return id;
  return (await feedChannel.parse(typed, asker)).id;
}

export default defineCommand({
  description: "Follow NetBox's changes in channels",
  audience: 'controllers',
  default: 'list',
  subcommands: { add, list, remove },
});
