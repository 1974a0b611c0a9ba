import { definePlugin, isStopping, pacer } from 'porterbot';
import { bankChanged, loadBank, loadBanksWithCommands, unloadBank } from './bank-cache';
import { cli } from './cli';
import { commandSettings } from './custom/settings';
import { triggerPolicy } from './lookup';
import { hasOptedOut, optOuts, setOptOut, settings } from './settings';
import { migrations, Responses, Revisions, SHARED, StoredImages } from './tables';

const optedOutIn = (userId: string): string[] => optOuts.servers().filter((guildId) => hasOptedOut(guildId, userId));

export default definePlugin({
  description: "Replies and reactions to keywords, and a server's own commands",
  permissions: ['AddReactions', 'ReadMessageHistory', 'UseExternalEmojis', 'AttachFiles'],
  settings: [settings, optOuts, commandSettings],
  tables: [Responses, Revisions, StoredImages],
  migrations,
  signals: [bankChanged],
  cli,
  console: [
    { page: 'Keywords', order: 30, command: 'sass list', load: () => import('./console/keywords') },
    // `cc list` shows all commands, also those that are closed to the member, only to those who may add one.
    { page: 'Keywords', order: 35, command: 'cc add', load: () => import('./console/commands') },
  ],
  importer: async (data, plan) => (await import('./import')).importSass(data, plan),

  load: loadBanksWithCommands,

  // Other banks load after the start, so that large ones do not delay it. An earlier message loads its server's bank itself.
  async start(client) {
    const pace = pacer();
    for (const id of [...client.guilds.cache.keys(), SHARED]) {
      if (isStopping()) return;
      await loadBank(id);
      if (pace.due()) await pace.rest();
    }
  },

  forgetServer(guildId) {
    triggerPolicy.forget(guildId);
    return unloadBank(guildId);
  },

  privacy: {
    export: async (userId) => optedOutIn(userId).map((guildId) => ({ guildId, optedOut: true })),
    async erase(userId) {
      for (const guildId of optedOutIn(userId)) await setOptOut(guildId, userId, false);
    },
  },
});
