import {
  assertOutranksRole,
  code,
  defineSettings,
  formatDuration,
  setting,
  UserError,
  z,
  type RoleSource,
  type SettingsChange,
  type View,
} from 'porterbot';
import { proofTime } from './clock';
import { parsePattern, type DomainRule } from './domains';
import { MAX_LIFETIME_LENGTH, SHORTEST_LIFETIME } from './lifetime';
import { joinsCode } from './mail/template';
import { Proofs } from './records/tables';

export const MAX_DOMAINS = 50;
const MAX_EXTRA_ROLES = 10;
export const MAX_SUBJECT_LENGTH = 150;
export const MAX_TEXT_LENGTH = 1900;

export const VERIFIED_SOURCE: RoleSource = { plugin: 'verification', id: 'verified', label: 'verification' };

export const domainSource = (pattern: string): RoleSource => ({
  plugin: 'verification',
  id: `domain:${pattern}`,
  label: `the verification domain \`${pattern}\``,
});

const domain = z.object({
  pattern: z
    .string()
    .refine(
      (pattern) => parsePattern(pattern) === pattern,
      'Write a domain in lower case, like `uni.example` or `*.uni.example`.',
    )
    .describe('`uni.example`, or `*.uni.example` for everything below it'),
  roleIds: z
    .array(setting.role({ use: 'give', source: ({ pattern }: DomainRule) => domainSource(pattern) }))
    .max(MAX_EXTRA_ROLES, `A domain can carry at most ${MAX_EXTRA_ROLES} roles.`)
    .describe('The roles that it earns beside the verified one'),
});

const wording = (longest: number): z.ZodString =>
  z
    .string()
    .min(1)
    .max(longest)
    .refine((text) => !joinsCode(text), 'Put a space or a line break before and after `{code}`.');

const schema = z
  .object({
    roleId: setting
      .role({ use: 'give', source: VERIFIED_SOURCE })
      .nullable()
      .default(null)
      .describe('The verified role. To change any other field, you must outrank it too'),
    guestRoleId: setting.role().nullable().default(null).describe('A role that members must hold before they verify'),
    domains: z
      .array(domain)
      .max(MAX_DOMAINS, `A server can allow at most ${MAX_DOMAINS} domains.`)
      .refine((all) => new Set(all.map(({ pattern }) => pattern)).size === all.length, 'Name each domain once.')
      .default([])
      .describe('The mail domains that earn the role. The first completes a bare name'),
    acceptsShared: z.boolean().default(false).describe('Whether proofs that members made in other servers count'),
    lifetime: z
      .object({
        length: setting
          .duration({ min: SHORTEST_LIFETIME, max: MAX_LIFETIME_LENGTH })
          .describe('How long a proof lasts'),
        /** When it was set. */
        since: setting.internal(z.number().default(0)),
      })
      .nullable()
      .default(null)
      .describe('Lets proofs run out'),
    subject: wording(MAX_SUBJECT_LENGTH)
      .nullable()
      .default(null)
      .describe("The mail's subject, in place of the usual one"),
    text: wording(MAX_TEXT_LENGTH)
      .includes('{code}', 'The text must hold `{code}`, where the code goes.')
      .nullable()
      .default(null)
      .describe("The mail's text, in place of the usual one. It must hold `{code}`"),
  })
  .refine(
    ({ roleId, guestRoleId }) => !guestRoleId || guestRoleId !== roleId,
    'The guest role and the verified role must differ.',
  )
  .refine(
    ({ roleId, domains }) => !roleId || domains.length > 0,
    'A verified role needs a domain that earns it, so the only domain has to stay. Add one first.',
  );

export type Setup = z.output<typeof schema>;

const mention = (roleId: string): string => `<@&${roleId}>`;

export function describeSetup(setup: View<Setup>): string[] {
  if (!setup.roleId) return ['Verification: not set up'];
  const domains = setup.domains.map(({ pattern, roleIds }) => [code(pattern), ...roleIds.map(mention)].join(' + '));
  return [
    `Verified role: ${mention(setup.roleId)}`,
    `Domains: ${domains.join(', ')}`,
    ...(setup.guestRoleId ? [`Needed first: ${mention(setup.guestRoleId)}`] : []),
    `Proofs last: ${setup.lifetime ? formatDuration(setup.lifetime.length) : 'for good'}`,
    `Proofs from other servers: ${setup.acceptsShared ? 'accepted' : 'not accepted'}`,
  ];
}

function assertOutranks({ by: { member } }: SettingsChange<Setup>, roleIds: readonly (string | null)[]): void {
  for (const id of roleIds) {
    const role = id && member.guild.roles.cache.get(id);
    if (role) assertOutranksRole(member, role);
  }
}

/** For a field that decides who can get the verified role. The wording does too: it says what to do with the code. */
const aboveVerifiedRole = (change: SettingsChange<Setup>): void => assertOutranks(change, [change.before.roleId]);

/** For a field that decides who holds the domains' roles as well. */
const aboveAllRoles = (change: SettingsChange<Setup>): void =>
  assertOutranks(change, [change.before.roleId, ...change.before.domains.flatMap(({ roleIds }) => roleIds)]);

export const settings = defineSettings('verification', schema, {
  describe: describeSetup,
  commands: {
    roleId: 'verification setup',
    guestRoleId: 'verification guest-role',
    domains: 'verification domain',
    acceptsShared: 'verification set shared',
    lifetime: 'verification set lifetime',
    subject: 'verification set subject',
    text: 'verification set text',
  },
  guards: {
    guestRoleId: aboveVerifiedRole,
    domains: aboveVerifiedRole,
    subject: aboveVerifiedRole,
    text: aboveVerifiedRole,
    acceptsShared: aboveAllRoles,
    lifetime: aboveAllRoles,
  },
  async onChange({ lifetime }, { by, before }, tx) {
    if (lifetime?.length === before.lifetime?.length) return;
    if (lifetime) lifetime.since = proofTime();
    // The ends move, so those who were reminded of the old one are reminded again.
    await tx.table(Proofs).update({ guildId: by.member.guild.id, reminded: true }, { reminded: false });
  },
});

export function requireSetup(guildId: string): View<Setup> & { roleId: string } {
  const { roleId, ...setup } = settings.get(guildId);
  if (roleId) return { ...setup, roleId };
  throw new UserError(
    'Verification is not set up in this server. An admin can run `verification setup <role> <domain>`.',
  );
}
