import { UserError, z, type ImportData, type ImportPlan } from 'porterbot';
import { parsePattern, rulesFor, type DomainRule } from '../domains';
import { settings } from '../settings';
import { takeJson, takeList } from './columns';

const UNFIT_PATTERN = 'Porter allows a domain such as uni.example, or all below it with *.uni.example.';

/** Whether `outer` allows every address that `inner` does. */
const covers = (outer: string, inner: string): boolean =>
  outer === inner || rulesFor(inner, [{ pattern: outer, roleIds: [] }]).length > 0;

/** A role's id. Before 2022, EmailVerify stored its name. */
function roleIdOf(stored: string, plan: ImportPlan): string | undefined {
  if (/^\d{15,20}$/.test(stored)) return stored;
  const named = plan.guild?.roles.cache.filter(({ name }) => name === stored);
  if (named?.size === 1) return named.firstKey();
  plan.leaveOut(`the role "${stored}"`, 'It is given by name, and I cannot find exactly one role of that name.');
  return undefined;
}

async function importDomains(typed: readonly string[], plan: ImportPlan): Promise<void> {
  for (const text of typed) {
    const pattern = parsePattern(text);
    if (!pattern) plan.leaveOut(`the domain ${text}`, UNFIT_PATTERN);
    else {
      await plan.changeSettings('Domains', pattern, settings, ({ domains }) => {
        if (!domains.some((rule) => rule.pattern === pattern)) domains.push({ pattern, roleIds: [] });
      });
    }
  }
}

/** Gives a role to those at `pattern`. A rule also allows its domain, so none is added for one that is not allowed. */
function addDomainRole(domains: { pattern: string; roleIds: string[] }[], pattern: string, roleId: string): void {
  const isExact = (rule: DomainRule): boolean => rule.pattern === pattern;
  if (!domains.some(isExact) && domains.some((rule) => covers(rule.pattern, pattern)))
    domains.push({ pattern, roleIds: [] });
  const rules = domains.some(isExact)
    ? domains.filter(isExact)
    : domains.filter((rule) => covers(pattern, rule.pattern));
  if (rules.length === 0) throw new UserError('No address at that domain is allowed.');
  for (const { roleIds } of rules) if (!roleIds.includes(roleId)) roleIds.push(roleId);
}

/** The first of EmailVerify's roles that passes the guards is the verified role. Every domain earns those after it. */
async function importDefaultRoles(roleIds: readonly string[], plan: ImportPlan): Promise<void> {
  for (const id of roleIds) {
    const { roleId } = plan.settingsAfter(settings);
    if (roleId && roleId !== id && roleIds.includes(roleId)) {
      await plan.changeSettings('Further roles', `<@&${id}> for every domain`, settings, ({ domains }) => {
        for (const { pattern } of domains) addDomainRole(domains, pattern, id);
      });
      continue;
    }
    await plan.changeSettings('Verified role', `<@&${id}>`, settings, (draft) => {
      if (draft.roleId && draft.roleId !== id)
        throw new UserError(`Porter already gives <@&${draft.roleId}>. \`verification setup\` changes that.`);
      if (draft.domains.length === 0 && plan.guild)
        throw new UserError('Porter needs a domain first. Run `verification setup <role> <domain>`.');
      draft.roleId = id;
    });
  }
}

async function importDomainRoles(data: ImportData, plan: ImportPlan): Promise<void> {
  const byPattern = takeJson(data, plan, 'domainRoles', z.record(z.string(), z.unknown())) ?? {};
  for (const [text, stored] of Object.entries(byPattern)) {
    const pattern = parsePattern(text);
    if (!pattern) {
      plan.leaveOut(`the roles for ${text}`, UNFIT_PATTERN);
      continue;
    }
    for (const id of plan
      .parseEach(`a role for ${text}`, z.string(), stored)
      .flatMap((one) => roleIdOf(one, plan) ?? [])) {
      await plan.changeSettings('Further roles', `<@&${id}> for ${pattern}`, settings, ({ domains }) =>
        addDomainRole(domains, pattern, id),
      );
    }
  }
}

/** Takes EmailVerify's domains and roles. */
export async function importSetup(data: ImportData, plan: ImportPlan): Promise<void> {
  await importDomains(takeList(data, plan, 'domains'), plan);
  const single = plan.parse('the verified role', z.coerce.string(), data.take('guild', 'verifiedrole') ?? '');
  const listed = takeList(data, plan, 'defaultRoles');
  const stored = listed.length > 0 ? listed : single ? [single] : [];
  await importDefaultRoles([...new Set(stored.flatMap((one) => roleIdOf(one, plan) ?? []))], plan);
  await importDomainRoles(data, plan);

  if (data.take('guild', 'unverifiedrole'))
    plan.leaveOut(
      'the unverified role',
      'Porter takes no role away on verifying. Let the verified role open the channels.',
    );
  const isReady = plan.settingsAfter(settings).roleId !== null;
  plan.note(
    isReady
      ? "EmailVerify's buttons stop with it. Post Porter's with `verification panel`."
      : 'Nobody can verify until you run `verification setup <role> <domain>`. Then import again, for the proofs to earn that role.',
  );
}
