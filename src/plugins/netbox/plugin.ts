import { definePlugin, findings } from 'porterbot';
import { configuredNetBox, netboxVariables } from 'porterbot/netbox';
import { announceChanges, postNotice } from './feed/deliveries';
import { dispatch } from './feed/dispatch';
import { feedChannelsOf, feedSettings, feedWait, NO_SECRET, webhookSecret } from './feed/settings';
import { setUpWebhook } from './feed/setup';
import { pruneDeliveries } from './feed/pending-events';
import { webhook } from './feed/webhook';
import { checkNetBox } from './health';
import { Inbox, Leases, migrations, Seen } from './tables';

export default definePlugin({
  description: 'Search NetBox, change its tags, and follow its changes',
  network: true,
  variables: [...Object.values(netboxVariables), webhookSecret, feedWait],
  settings: [feedSettings],
  tables: [Inbox, Seen, Leases],
  migrations,
  jobs: [dispatch, postNotice, announceChanges, pruneDeliveries],
  routes: [webhook],
  check: checkNetBox,

  checkServer(guild) {
    const feeds = feedChannelsOf(guild.id).map(({ channelId }) =>
      findings.channel(guild, channelId, 'The channel of a NetBox feed', ['AttachFiles']),
    );
    return feeds.length > 0 && !webhookSecret.isSet() ? [...feeds, findings.problem(NO_SECRET)] : feeds;
  },

  cli(program) {
    program
      .command('netbox')
      .description('Work with NetBox')
      .command('setup-webhook')
      .description('Create or update the webhook and event rule that feed the bot')
      .argument('<url>', 'where NetBox reaches the bot, such as https://bot.example.com/webhook/')
      .option('--name <name>', 'of the webhook and the rule', 'Porter')
      .option('--types <types>', 'the types of object to send, such as dcim.device,ipam.prefix')
      .action(async (url: string, { name, types }: { name: string; types?: string }) => {
        const netbox = configuredNetBox();
        const setup = {
          url,
          name,
          secret: webhookSecret.require(),
          types: types?.toLowerCase().match(/[^\s,]+/g) ?? undefined,
        };
        console.log((await setUpWebhook(netbox, setup).finally(() => netbox.close())).join('\n'));
      });
  },
});
