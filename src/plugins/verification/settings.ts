import {
  assertOutranksRole,
  code,
  defineSettings,
  formatDuration,
  UserError,
  type SettingsChange,
  type View,
} from 'porterbot';
import { claimKey } from './claims';
import { proofTime } from './clock';
import { Proofs } from './records/tables';
import { schema, type Setup, type SetupView } from './settings-schema';
import { formatDayOfYear } from './yearly-end';

export * from './settings-schema';

const mention = (roleId: string): string => `<@&${roleId}>`;

export function describeSetup(setup: View<Setup>): string[] {
  if (!setup.roleId) return ['Verification: not set up'];
  const domains = setup.domains.map(({ pattern, roleIds }) => [code(pattern), ...roleIds.map(mention)].join(' + '));
  const claims = setup.claims.map((rule) => [code(claimKey(rule)), ...rule.roleIds.map(mention)].join(' + '));
  const ends = [
    ...(setup.lifetime ? [formatDuration(setup.lifetime.length)] : []),
    ...(setup.yearlyEnd ? [`until ${formatDayOfYear(setup.yearlyEnd)} each year`] : []),
  ];
  return [
    `Verified role: ${mention(setup.roleId)}`,
    `Domains: ${domains.join(', ')}`,
    ...(claims.length > 0 ? [`Claims at sign-on: ${claims.join(', ')}`] : []),
    ...(setup.guestRoleId ? [`Needed first: ${mention(setup.guestRoleId)}`] : []),
    `Proofs last: ${ends.join(', but only ') || 'for good'}`,
    ...(setup.alumniRoleId ? [`Role after that: ${mention(setup.alumniRoleId)}`] : []),
    `Moving a proof to a new account: ${setup.allowsMoves ? 'allowed' : 'not allowed'}`,
    `Proofs from other servers: ${setup.acceptsShared ? 'accepted' : 'not accepted'}`,
  ];
}

function assertOutranks({ by: { member } }: SettingsChange<Setup>, roleIds: readonly (string | null)[]): void {
  for (const id of roleIds) {
    const role = id && member.guild.roles.cache.get(id);
    if (role) assertOutranksRole(member, role);
  }
}

/** The roles that any proof leads to: at once, and when it runs out. */
export const baseRoles = ({ roleId, alumniRoleId }: SetupView): (string | null)[] => [roleId, alumniRoleId];

/** A guard that asks for rank over the base roles, and over the extra roles of these fields. */
const aboveRoles =
  (...fields: ('domains' | 'claims')[]) =>
  (change: SettingsChange<Setup>): void => {
    const extras = fields.flatMap((field) => change.before[field].flatMap(({ roleIds }) => roleIds));
    assertOutranks(change, [...baseRoles(change.before), ...extras]);
  };

/** For a field that decides who can get the verified role. The wording does too: it says what to do with the code. */
const aboveVerifiedRole = aboveRoles();

/** For a field that decides who holds the extra roles as well. */
const aboveAllRoles = aboveRoles('domains', 'claims');

export const settings = defineSettings('verification', schema, {
  describe: describeSetup,
  commands: {
    roleId: 'verification setup',
    guestRoleId: 'verification guest-role',
    domains: 'verification domain',
    acceptsShared: 'verification set shared',
    lifetime: 'verification set lifetime',
    claims: 'verification claim',
    allowsMoves: 'verification set moves',
    yearlyEnd: 'verification set yearly-end',
    alumniRoleId: 'verification set alumni',
    subject: 'verification set subject',
    text: 'verification set text',
  },
  guards: {
    guestRoleId: aboveVerifiedRole,
    // The domains also decide whose claims count.
    domains: aboveRoles('claims'),
    claims: aboveVerifiedRole,
    alumniRoleId: aboveVerifiedRole,
    subject: aboveVerifiedRole,
    text: aboveVerifiedRole,
    acceptsShared: aboveAllRoles,
    allowsMoves: aboveAllRoles,
    lifetime: aboveAllRoles,
    yearlyEnd: aboveAllRoles,
  },
  async onChange(draft, { by, before }, tx) {
    const isSame = {
      lifetime: draft.lifetime?.length === before.lifetime?.length,
      yearlyEnd: draft.yearlyEnd?.month === before.yearlyEnd?.month && draft.yearlyEnd?.day === before.yearlyEnd?.day,
    };
    for (const field of ['lifetime', 'yearlyEnd'] as const) {
      if (draft[field]) draft[field].since = isSame[field] ? (before[field]?.since ?? 0) : proofTime();
    }
    if (isSame.lifetime && isSame.yearlyEnd) return;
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
