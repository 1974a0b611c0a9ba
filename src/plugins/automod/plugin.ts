import {
  definePlugin,
  isStopping,
  moderationCases,
  moderationIncidents,
  moderationLog,
  verifiedDomains,
} from 'porterbot';
import { cli } from './cli';
import { dropJudges } from './enforcement/judges';
import { screenMessage, screenText } from './enforcement/screen';
import { checkRules } from './health';
import { migrations } from './migrations';
import { alertJob } from './raids/alert';
import { eraseGroups, raidPrivacy } from './raids/groups';
import { checkRaids } from './raids/health';
import { resumeLockdown } from './raids/lockdown';
import { LockedChannels, RaidMembers } from './raids/tables';
import { modeIn, settings } from './settings';
import { watchStep } from './setup';
import { Words } from './tables';
import { mirrorJob } from './words/mirror';
import { loadWords, unloadWords, wordsChanged } from './words/store';

export default definePlugin({
  description: 'Stops scams, spam, banned words and raids',
  permissions: ['ManageMessages', 'ModerateMembers'],
  requires: [moderationCases, moderationIncidents, moderationLog],
  uses: [verifiedDomains],
  settings: [settings],
  setup: [watchStep],
  tables: [Words, RaidMembers, LockedChannels],
  migrations,
  jobs: [mirrorJob, alertJob, eraseGroups, resumeLockdown],
  privacy: raidPrivacy,
  importer: async (data, plan) => (await import('./import')).importAutomod(data, plan),
  signals: [wordsChanged],
  cli,
  screenMessage,
  screenText,
  checkServer: async (guild) => [...(await checkRules(guild)), ...(await checkRaids(guild))],

  // Lists load after the start, so that long ones do not delay it. An earlier message waits for its server's list.
  async start({ guilds }) {
    for (const id of settings.servers())
      if (!isStopping() && guilds.cache.has(id) && modeIn(id) !== 'off') await loadWords(id);
  },
  stop: dropJudges,
  forgetServer: unloadWords,
});
