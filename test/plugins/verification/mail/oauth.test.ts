import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { checkMail, mailVariables } from '../../../../src/plugins/verification/mail/doctor';
import { withoutAdvice } from '../../../../src/plugins/verification/mail/mail-error';
import { tokenRequest } from '../../../../src/plugins/verification/mail/oauth';
import { sendMail, smtpUrl } from '../../../../src/plugins/verification/mail/smtp';
import { Inbox } from '../../../../src/sandbox/inbox';

const inbox = new Inbox({ user: 'bot@club.example', password: 'secret' });
const forms: Record<string, string>[] = [];
let refusal: [status: number, body: object] | undefined;
let lifetime = 3600;

const tokenService = createServer(async (request, response) => {
  const token = `token-${forms.push(Object.fromEntries(new URLSearchParams(await text(request))))}`;
  inbox.accessTokens.add(token);
  const [status, body] = refusal ?? [200, { access_token: token, token_type: 'Bearer', expires_in: lifetime }];
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
});

const APP = { SMTP_OAUTH_CLIENT_ID: 'app', SMTP_OAUTH_CLIENT_SECRET: 'app-secret' };
const MICROSOFT = { ...APP, SMTP_OAUTH_TENANT: 'club.example' };
const GMAIL = { ...APP, SMTP_OAUTH_REFRESH_TOKEN: '1//refresh' };

function use(env: Record<string, string>) {
  const base = { SMTP_URL: inbox.url.replace(/\/\/.*@/, '//'), MAIL_FROM: 'Club <bot@club.example>' };
  const SMTP_OAUTH_TOKEN_URL = `http://127.0.0.1:${(tokenService.address() as AddressInfo).port}/token`;
  jest.replaceProperty(process, 'env', { ...base, ...(env.SMTP_OAUTH_CLIENT_ID && { SMTP_OAUTH_TOKEN_URL }), ...env });
}
const send = () => sendMail('sam@uni.example', { subject: 'Hi', text: 'Hi', html: 'Hi' });
const doctor = async () => (await checkMail())[0]!;

beforeAll(() => Promise.all([inbox.start(), once(tokenService.listen(0, '127.0.0.1'), 'listening')]));
afterAll(() => Promise.all([inbox.stop(), tokenService.close().closeAllConnections()]));
afterEach(() => {
  [forms.length, refusal, lifetime] = [0, undefined, 3600];
  inbox.accept();
  jest.restoreAllMocks();
});

test.each([
  ['Microsoft 365', MICROSOFT, { grant_type: 'client_credentials', scope: 'https://outlook.office365.com/.default' }],
  ['Gmail', GMAIL, { grant_type: 'refresh_token', refresh_token: '1//refresh' }],
])('%s: one token serves for several mails', async (_, env, grant) => {
  use(env);
  expect(await doctor()).toEqual({ level: 'fine', text: expect.stringContaining('with OAuth2') });
  const before = inbox.mails.length;
  await Promise.all([send(), send()]);
  expect(inbox.mails.slice(before).map(({ login }) => login)).toEqual(['bot@club.example', 'bot@club.example']);
  expect(forms).toEqual([{ client_id: 'app', client_secret: 'app-secret', ...grant }]);
});

test('a token is renewed before it runs out, and when it is refused', async () => {
  use(MICROSOFT);
  lifetime = 30;
  await doctor();
  lifetime = 3600;
  await send();
  inbox.accessTokens.clear();
  await send();
  expect(forms).toHaveLength(3);
});

test("tokens come from each provider's own address, and travel only under TLS", () => {
  use({ ...MICROSOFT, SMTP_OAUTH_TOKEN_URL: '', SMTP_URL: 'smtp://smtp.office365.com:587' });
  expect(tokenRequest().url).toBe('https://login.microsoftonline.com/club.example/oauth2/v2.0/token');
  expect(smtpUrl.get()).toMatchObject({ requireTLS: true });
  use({ ...GMAIL, SMTP_OAUTH_TOKEN_URL: '' });
  expect(tokenRequest().url).toBe('https://oauth2.googleapis.com/token');
});

