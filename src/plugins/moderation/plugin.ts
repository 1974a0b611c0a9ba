import { definePlugin, moderationCases, moderationIncidents, moderationLog, provide } from 'porterbot';
import { catchUpEverywhere, retryCatchUp } from './audit/catch-up';
import { confirmAction } from './cases/enforce';
import { casesService } from './cases/service';
import { liftBan } from './cases/timed-ban';
import { eraseIncidents } from './incidents/claims';
import { incidentsService } from './incidents/service';
import { checkLogChannel } from './log/channel';
import { postLog } from './log/queue';
import { logService } from './log/service';
import { migrations } from './migrations';
import { privacy } from './privacy';
import { settings } from './settings';
import { logStep } from './setup';
import { AuditCursors, CaseEvidence, Cases, Incidents, LogQueue } from './tables';

export default definePlugin({
  description: 'Kicks, bans, mutes and warnings as numbered cases, and a log',
  intents: ['GuildModeration'],
  permissions: ['KickMembers', 'BanMembers', 'ModerateMembers', 'ManageMessages', 'ViewAuditLog'],
  settings: [settings],
  setup: [logStep],
  tables: [Cases, LogQueue, CaseEvidence, Incidents, AuditCursors],
  migrations,
  jobs: [confirmAction, liftBan, postLog, eraseIncidents, retryCatchUp],
  provides: [
    provide(moderationCases, casesService),
    provide(moderationLog, logService),
    provide(moderationIncidents, incidentsService),
  ],
  privacy,
  console: [
    { page: 'Overview', order: 12, command: 'cases', load: () => import('./console/chart') },
    { page: 'Moderation', order: 40, command: 'cases', load: () => import('./console/cases') },
  ],
  importer: async (data, plan) => (await import('./import')).importModeration(data, plan),
  start: catchUpEverywhere,
  keepsMessages: (guildId) => settings.get(guildId).logChannel !== null,
  checkServer(guild) {
    const { logChannel } = settings.get(guild.id);
    return logChannel ? checkLogChannel(guild, logChannel) : [];
  },
});
