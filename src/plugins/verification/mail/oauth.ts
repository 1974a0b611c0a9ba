import { defineVariable, formats, listOf, MINUTE, SECOND, UserError } from 'porterbot/logic';
import { secureUrl } from '../secure-url';
import { MailError } from './mail-error';
import { explainTokenRefusal } from './refusals';

const GOOGLE_TOKEN_URL = 'https://oauth2.googleapis.com/token';
const TIMEOUT_MS = 10 * SECOND;

const clientId = defineVariable('SMTP_OAUTH_CLIENT_ID', {
  description: 'For mail with OAuth2: the id of the app that is registered with Microsoft or Google',
  format: formats.text,
});
const clientSecret = defineVariable('SMTP_OAUTH_CLIENT_SECRET', {
  description: "That app's secret",
  format: formats.text,
  secret: true,
});
const tenant = defineVariable('SMTP_OAUTH_TENANT', {
  description: "For Microsoft 365: the mailbox's directory (tenant) id",
  format: {
    expected: "a tenant's id, or one of its domains",
    parse: (text) => (/^[\da-z]+(?:[.-][\da-z]+)+$/i.test(text) ? text : undefined),
  },
});
const refreshToken = defineVariable('SMTP_OAUTH_REFRESH_TOKEN', {
  description: "For Gmail: the refresh token that the mailbox's owner granted to the app",
  format: formats.text,
  secret: true,
});
const tokenUrl = defineVariable('SMTP_OAUTH_TOKEN_URL', {
  description: "Where access tokens come from, if not from Microsoft's or Google's usual address",
  format: secureUrl,
});

export const oauthVariables = [clientId, clientSecret, tenant, refreshToken, tokenUrl];

export const usesOAuth = (): boolean => oauthVariables.some((variable) => variable.isSet());

/** Refuses a set of variables with which no token could be asked for. */
export function assertOAuthIsComplete(): void {
  const missing = [clientId, clientSecret].filter((variable) => !variable.isSet()).map(({ name }) => name);
  if (!tenant.isSet() && !refreshToken.isSet()) {
    missing.push(`either ${tenant.name} (Microsoft 365) or ${refreshToken.name} (Gmail)`);
  }
  if (missing.length > 0) throw new UserError(`Mail with OAuth2 also needs ${listOf(missing)}.`);
}

/** Microsoft lets an app log in as itself. Gmail takes a grant from the mailbox's owner, as Microsoft does too. */
export function tokenRequest(): { url: string; form: Record<string, string> } {
  const [directory, refresh] = [tenant.get(), refreshToken.get()];
  const usualUrl = directory ? `https://login.microsoftonline.com/${directory}/oauth2/v2.0/token` : GOOGLE_TOKEN_URL;
  const form: Record<string, string> = {
    client_id: clientId.require(),
    client_secret: clientSecret.require(),
    grant_type: refresh ? 'refresh_token' : 'client_credentials',
  };
  if (refresh) form.refresh_token = refresh;
  if (directory)
    form.scope = refresh ? 'https://outlook.office.com/SMTP.Send' : 'https://outlook.office365.com/.default';
  return { url: tokenUrl.get()?.href ?? usualUrl, form };
}

interface AccessToken {
  value: string;
  /** By the monotonic clock. */
  renewAt: number;
}

/** Nodemailer can only redeem a refresh token, and would do so for every connection. */
async function requestToken(): Promise<AccessToken> {
  const { url, form } = tokenRequest();
  const response = await fetch(url, {
    method: 'POST',
    body: new URLSearchParams(form),
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    const advice = `See that this machine can reach ${new URL(url).host}.`;
    throw new MailError('The service that issues tokens for the mail server could not be reached.', false, advice);
  });
  const answer = Object(await response.json().catch(() => undefined)) as Record<string, unknown>;
  if (!response.ok || typeof answer.access_token !== 'string') throw explainTokenRefusal(response.status, answer);
  return {
    value: answer.access_token,
    renewAt: performance.now() + (Number(answer.expires_in) || 0) * SECOND - MINUTE,
  };
}

let cached: AccessToken | undefined;
let pending: Promise<AccessToken> | undefined;

/** The last token, while it has time left. */
export const cachedToken = (): string | undefined =>
  cached && cached.renewAt > performance.now() ? cached.value : undefined;

/** Asks for a token, once for all the mails that wait for one. Throws a `MailError`. */
export async function newToken(): Promise<string> {
  cached = undefined;
  cached = await (pending ??= requestToken().finally(() => (pending = undefined)));
  return cached.value;
}
