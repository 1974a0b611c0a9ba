import { definePlugin, isPluginOn, isStopping } from 'porterbot';
import { checkServer } from './health';
import { redrawMenu, reviewMenu } from './menus/publish';
import { menuSettings } from './menus/settings';
import { catchUpJob } from './reactions/catch-up';
import { Honoured, migrations, privacy } from './reactions/honoured';
import { retryWithdrawal } from './reactions/live';
import { reactionSettings } from './reactions/settings';
import { tidyNotes } from './reactions/tidy';
import { resume } from './resume';

export default definePlugin({
  description: 'Roles that members take by reacting, or from a menu',
  intents: ['GuildMessageReactions'],
  permissions: ['ManageRoles', 'AddReactions', 'ManageMessages'],
  settings: [reactionSettings, menuSettings],
  tables: [Honoured],
  migrations,
  jobs: [catchUpJob, retryWithdrawal, redrawMenu, reviewMenu, tidyNotes],
  privacy,
  checkServer,

  async start({ guilds }) {
    for (const guild of guilds.cache.values()) {
      if (guild.available && isPluginOn(guild.id, 'roles') && !isStopping()) await resume(guild);
    }
  },
});
