import { testBot, until, type Outcome, type Person } from 'porterbot/testing';
import type { Claims, IdentityProvider } from '../../../../src/sandbox/identity-provider';
import { newName, society, storedBy } from '../society';
import { keyIn, retryLinkIn, startProvider, startProxy, Visitor } from './stand-ins';

const TENANT = '3f1c2a9e-7b44-4d0a-9c55-0e6f8a1b2c3d';
const [STANDARD, ENTRA, GOOGLE, MISTYPED] = ['OIDC', 'OIDC_2', 'OIDC_3', 'OIDC_4'];
const providers: Record<string, IdentityProvider> = {};
let proxy: Awaited<ReturnType<typeof startProxy>>;

// Two processes where the services are at hand, so that the steps of one sign-in reach different ones.
const REDIS_URL = process.env.PORTER_TEST_DATABASE_URL && process.env.PORTER_TEST_REDIS_URL;
const bot = testBot({
  processes: REDIS_URL ? 2 : 1,
  async env() {
    proxy = await startProxy(bot);
    const redirectUris = () => ['', '/2', '/3', '/4'].map((end) => `${proxy.url}/verify/callback${end}`);
    providers[STANDARD] = await startProvider({ redirectUris, onlyInUserInfo: true });
    providers[ENTRA] = await startProvider({ redirectUris, path: `/${TENANT}/v2.0` });
    providers[GOOGLE] = await startProvider({ redirectUris });
    return {
      ...Object.assign({}, ...Object.entries(providers).map(([prefix, provider]) => provider.env(prefix))),
      ...providers[STANDARD].env(MISTYPED),
      ...{ OIDC_2_KIND: 'entra', OIDC_3_KIND: 'google', OIDC_4_CLIENT_SECRET: 'an-expired-secret' },
      ...{ PUBLIC_URL: proxy.url, REDIS_URL },
    };
  },
});
afterAll(() => Promise.all([proxy.stop(), ...Object.values(providers).map((provider) => provider.stop())]));

const linkIn = ({ buttons }: Outcome['reply']) => buttons.find(({ url }) => url)!.url!;

/** A society, once every process knows all that its admin has set. A process reads changes before a command in a DM. */
async function signOnSociety(...commands: string[]) {
  const club = await society(bot, REDIS_URL ? { shard: 1 } : {});
  const [staff] = [await club.server.createRole('Staff'), await club.server.createRole('Hobby')];
  const sets = async (command: string) => {
    await club.admin.says(`++${command}`);
    await club.admin.dms('++ping');
  };
  for (const command of ['verification panel', ...commands]) await sets(command);
  const panel = club.general.fromBot.find(({ buttons }) => buttons.some(({ label }) => label === 'Sign in'))!;
  const linkFor = async (person: Person) => linkIn((await person.clicks(panel, 'Sign in')).reply);

  /** Signs in from the panel, and returns the last page. */
  async function signsIn(person: Person, login = newName(), claims?: Claims, provider = STANDARD) {
    if (claims) providers[provider]!.accounts.set(login, claims);
    const page = await new Visitor().signIn(await linkFor(person), login, provider);
    await bot.settle();
    return page;
  }
  return { ...club, staff, panel, sets, linkFor, signsIn };
}

const vouched = (name: string, more = {}) => ({ email: `${name}@uni.example`, email_verified: true, ...more });

