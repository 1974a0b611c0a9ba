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
import { eraseHits } from './hits/store';
import { Hits } from './hits/tables';
import { migrations } from './migrations';
import { privacy } from './privacy';
import { alertJob } from './raids/alert';
import { eraseGroups } from './raids/groups';
import { checkRaids } from './raids/health';
import { resumeLockdown } from './raids/lockdown';
import { sanctionJob } from './raids/sanction';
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
  tables: [Words, RaidMembers, LockedChannels, Hits],
  migrations,
  jobs: [mirrorJob, alertJob, sanctionJob, eraseGroups, resumeLockdown, eraseHits],
  privacy,
  // A hit is about a member, so it is for those who may read the cases.
  console: [{ page: 'Moderation', order: 45, command: 'cases', load: () => import('./hits/console') }],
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
