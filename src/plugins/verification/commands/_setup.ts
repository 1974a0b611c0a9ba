import {
  changeSettings,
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
  type ChangeSettingsOptions,
  type ServerContext,
} from 'porterbot';
import { assertOutranksRoles } from '../admin';
import { parsePattern } from '../domains';
import { mailFrom, smtpUrl } from '../mail/smtp';
import { Proofs } from '../records/tables';
import {
  describeSetup,
  domainSource,
  MAX_DOMAINS,
  requireSetup,
  settings,
  VERIFIED_SOURCE,
  type Setup,
} from '../settings';
import { offersSignOn } from '../sign-on/link';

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

/** For every command that changes who holds the verified role, or who can get it, and that needs a set-up. */
export function assertMayChangeAccess(context: ServerContext, furtherIds: readonly string[] = []): void {
  requireSetup(context.guildId);
  assertOutranksRoles(context, furtherIds);
}

/** Stores a change, and answers with the whole set-up and what stands in its way. */
export async function change(
  context: ServerContext,
  edit: (draft: Setup) => unknown,
  { notes = [], ...options }: ChangeSettingsOptions<unknown> & { notes?: string[] } = {},
): Promise<void> {
  const { warnings } = await changeSettings(context, settings, edit, options);
  const unset = offersSignOn(context.guildId) ? [] : [smtpUrl, mailFrom].filter((variable) => !variable.isSet());
  const saved = requireSetup(context.guildId);
  const marked = [
    ...warnings,
    ...notes,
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
    const { guildId } = context;
    const isNewRole = settings.get(guildId).roleId !== values.role.id;
    const notes = isNewRole && (await database.read(Proofs).existsBy({ guildId })) ? [NEW_ROLE_NOTE] : [];
    const edit = (draft: Setup): void => {
      const known = new Map(draft.domains.map((rule) => [rule.pattern, rule]));
      draft.roleId = values.role.id;
      draft.domains = [...new Set(values.domains)].map((pattern) => known.get(pattern) ?? { pattern, roleIds: [] });
    };
    const reapprove = [{ roleId: values.role.id, source: VERIFIED_SOURCE }];
    return change(context, edit, { force: values.force, reapprove, notes });
  },
});

export const guestRole = defineCommand({
  description: 'Choose a role that members must hold before they verify',
  options: { role: role({ description: 'The role. Leave it out to need none', use: 'name', optional: true }) },
  run(values, context) {
    requireSetup(context.guildId);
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
    requireSetup(context.guildId);
    if (extra?.id === settings.get(context.guildId).roleId) {
      throw new UserError('That is the verified role, which every allowed domain earns. Leave the role out.');
    }
    const edit = ({ domains }: Setup): void => {
      let rule = domains.find((known) => known.pattern === pattern);
      if (!rule) domains.push((rule = { pattern, roleIds: [] }));
      if (extra && !rule.roleIds.includes(extra.id)) rule.roleIds.push(extra.id);
    };
    const reapprove = extra && [{ roleId: extra.id, source: domainSource(pattern) }];
    return change(context, edit, { force, reapprove });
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
    assertMayChangeAccess(context);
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