describe('the link', () => {
  test('is private, outlasts a preview, names the account first, and works once', async () => {
    const { member, admin, panel } = await signOnSociety();
    const pressed = await member.clicks(panel, 'Sign in');
    await expect(pressed).toBeAnsweredPrivately('Example University', 'works once');
    const link = linkIn(pressed.reply);
    for (const method of ['HEAD', 'GET']) expect((await fetch(link, { method })).status).toBe(200);
    expect((await new Visitor().open(link)).html).toMatch(
      new RegExp(`Chess Club.*${member.username}.*${member.id}`, 's'),
    );
    expect(member.roles).toEqual([]);

    const [visitor, mails] = [new Visitor(), bot.inbox.attempts];
    const last = await visitor.signIn(link, 'signed.in');
    expect([last.html, member.roles]).toEqual([expect.stringContaining('You are verified'), ['Verified']]);
    expect([(await visitor.open(link)).status, (await visitor.open(last.url)).status]).toEqual([410, 410]);
    expect(bot.inbox.attempts).toBe(mails);
    await expect(admin.says('++verification lookup signed.in')).toBeAnswered(member.id, 'by signing in');
    expect((await storedBy(bot)) + bot.log).not.toMatch(new RegExp(`signed\\.in|${link.split('=')[1]}`));
  });

  test('comes from `verify` too, beside the way by mail, and a new one ends the last', async () => {
    const { member } = await signOnSociety();
    const typed = await member.says('++verify');
    expect([typed.reply.buttons, typed.dms[0]!.text]).toEqual([[], expect.stringContaining('emailuser')]);
    const slashed = await member.slash('verify');
    expect(slashed.reply.ephemeral).toBe(true);
    const statuses = [typed.dms[0]!, slashed.reply].map(async (posted) => (await fetch(linkIn(posted))).status);
    expect(await Promise.all(statuses)).toEqual([410, 200]);
    expect((await member.clicks(slashed, 'Verify by mail')).modal?.title).toBe('Verify your e-mail address');
  });

  test('is not offered where no provider speaks for the domains', async () => {
    const { member, admin, panel } = await signOnSociety('verification setup Verified other.example');
    await expect(member.clicks(panel, 'Sign in')).toBeAnswered('not offered');
    expect((await admin.says('++verification panel')).reply.buttons.map(({ label }) => label)).toEqual([
      'Verify',
      'Enter code',
    ]);
  });

  test('asks the provider with PKCE, state and nonce, for a return under the public address', async () => {
    const { member, linkFor } = await signOnSociety();
    const { url } = await new Visitor().confirm(await linkFor(member), GOOGLE, /\/auth\?/);
    const secret = expect.stringMatching(/^[\w-]{43,}$/);
    expect(Object.fromEntries(new URL(url).searchParams)).toMatchObject({
      ...{ code_challenge_method: 'S256', code_challenge: secret, state: secret, nonce: secret },
      ...{ redirect_uri: `${proxy.url}/verify/callback/3`, scope: 'openid email', hd: 'uni.example' },
    });
  });

  test('leads no other browser past its page', async () => {
    const { member, linkFor } = await signOnSociety();
    const [link, own, other] = [await linkFor(member), new Visitor(), new Visitor()];
    const form = { key: keyIn(await own.open(link)), provider: STANDARD };
    expect((await other.open(link, form)).status).toBe(403);
    await other.open(link);
    expect((await other.open(link, form)).status).toBe(403);
    const atProvider = await other.open((await own.open(link, form, /\/auth\?/)).url);
    expect((await other.open(atProvider.url, { login: newName() })).html).toContain('another browser');
    expect(member.roles).toEqual([]);
  });

  test("takes no answer with another state, a made-up code, or at another provider's path", async () => {
    const { member, linkFor } = await signOnSociety();
    const visitor = new Visitor();
    const { url } = await visitor.signIn(await linkFor(member), newName(), STANDARD, /callback/);
    const changed = [
      url.replace('state=', 'state=x'),
      url.replace('callback', 'callback/3'),
      url.replace('code=', 'code=x'),
      url,
    ];
    const statuses = [];
    for (const answer of changed) statuses.push((await visitor.open(answer)).status);
    expect([statuses, member.roles]).toEqual([[410, 410, 403, 410], []]);
  });

  test("is judged by the server's rules as they are when the member comes back", async () => {
    const { server, admin, sets, linkFor } = await signOnSociety();
    const changes: [(person: Person) => unknown, string][] = [
      [(person) => admin.bans(person), 'not in the server'],
      [(person) => person.says('++delete'), 'is over'],
      [(person) => sets(`access deny verify ${person}`), 'does not let'],
      [() => sets('verification guest-role Hobby'), 'need the role Hobby'],
    ];
    for (const [change, refusal] of changes) {
      const [person, visitor] = [await server.join('Late'), new Visitor()];
      const { url } = await visitor.signIn(await linkFor(person), newName(), STANDARD, /callback/);
      await change(person);
      expect((await visitor.open(url)).html).toContain(refusal);
      await expect(admin.says(`++verification status ${person.id}`)).toBeAnswered('has no proof');
    }
  });

  test("shows a server's name as text", async () => {
    const { member, admin } = await society(bot, { name: '<script>alert(1)</script>', ...(REDIS_URL && { shard: 1 }) });
    await admin.dms('++ping');
    const { html, headers } = await new Visitor().open(linkIn((await member.slash('verify')).reply));
    expect(html).toContain('Verify in &#60;script&#62;');
    expect(headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
  });
});

describe("a provider's word", () => {
  test("Entra's counts from the club's own tenant, unless it denies the address, and a login name is none", async () => {
    const { member, signsIn } = await signOnSociety();
    const email = 'sam@uni.example';
    const elsewhere = { tid: TENANT.replace('3f', '00'), preferred_username: email, upn: email };
    expect((await signsIn(member, 'a', elsewhere, ENTRA)).html).toContain('another organisation');
    expect((await signsIn(member, 'b', { tid: TENANT, email, email_verified: false }, ENTRA)).html).toContain(
      'not confirmed',
    );
    expect(member.roles).toEqual([]);
    await signsIn(member, 'c', { tid: TENANT, email }, ENTRA);
    expect(member.roles).toEqual(['Verified']);
  });

  test('a private Google account is refused with a word on which to choose, and the right one follows', async () => {
    const { member, signsIn } = await signOnSociety();
    const refused = await signsIn(member, 'private', vouched('sam'), GOOGLE);
    expect(refused.html).toMatch(/private Google account.*choose your account at uni\.example/);
    expect(member.roles).toEqual([]);
    providers[GOOGLE]!.accounts.set('work', vouched('sam', { hd: 'uni.example' }));
    await new Visitor().signIn(retryLinkIn(refused), 'work', GOOGLE);
    expect(member.roles).toEqual(['Verified']);
  });

  test('one subject id at two issuers is two people', async () => {
    const { member, owner, signsIn } = await signOnSociety();
    await signsIn(member, '1001', vouched('ann'));
    await signsIn(owner, '1001', vouched('bob', { hd: 'uni.example' }), GOOGLE);
    expect([member.roles, owner.roles]).toEqual([['Verified'], ['Verified']]);
  });

  test('cancelling verifies nobody, and an expired secret is told to the admins and by `doctor`', async () => {
    const { member, admin, linkFor, signsIn } = await signOnSociety();
    const visitor = new Visitor();
    const atProvider = await visitor.confirm(await linkFor(member));
    expect((await visitor.open(atProvider.url, { cancel: '' })).html).toContain('was cancelled');
    expect((await signsIn(member, newName(), undefined, MISTYPED)).html).toContain('admins have been told');
    await until(() => admin.dm.messages.some(({ text }) => text.includes('OIDC_4_CLIENT_SECRET')));
    const { text } = await admin.says('++doctor');
    expect(text.match(/OIDC\w*_CLIENT_SECRET/g)).toEqual(['OIDC_4_CLIENT_SECRET']);
    expect(member.roles).toEqual([]);
  });
});

describe('one person is one proof', () => {
  test('by mail or by sign-on, and also after their address changes', async () => {
    const { member, owner, server, signsIn, verifies, asksForCode } = await signOnSociety();
    const [mailed, signed, third] = [await verifies(member), newName(), await server.join('Third')];
    expect((await signsIn(third, `${mailed.toUpperCase()}+x`)).html).toContain('already belongs');
    await signsIn(owner, signed);
    expect(await asksForCode(third, signed)).toBeUndefined();
    await verifies(owner, signed);
    expect((await signsIn(third, signed, vouched('renamed'))).html).toContain('already belongs');
    expect(third.roles).toEqual([]);
  });

  test('a sign-in moves it where that is allowed, but a ban bars the account under any address', async () => {
    const { member, owner, admin, server, signsIn } = await signOnSociety('verification set moves on');
    const [name, third] = [newName(), await server.join('Third')];
    await signsIn(member, name);
    expect((await signsIn(owner, name)).html).toContain('has moved here');
    expect([member.roles, owner.roles]).toEqual([[], ['Verified']]);
    await admin.bans(owner);
    await admin.says(`++verification revoke ${owner.id}`);
    expect((await signsIn(third, name, vouched('renamed'))).html).toContain('already belongs');
    await admin.says(`++verification addresses release ${name}`);
    await signsIn(third, name);
    expect(third.roles).toEqual(['Verified']);
  });

  test("the server's lists hold, and another server may accept it", async () => {
    const [{ member, admin, signsIn }, open] = [
      await signOnSociety(),
      await signOnSociety('verification set shared on'),
    ];
    await admin.uploads({ name: 'barred.txt', data: 'kept.out@uni.example' }, '++verification addresses bar');
    expect((await signsIn(member, 'kept.out')).html).toContain('be used in this server');
    await signsIn(member);
    expect((await open.server.join(member)).roles).toEqual(['Verified']);
  });
});

describe('claims', () => {
  test('carry roles, which follow each sign-in, come back on rejoining, and are exported and erased', async () => {
    const { member, signsIn } = await signOnSociety(
      'verification claim add groups "/All Staff" Staff',
      'verification claim add realm_access.roles chess Hobby',
    );
    const name = newName();
    await signsIn(member, name, vouched(name, { groups: ['/All Staff', 'secret-society'] }));
    expect(member.roles).toEqual(['Verified', 'Staff']);
    await signsIn(member, name, vouched(name, { realm_access: { roles: ['chess'] } }));
    await member.leaves();
    await member.joins();
    expect(member.roles).toEqual(['Verified', 'Hobby']);

    const exported = async () => (await member.dms('++privacy export')).reply.files[0]!.text;
    expect(await exported()).toMatch(/subjectHash": "\w{64}".*realm_access\.roles=chess/s);
    expect(await storedBy(bot)).not.toContain('secret-society');
    await member.dms('++privacy delete');
    expect([member.roles, await exported()]).toEqual([[], expect.not.stringContaining('subjectHash')]);
  });

  test('groups that Entra leaves out of the token are not passed over in silence', async () => {
    const { member, admin, signsIn } = await signOnSociety('verification claim add groups staff Staff');
    const { html } = await signsIn(member, 'busy', { tid: TENANT, email: 'busy@uni.example', hasgroups: true }, ENTRA);
    expect([html, member.roles]).toEqual([expect.stringContaining('too many'), ['Verified']]);
    await until(() => admin.dm.messages.some(({ text }) => text.includes('too many groups')));
  });
});
