import { code, definePlugin, findings, moderationLog, provide, verifiedDomains } from 'porterbot';
import { withoutAddresses } from './address';
import { catchUp, catchUpJob } from './catch-up';
import { claimKey } from './claims';
import { withoutCodes } from './code';
import { dmJob } from './dm-job';
import { expiryJob } from './expiry';
import { checkLatestMailFailure, checkMail, mailVariables } from './mail/doctor';
import { mailJob } from './mail/job';
import { logMoveJob } from './move';
import { privacy } from './privacy';
import { migrations } from './records/migrations';
import { tables } from './records/tables';
import { allHandOuts } from './role-sources';
import { rolesJob } from './roles';
import { ALUMNI_SOURCE, claimSource, domainSource, settings, VERIFIED_SOURCE } from './settings';
import { setupSteps } from './setup';
import { checkSignOn } from './sign-on/doctor';
import { signOnVariables } from './sign-on/providers';
import { routes } from './sign-on/routes';
import { sweepJob } from './sweep';

export default definePlugin({
  description: 'Gives a role to members who prove an e-mail address',
  intents: ['DirectMessages', 'GuildModeration'],
  permissions: ['ManageRoles', 'ManageMessages', 'BanMembers'],
  variables: [...mailVariables(signOnVariables.some((variable) => variable.isSet())), ...signOnVariables],
  settings: [settings],
  setup: setupSteps,
  tables,
  migrations,
  jobs: [mailJob, rolesJob, dmJob, expiryJob, sweepJob, catchUpJob, logMoveJob],
  routes,
  privacy,
  console: [{ page: 'Verification', order: 50, command: 'verification status', load: () => import('./console') }],
  importer: async (data, plan) => (await import('./import')).importVerification(data, plan),
  uses: [moderationLog],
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

  check: async () => (await Promise.all([checkMail(), checkSignOn()])).flat(),

  async checkServer(guild) {
    const { roleId, domains, claims, alumniRoleId } = settings.get(guild.id);
    if (domains.length === 0) return [];
    if (!roleId) return [findings.problem('The verified role was deleted. Run `verification setup` again.')];
    return [
      findings.role(guild, roleId, 'The verified role', VERIFIED_SOURCE),
      ...domains.flatMap(({ pattern, roleIds }) =>
        roleIds.map((id) => findings.role(guild, id, `A role for \`${pattern}\``, domainSource(pattern))),
      ),
      ...claims.flatMap((rule) =>
        rule.roleIds.map((id) => findings.role(guild, id, `A role for ${code(claimKey(rule))}`, claimSource(rule))),
      ),
      ...(alumniRoleId ? [findings.role(guild, alumniRoleId, 'The alumni role', ALUMNI_SOURCE)] : []),
      ...(await checkLatestMailFailure(guild.id)),
    ];
  },
});
