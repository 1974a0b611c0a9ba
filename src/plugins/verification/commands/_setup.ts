import {
  approveHandOut,
  assertOutranksRole,
  clip,
  code,
  custom,
  database,
  defineCommand,
  forceOption,
  list,
  protectionWarnings,
  role,
  UserError,
  type ServerContext,
} from 'porterbot';
import { parsePattern } from '../domains';
import { mailFrom, smtpUrl } from '../mail/smtp';
import { Proofs } from '../records/tables';
import { domainSource, VERIFIED_SOURCE } from '../role-sources';
import { describeSetup, requireSetup, settings, type Setup } from '../settings';

const MAX_DOMAINS = 50;
const MAX_EXTRA_ROLES = 10;

const NEW_ROLE_NOTE =
  'Those who are verified get the new role at their next `verify`, if their address is at one of these domains, ' +
  'or if whoever verified them by hand is here and outranks it.';

const domain = custom({
  description: 'A mail domain, such as uni.example or *.uni.example',
  parse(typed) {
    const pattern = parsePattern(typed.replace(/,$/, ''));
    if (pattern) return pattern;
    throw new UserError(
      `${code(clip(typed, 80))} is not a domain. Write it like \`uni.example\` or \`*.uni.example\`.`,
    );
  },
});

/** Refuses unless the asker outranks the verified role, if there is one, and any further roles that are affected. */
export function assertOutranksRoles({ guild, member }: ServerContext, furtherIds: readonly string[] = []): void {
  for (const id of [settings.get(guild.id).roleId, ...furtherIds]) {
    const affected = id && guild.roles.cache.get(id);
    if (affected) assertOutranksRole(member, affected);
  }
}

/** For every command that changes who holds the verified role, or who can get it, and that needs a set-up. */
export function assertMayAdmit(context: ServerContext, furtherIds: readonly string[] = []): void {
  requireSetup(context.guildId);
  assertOutranksRoles(context, furtherIds);
}

/** The extra roles of the domains that `isAffected` picks. */
export const extraRoleIds = (guildId: string, isAffected: (pattern: string) => boolean = () => true): string[] =>
  settings.get(guildId).domains.flatMap(({ pattern, roleIds }) => (isAffected(pattern) ? roleIds : []));

/** Stores a change, and answers with the whole set-up and what stands in its way. */
export async function change(
  context: ServerContext,
  edit: (draft: Setup) => unknown,
  warnings: readonly string[] = [],
): Promise<void> {
  await settings.update(context.guildId, (draft) => {
    edit(draft);
    const { guestRoleId, roleId, domains } = draft;
    if (guestRoleId && guestRoleId === roleId) throw new UserError('The guest role and the verified role must differ.');
    if (domains.length === 0) throw new UserError('That is the only domain. Add another first.');
    if (domains.length > MAX_DOMAINS) throw new UserError(`A server can allow at most ${MAX_DOMAINS} domains.`);
    if (domains.some(({ roleIds }) => roleIds.length > MAX_EXTRA_ROLES)) {
      throw new UserError(`A domain can carry at most ${MAX_EXTRA_ROLES} roles.`);
    }
  });
  const unset = [smtpUrl, mailFrom].filter((variable) => !variable.isSet());
  const saved = requireSetup(context.guildId);
  const marked = [
    ...warnings,
    ...(await protectionWarnings(context.member, saved.roleId, 'verification')),
    ...unset.map(({ name }) => `I can't send mail until whoever runs the bot sets ${name}.`),
  ].map((warning) => `⚠️ ${warning}`);
  await context.reply(['Saved.', ...describeSetup(saved), ...marked].join('\n'));
}

export const setup = defineCommand({
  description: 'Choose the verified role, and the mail domains that earn it',
  details: 'The first domain completes a bare name. Run again, it replaces the role and the domains.',
  options: {
    role: role({ description: 'The role to give', use: 'give' }),
    domains: list(domain, { max: MAX_DOMAINS }),
    force: forceOption,
  },
  examples: ['Verified uni.example *.uni.example'],
  async run(values, context) {
    const { guildId, member } = context;
    assertOutranksRoles(
      context,
      extraRoleIds(guildId, (pattern) => !values.domains.includes(pattern)),
    );
    const warnings = await approveHandOut(member, [values.role], { source: VERIFIED_SOURCE, force: values.force });
    const isNewRole = settings.get(guildId).roleId !== values.role.id;
    if (isNewRole && (await database.read(Proofs).existsBy({ guildId }))) warnings.push(NEW_ROLE_NOTE);
    const edit = (draft: Setup): void => {
      const known = new Map(draft.domains.map((rule) => [rule.pattern, rule]));
      draft.roleId = values.role.id;
      draft.domains = [...new Set(values.domains)].map((pattern) => known.get(pattern) ?? { pattern, roleIds: [] });
    };
    return change(context, edit, warnings);
  },
});

export const guestRole = defineCommand({
  description: 'Choose a role that members must hold before they verify',
  options: { role: role({ description: 'The role. Leave it out to need none', use: 'name', optional: true }) },
  run(values, context) {
    assertMayAdmit(context);
    const id = values.role?.id === context.guildId ? undefined : values.role?.id;
    return change(context, (draft) => (draft.guestRoleId = id ?? null));
  },
});

const add = defineCommand({
  description: 'Allow a domain, or let it carry an extra role',
  options: {
    domain,
    role: role({ description: 'A role to give beside the verified one', use: 'give', optional: true }),
    force: forceOption,
  },
  examples: ['staff.uni.example Staff'],
  async run({ domain: pattern, role: extra, force }, context) {
    assertMayAdmit(context);
    if (extra?.id === settings.get(context.guildId).roleId) {
      throw new UserError('That is the verified role, which every allowed domain earns. Leave the role out.');
    }
    const warnings = await approveHandOut(context.member, extra ? [extra] : [], {
      source: domainSource(pattern),
      force,
    });
    const edit = ({ domains }: Setup): void => {
      let rule = domains.find((known) => known.pattern === pattern);
      if (!rule) domains.push((rule = { pattern, roleIds: [] }));
      if (extra && !rule.roleIds.includes(extra.id)) rule.roleIds.push(extra.id);
    };
    return change(context, edit, warnings);
  },
});

const remove = defineCommand({
  description: 'Stop allowing a domain, or take an extra role off it',
  details: 'Members who are verified already stay so.',
  options: {
    domain,
    role: role({ description: 'The extra role. Without one, the domain goes', use: 'name', optional: true }),
  },
  run({ domain: pattern, role: extra }, context) {
    assertMayAdmit(context, extra ? [extra.id] : extraRoleIds(context.guildId, (known) => known === pattern));
    return change(context, (draft) => {
      const rule = draft.domains.find((known) => known.pattern === pattern);
      if (!rule || (extra && !rule.roleIds.includes(extra.id))) {
        throw new UserError("That is not set. `verification status` shows the server's domains and their roles.");
      }
      if (extra) rule.roleIds = rule.roleIds.filter((id) => id !== extra.id);
      else draft.domains = draft.domains.filter((known) => known !== rule);
    });
  },
});

export const domains = defineCommand({ description: 'Allowed domains, and their roles', subcommands: { add, remove } });
