import { definePlugin, isPluginOn, isStopping } from 'porterbot';
import { checkServer } from './health';
import { deleteMenuJob } from './menus/effects';
import { redrawMenu, reviewMenu } from './menus/publish';
import { menuSettings } from './menus/settings';
import { catchUpJob } from './reactions/catch-up';
import { botReactionJob } from './reactions/effects';
import { ReactionGrants, migrations, privacy } from './reactions/grants-table';
import { retryRevoke } from './reactions/reaction-events';
import { reactionSettings } from './reactions/settings';
import { pruneGrants } from './reactions/prune-grants';
import { resume } from './resume';

export default definePlugin({
  description: 'Roles that members take by reacting, or from a menu',
  intents: ['GuildMessageReactions'],
  permissions: ['ManageRoles', 'AddReactions', 'ManageMessages'],
  settings: [reactionSettings, menuSettings],
  tables: [ReactionGrants],
  migrations,
  jobs: [catchUpJob, retryRevoke, redrawMenu, reviewMenu, pruneGrants, deleteMenuJob, botReactionJob],
  privacy,
  checkServer,

  async start({ guilds }) {
    for (const guild of guilds.cache.values()) {
      if (guild.available && isPluginOn(guild.id, 'roles') && !isStopping()) await resume(guild);
    }
  },
});
