import { isClaimWithheld, matchClaims } from '../../../../src/plugins/verification/claims';
import { shareDomain } from '../../../../src/plugins/verification/domains';
import { readIdentity } from '../../../../src/plugins/verification/sign-on/identity';
import { callbackPath, findRegistrations } from '../../../../src/plugins/verification/sign-on/providers';

const TENANT = '3f1c2a9e-7b44-4d0a-9c55-0e6f8a1b2c3d';
const OTHER = '9188040d-6c67-4c5b-b112-36a304b66dad';
const ISSUERS = {
  entra: `https://login.microsoftonline.com/${TENANT}/v2.0`,
  google: 'https://accounts.google.com',
  standard: 'https://id.uni.example/realms/uni',
};
const email = 'sam@uni.example';
const WHOLE = {
  OIDC_ISSUER: ISSUERS.standard,
  OIDC_CLIENT_ID: 'id',
  OIDC_CLIENT_SECRET: 'secret',
  OIDC_DOMAINS: 'uni.example',
};

function providersIn(env: Record<string, string>) {
  const replaced = jest.replaceProperty(process, 'env', env);
  try {
    const registrations = findRegistrations();
    for (const variable of registrations.flatMap(({ variables }) => variables)) variable.get();
    return registrations.flatMap((one) => one.read() ?? []);
  } finally {
    replaced.restore();
  }
}

const identityAt = (kind: keyof typeof ISSUERS, claims: object) =>
  readIdentity({ iss: ISSUERS[kind], sub: '1', ...claims }, providersIn({ ...WHOLE, OIDC_ISSUER: ISSUERS[kind] })[0]!);

test.each<[keyof typeof ISSUERS, object, string]>([
  ['entra', { tid: TENANT, email }, email],
  ['entra', { tid: TENANT, email: 'Sam@UNI.example', acct: 0, idp: `https://sts.windows.net/${TENANT}/` }, email],
  ['entra', { tid: TENANT, email, email_verified: false }, 'unverified'],
  ['entra', { tid: TENANT, email, xms_edov: false }, 'unverified'],
  ['entra', { tid: TENANT, email, xms_edov: '0' }, 'unverified'],
  ['entra', { tid: TENANT, preferred_username: email, upn: email }, 'no-address'],
  ['entra', { tid: OTHER, preferred_username: email }, 'other-tenant'],
  ['entra', { tid: OTHER, email, email_verified: true, xms_edov: true }, 'other-tenant'],
  ['entra', { email }, 'other-tenant'],
  ['entra', { tid: TENANT, email, acct: 1 }, 'guest'],
  ['entra', { tid: TENANT, email, idp: 'live.com' }, 'guest'],
  ['entra', { tid: TENANT, email, idp: `https://sts.windows.net/${OTHER}/`, xms_edov: true }, email],
  ['google', { email, email_verified: true, hd: 'uni.example' }, email],
  ['google', { email, email_verified: true }, 'private-account'],
  ['google', { email, email_verified: true, hd: 'firm.example' }, 'other-domain'],
  ['google', { email, hd: 'uni.example' }, 'unverified'],
  ['standard', { email, email_verified: true }, email],
  ['standard', { email, email_verified: 'true' }, email],
  ['standard', { email, email_verified: 'false' }, 'unverified'],
  ['standard', { email, tid: TENANT, hd: 'uni.example' }, 'unverified'],
  ['standard', { email: 'sam@uni.example.evil.example', email_verified: true }, 'other-domain'],
  ['standard', { email: 'sam', email_verified: true }, 'no-address'],
  ['standard', { email: [email], email_verified: true }, 'no-address'],
  ['standard', { email: `x@evil.example, ${email}`, email_verified: true }, 'no-address'],
])('%s saying %j gives %s', (kind, claims, expected) => {
  const identity = identityAt(kind, claims);
  expect(typeof identity === 'string' ? identity : identity.address.identity).toBe(expected);
});

test("a subject counts with its issuer, and at Entra it is the user's object id", () => {
  const claims = { email, email_verified: true, hd: 'uni.example', tid: TENANT, oid: 'o' };
  const subjectAt = (kind: keyof typeof ISSUERS, sub: string) => (identityAt(kind, { ...claims, sub }) as any).subject;
  expect(subjectAt('google', '1')).not.toBe(subjectAt('standard', '1'));
  expect(subjectAt('standard', '1')).not.toBe(subjectAt('standard', '2'));
  expect(subjectAt('entra', '1')).toBe(subjectAt('entra', '2'));
});

describe('the environment', () => {
  test('names any number of providers, each with a path of its own', () => {
    const second = Object.entries(WHOLE).map(([name, value]) => [name.replace('OIDC', 'OIDC_2'), value]);
    const OIDC_2_ISSUER = `${ISSUERS.entra}/.well-known/openid-configuration`;
    const providers = providersIn({ ...WHOLE, ...Object.fromEntries(second), OIDC_2_ISSUER, OIDC_2_NAME: 'Uni' });
    expect(providers.map((one) => [one.name, one.kind, one.issuer.href, callbackPath(one)])).toEqual([
      ['uni.example', 'standard', ISSUERS.standard, '/verify/callback'],
      ['Uni', 'entra', ISSUERS.entra, '/verify/callback/2'],
    ]);
    expect(providersIn({})).toEqual([]);
  });

  test.each([
    [{ OIDC_DOMAINS: '' }, 'also needs OIDC_DOMAINS'],
    [{ OIDC_7_CLIENT_ID: 'id' }, 'also needs OIDC_7_ISSUER'],
    [{ OIDC_ISSUER: 'http://id.uni.example' }, 'https://'],
    [{ OIDC_ISSUER: 'https://login.microsoftonline.com/common/v2.0' }, 'one tenant'],
    [{ OIDC_ISSUER: 'https://login.microsoftonline.com/organizations/v2.0' }, 'one tenant'],
    [{ OIDC_ISSUER: `https://login.microsoftonline.com/${OTHER}/v2.0` }, 'one tenant'],
    [{ OIDC_ISSUER: ISSUERS.google, OIDC_KIND: 'standard' }, 'rules for google'],
  ])('%j stops the start', (env, cause) => expect(() => providersIn({ ...WHOLE, ...env })).toThrow(cause));
});

test('a claim matches by its whole value, in a list or alone, at any depth', () => {
  const claims = { groups: ['staff-old', 'Staff'], year: 2, 'https://uni.example/c': { roles: ['a'] }, empty: null };
  const wanted = [
    'groups=staff',
    'groups=Staff',
    'year=2',
    'https://uni.example/c.roles=a',
    'empty=null',
    'gone=undefined',
  ];
  const rules = wanted.map((key) => ({ claim: key.split('=')[0]!, value: key.split('=')[1]! }));
  expect(matchClaims(claims, rules)).toEqual(wanted.slice(1, 4));
  expect([claims, { _claim_names: { groups: 'src1' } }].map((one) => isClaimWithheld(one, rules))).toEqual([
    false,
    true,
  ]);
});

test.each([
  ['uni.example', 'uni.example', true],
  ['*.uni.example', 'cs.uni.example', true],
  ['*.cs.uni.example', '*.uni.example', true],
  ['*.uni.example', 'uni.example', false],
  ['uni.example', 'myuni.example', false],
])('%s and %s have a domain in common: %s', (one, other, expected) => {
  const [some, others] = [[{ pattern: one, roleIds: [] }], [{ pattern: other, roleIds: [] }]];
  expect([shareDomain(some, others), shareDomain(others, some)]).toEqual([expected, expected]);
});
