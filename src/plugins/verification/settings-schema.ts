import { code, setting, z, type RoleSource, type View } from 'porterbot';
import { claimKey, type ClaimValue } from './claims';
import { parsePattern, type DomainRule } from './domains';
import { MAX_LIFETIME_LENGTH, SHORTEST_LIFETIME } from './lifetime';
import { joinsCode } from './mail/template';
import { isDayOfEveryYear } from './yearly-end';

export const MAX_DOMAINS = 50;
const MAX_CLAIMS = 50;
const MAX_EXTRA_ROLES = 10;
export const MAX_SUBJECT_LENGTH = 150;
export const MAX_TEXT_LENGTH = 1900;

export const VERIFIED_SOURCE: RoleSource = { plugin: 'verification', id: 'verified', label: 'verification' };

export const domainSource = (pattern: string): RoleSource => ({
  plugin: 'verification',
  id: `domain:${pattern}`,
  label: `the verification domain \`${pattern}\``,
});

export const claimSource = (rule: ClaimValue): RoleSource => ({
  plugin: 'verification',
  id: `claim:${claimKey(rule)}`,
  label: `the sign-on claim ${code(claimKey(rule))}`,
});

export const ALUMNI_SOURCE: RoleSource = { plugin: 'verification', id: 'alumni', label: 'the alumni role' };

const claimRule = z.object({
  claim: z
    .string()
    .regex(/^[\w.:/#-]{1,100}$/, "Write a claim's name like `groups` or `realm_access.roles`, in up to 100 characters.")
    .describe("The claim's name, such as `groups`"),
  value: z
    .string()
    .regex(/^\S(?:.{0,198}\S)?$/, "A claim's value has up to 200 characters, on one line, with no space around it.")
    .describe('Its value, exactly as the provider sends it'),
  roleIds: z
    .array(setting.role({ use: 'give', source: (rule: ClaimValue) => claimSource(rule) }))
    .max(MAX_EXTRA_ROLES, `A claim can carry at most ${MAX_EXTRA_ROLES} roles.`)
    .describe('The roles that it earns beside the verified one'),
});

const yearlyEnd = z
  .object({
    month: z.int().min(1).max(12).describe('The month, from 1 for January'),
    day: z.int().min(1).max(31).describe('The day of the month'),
    /** When it was set. */
    since: setting.internal(z.number().default(0)),
  })
  .refine(isDayOfEveryYear, 'Not every year has that day. Choose another.');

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

export const schema = z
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
    claims: z
      .array(claimRule)
      .max(MAX_CLAIMS, `At most ${MAX_CLAIMS} claims can carry roles.`)
      .refine((all) => new Set(all.map(claimKey)).size === all.length, "Name each claim's value once.")
      .default([])
      .describe('Groups and other claims of a sign-on provider that earn extra roles'),
    allowsMoves: z
      .boolean()
      .default(false)
      .describe('Whether proving an address again moves its proof to the new account'),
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
    yearlyEnd: yearlyEnd.nullable().default(null).describe('The date on which proofs end each year'),
    alumniRoleId: setting
      .role({ use: 'give', source: ALUMNI_SOURCE })
      .nullable()
      .default(null)
      .describe('The role that members get when their proof runs out'),
    subject: wording(MAX_SUBJECT_LENGTH)
      .nullable()
      .default(null)
      .describe("The mail's subject, in place of the usual one"),
    text: setting
      .plain(wording(MAX_TEXT_LENGTH).includes('{code}', 'The text must hold `{code}`, where the code goes.'))
      .nullable()
      .default(null)
      .describe("The mail's text, in place of the usual one. It must hold `{code}`"),
  })
  .refine(
    ({ roleId, guestRoleId }) => !guestRoleId || guestRoleId !== roleId,
    'The guest role and the verified role must differ.',
  )
  .refine(
    ({ roleId, guestRoleId, alumniRoleId }) => !alumniRoleId || ![roleId, guestRoleId].includes(alumniRoleId),
    'The alumni role must differ from the verified role and the guest role.',
  )
  .refine(
    ({ roleId, domains }) => !roleId || domains.length > 0,
    'A verified role needs a domain that earns it, so the only domain has to stay. Add one first.',
  );

export type Setup = z.output<typeof schema>;
export type SetupView = View<Setup>;
