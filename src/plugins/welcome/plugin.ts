import { definePlugin, findings, isPluginOn, isStopping } from 'porterbot';
import { announceJob, dmJob } from './announce';
import { catchUp, catchUpJob } from './catch-up';
import { privacy } from './privacy';
import { AUTOROLE_SOURCE, welcomeSettings } from './settings';
import { greetingStep } from './setup';
import { pruneOldDays, startSaving, stopSaving } from './stats/store';
import { Announcements, Days, migrations, Newcomers } from './tables';

const NO_AWAITED_ROLE =
  'The role that greetings wait for no longer exists. Use `welcome after` to name another, or none.';

export default definePlugin({
  description: 'Greetings, farewells, roles on joining, and statistics',
  permissions: ['ManageRoles'],
  settings: [welcomeSettings],
  setup: [greetingStep],
  tables: [Newcomers, Announcements, Days],
  migrations,
  jobs: [announceJob, dmJob, catchUpJob, pruneOldDays],
  privacy,
  console: [{ page: 'Overview', order: 10, command: 'stats', load: () => import('./stats/console') }],
  load: startSaving,
  stop: stopSaving,

  async start({ guilds }) {
    for (const guild of guilds.cache.values()) {
      if (guild.available && isPluginOn(guild.id, 'welcome') && !isStopping()) await catchUp(guild);
    }
  },

  checkServer(guild) {
    const { channelId, farewellChannelId, afterRoleId, autoRoleIds } = welcomeSettings.get(guild.id);
    return [
      ...(channelId ? [findings.channel(guild, channelId, 'The welcome channel')] : []),
      ...(farewellChannelId ? [findings.channel(guild, farewellChannelId, 'The farewell channel')] : []),
      ...(afterRoleId && !guild.roles.cache.has(afterRoleId) ? [findings.problem(NO_AWAITED_ROLE)] : []),
      ...autoRoleIds.map((roleId) => findings.role(guild, roleId, 'A role for newcomers', AUTOROLE_SOURCE)),
    ];
  },
});