test.each([
  [APP, 'either SMTP_OAUTH_TENANT'],
  [{ SMTP_OAUTH_TENANT: 'club.example' }, 'SMTP_OAUTH_CLIENT_ID and SMTP_OAUTH_CLIENT_SECRET'],
  [{ ...GMAIL, SMTP_URL: 'smtps://bot:password@mail.example' }, 'has a password'],
  [{ ...GMAIL, SMTP_URL: 'smtp://mail.example?ignoreTLS=true' }, 'needs TLS'],
])('%j stops the start', (env, cause) => {
  use(env);
  expect(() => smtpUrl.get()).toThrow(cause);
});

describe('`doctor` explains', () => {
  test.each([
    ['invalid_client', 'AADSTS7000222: The provided client secret keys for app are expired.', 'has expired'],
    ['invalid_client', 'AADSTS7000215: Invalid client secret provided.', "not the secret's id"],
    ['unauthorized_client', 'AADSTS700016: Application was not found in the directory.', 'no such app'],
    ['invalid_request', "AADSTS90002: Tenant 'x' not found.", 'no such tenant'],
    ['invalid_grant', 'AADSTS700082: The refresh token has expired due to inactivity.', 'log in as itself'],
    ['invalid_grant', 'Token has been expired or revoked.', '7 days'],
    ['unauthorized_client', 'Unauthorized', 'another app'],
    ['invalid_client', 'The OAuth client was not found.', 'Check SMTP_OAUTH_CLIENT_ID'],
  ])('the refusal of a token with %s, %s', async (error, error_description, advice) => {
    use(MICROSOFT);
    refusal = [400, { error, error_description }];
    expect(await doctor()).toEqual({ level: 'problem', text: expect.stringContaining(advice) });
  });

  test.each([
    [
      MICROSOFT,
      535,
      '5.7.139 Authentication unsuccessful, SmtpClientAuthentication is disabled for the Tenant.',
      'Authenticated SMTP',
    ],
    [MICROSOFT, 535, '5.7.3 Authentication unsuccessful', 'New-ServicePrincipal'],
    [GMAIL, 535, '5.7.8 Username and Password not accepted.', 'https://mail.google.com/'],
    [undefined, 550, '5.7.30 Basic authentication is not supported for Client Submission.', 'SMTP_OAUTH_TENANT'],
    [undefined, 535, '5.7.139 Authentication unsuccessful, basic authentication is disabled.', 'takes no password'],
    [undefined, 534, '5.7.9 Application-specific password required.', 'app password'],
  ])('the refusal of a login (%#)', async (env, code, answer, advice) => {
    use(env ?? { SMTP_URL: inbox.url });
    inbox.refuseLogins(code, answer);
    expect(await doctor()).toEqual({ level: 'problem', text: expect.stringContaining(advice) });
  });

  test('what mail needs, unless members can sign in and none of it is set', () => {
    const needed = (hasSignOn: boolean) => mailVariables(hasSignOn).flatMap((one) => (one.needed ? one.name : []));
    use({ SMTP_URL: '', MAIL_FROM: '' });
    expect([needed(false), needed(true)]).toEqual([['SMTP_URL', 'MAIL_FROM'], []]);
    use({ MAIL_FROM: '' });
    expect(needed(true)).toContain('MAIL_FROM');
  });
});

test.each([
  [554, '5.2.252 SendAsDenied; bot@club.example not allowed to send as x@club.example', 'Send As'],
  [550, '5.4.5 Daily user sending limit exceeded.', "Gmail's daily limit"],
])('a mail that is refused with %i %s has advice, which a member is spared', async (code, answer, advice) => {
  use(MICROSOFT);
  inbox.refuse(code, 1, answer);
  const { message } = await send().catch((error) => error);
  expect(message).toContain(advice);
  expect(message).not.toContain('@');
  expect(withoutAdvice(message)).not.toContain(advice);
});

test('a mail is tried again when the token service is down, but not when it refuses', async () => {
  use(GMAIL);
  refusal = [503, {}];
  await doctor();
  await expect(send()).rejects.toMatchObject({ isPermanent: false });
  refusal = [400, { error: 'invalid_grant' }];
  await expect(send()).rejects.toMatchObject({ isPermanent: true });
});
