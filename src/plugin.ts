import '@sapphire/plugin-subcommands/register';
import { introduceLate } from './commands/_introduction';
import { consoleRoutes, coreSections, startConsoleRelay, stopConsoleRelay } from './console';
import { AccessLog, saveAccessLog } from './lib/access/log';
import { concealSecretSetting } from './lib/config/conceal';
import { ConsoleTokens } from './lib/console/tokens';
import { Meta } from './lib/database/meta';
import { Signals } from './lib/database/signals';
import { checkHandOuts } from './lib/doctor/hand-outs';
import { variables } from './lib/environment/variables';
import { health } from './lib/http/health';
import { metrics } from './lib/http/metrics';
import { ImportedItems } from './lib/import/imported-items';
import { areMetricsClosed, METRICS_CLOSED } from './lib/http/metrics-access';
import { Jobs } from './lib/jobs/table';
import { finishWiping, vacuumJob } from './lib/jobs/wipe';
import { deliverNotice, Notices } from './lib/messages/notices';
import { findings } from './lib/plugins/findings';
import { pluginReloaded } from './lib/plugins/lifecycle';
import { definePlugin } from './lib/plugins/plugin';
import { corePrivacy } from './lib/runtime/core-privacy';
import { deleteOldRows } from './lib/runtime/retention';
import { eraseServer, reconcileServers, serverErased, Servers } from './lib/runtime/server-erasure';
import { SettingsHistory } from './lib/settings/history';
import { accessSettings, serverSettings } from './lib/settings/server';
import { settingsChanged, StoredSettings } from './lib/settings/store';
import { controlRoleStep } from './lib/setup/control-role-step';
import { setupProgress } from './lib/setup/progress';
import { migrations } from './migrations';

/** The core, declared like any plugin. */
export default definePlugin({
  description: 'Help, settings, access rules and health',
  intents: ['Guilds', 'GuildMembers', 'GuildMessages', 'DirectMessages', 'MessageContent'],
  permissions: [
    'ViewChannel',
    'SendMessages',
    'SendMessagesInThreads',
    'EmbedLinks',
    'AttachFiles',
    'ReadMessageHistory',
  ],
  variables: Object.values(variables),
  settings: [serverSettings, accessSettings, setupProgress],
  setup: [controlRoleStep],
  tables: [
    Meta,
    Signals,
    StoredSettings,
    SettingsHistory,
    Servers,
    Notices,
    Jobs,
    AccessLog,
    ConsoleTokens,
    ImportedItems,
  ],
  migrations,
  jobs: [deliverNotice, eraseServer, deleteOldRows, vacuumJob],
  signals: [settingsChanged, serverErased, pluginReloaded],
  routes: [health, metrics, ...consoleRoutes],
  console: coreSections,
  privacy: corePrivacy,
  conceal: concealSecretSetting,
  importer: async (data, plan) => (await import('./lib/import/core-importer')).importCore(data, plan),
  check: () => (areMetricsClosed() ? [findings.fine(METRICS_CLOSED)] : []),
  checkServer(guild) {
    const { noticeChannel } = serverSettings.get(guild.id);
    return [
      ...(noticeChannel ? [findings.channel(guild, noticeChannel, 'The channel for notices')] : []),
      ...checkHandOuts(guild),
    ];
  },
  load: startConsoleRelay,
  start: (client) => reconcileServers(client).then(introduceLate),
  stop: () => stopConsoleRelay().then(saveAccessLog).then(finishWiping),
});
