import { definePlugin, findings, provide, verifiedDomains } from 'porterbot';
import { withoutAddresses } from './address';
import { catchUp, catchUpJob } from './catch-up';
import { withoutCodes } from './code';
import { mailJob } from './mail/job';
import { checkServer, MailError, mailFrom, smtpUrl } from './mail/smtp';
import { loginExposure } from './mail/smtp-url';
import { privacy } from './privacy';
import { migrations } from './records/migrations';
import { tables } from './records/tables';
import { allHandOuts } from './role-sources';
import { rolesJob } from './roles';
import { domainSource, settings, VERIFIED_SOURCE } from './settings';
import { setupSteps } from './setup';
import { expiryJob, sweepJob, dmJob } from './expiry';

export default definePlugin({
  description: 'Gives a role to members who prove an e-mail address',
  intents: ['DirectMessages', 'GuildModeration'],
  permissions: ['ManageRoles', 'ManageMessages', 'BanMembers'],
  variables: [smtpUrl, mailFrom],
  settings: [settings],
  setup: setupSteps,
  tables,
  migrations,
  jobs: [mailJob, rolesJob, dmJob, expiryJob, sweepJob, catchUpJob],
  privacy,
  importer: async (data, plan) => (await import('./import')).importVerification(data, plan),
  provides: [
    provide(verifiedDomains, { of: (guildId) => settings.get(guildId).domains.map(({ pattern }) => pattern) }),
  ],
  protectedRoles: (guildId) => [settings.get(guildId).roleId],
  handedOutRoles: allHandOuts,

  async start({ guilds }) {
    for (const id of settings.servers()) if (guilds.cache.has(id)) await catchUp({ id });
  },

  conceal(text, guildId) {
    const { domains } = settings.get(guildId);
    return domains.length > 0 ? withoutCodes(withoutAddresses(text, domains)) : text;
  },

  async check() {
    if (!smtpUrl.isSet()) return [];
    const exposure = loginExposure(smtpUrl.require());
    const warnings = exposure ? [findings.warning(exposure)] : [];
    try {
      await checkServer();
      return [findings.fine('The mail server lets me in.'), ...warnings];
    } catch (error) {
      if (!(error instanceof MailError)) throw error;
      return [findings.problem(`${error.message} Check SMTP_URL.`), ...warnings];
    }
  },

  checkServer(guild) {
    const { roleId, domains } = settings.get(guild.id);
    if (domains.length === 0) return [];
    if (!roleId) return [findings.problem('The verified role was deleted. Run `verification setup` again.')];
    return [
      findings.role(guild, roleId, 'The verified role', VERIFIED_SOURCE),
      ...domains.flatMap(({ pattern, roleIds }) =>
        roleIds.map((id) => findings.role(guild, id, `A role for \`${pattern}\``, domainSource(pattern))),
      ),
    ];
  },
});
