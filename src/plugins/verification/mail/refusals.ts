import { MailError } from './mail-error';

/** A pattern in a provider's answer, and what to do about it. The first that matches counts. */
type Advice = readonly [RegExp, string];

const adviceFor = (answer: string, table: readonly Advice[]): string | undefined =>
  table.find(([pattern]) => pattern.test(answer))?.[1];

const USE_OAUTH =
  'Set SMTP_OAUTH_CLIENT_ID, SMTP_OAUTH_CLIENT_SECRET and SMTP_OAUTH_TENANT, and take the password out of SMTP_URL.';

const ANY_LOGIN: Advice[] = [
  [
    /SmtpClientAuthentication is disabled/i,
    'Microsoft 365 has SMTP AUTH switched off, which stops OAuth2 too. Its admin can tick "Authenticated SMTP" under the mailbox\'s "Manage email apps".',
  ],
  [
    /security defaults/i,
    "The tenant's security defaults forbid this login. Its admin has to allow SMTP AUTH, or you need another mail server.",
  ],
  [
    /SendAsDenied|\b5\.7\.60\b/,
    "Microsoft 365 does not let this mailbox send as MAIL_FROM. Use the mailbox's own address, or have its admin grant Send As.",
  ],
  [
    /\b5\.7\.57\b/,
    'Microsoft 365 got no login. Write SMTP_URL as smtp://smtp.office365.com:587, and set the SMTP_OAUTH variables.',
  ],
  [
    /SubmissionQuotaExceeded|\b4\.3\.2 .*concurrent connections/i,
    "The mailbox has reached one of Microsoft 365's limits on sending. It passes with time, and sign-on needs no mail.",
  ],
  [
    /\b5\.4\.5 Daily/i,
    "The account has reached Gmail's daily limit. It can send again within a day, and sign-on needs no mail.",
  ],
  [/\b5\.7\.14\b/, 'Google has blocked the login. Sign in to the account in a browser, and answer its security check.'],
];

const PASSWORD_LOGIN: Advice[] = [
  [/basic authentication is (?:disabled|not supported)/i, `Microsoft 365 takes no password here. ${USE_OAUTH}`],
  [
    /\b5\.7\.139\b/,
    `Microsoft 365 found the password wrong, or a policy of the tenant forbids passwords. ${USE_OAUTH}`,
  ],
  [
    /Application-specific password|Username and Password not accepted/i,
    "Gmail does not take an account's own password. Put an app password in SMTP_URL, or set the SMTP_OAUTH variables.",
  ],
];

const TOKEN_LOGIN: Advice[] = [
  [
    /\b5\.7\.(?:3|139) Authentication unsuccessful|\b4\.2\.0 STOREDRV|MapiExceptionLogonFailed/i,
    'Microsoft 365 does not let the app use this mailbox. The app needs the permission SMTP.SendAsApp with admin consent, ' +
      "New-ServicePrincipal with the enterprise application's object id, and Add-MailboxPermission on the mailbox.",
  ],
  [
    /Username and Password not accepted/i,
    'Gmail does not take the token. The refresh token must be for the scope https://mail.google.com/, not gmail.send, ' +
      'and from the account that SMTP_URL or MAIL_FROM names.',
  ],
];

const TOKEN_REQUEST: Advice[] = [
  [/AADSTS7000222\b/, "The app's secret has expired. Make a new one in Entra, and put it in SMTP_OAUTH_CLIENT_SECRET."],
  [/AADSTS7000215\b/, "SMTP_OAUTH_CLIENT_SECRET is wrong. It takes the secret's value, not the secret's id."],
  [/AADSTS700016\b/, 'The tenant has no such app. Check SMTP_OAUTH_CLIENT_ID and SMTP_OAUTH_TENANT.'],
  [/AADSTS90002\b|AADSTS900023\b/, 'Microsoft knows no such tenant. Check SMTP_OAUTH_TENANT.'],
  [
    /AADSTS65001\b/,
    "Nobody has consented to the app's permission. The tenant's admin can grant it under API permissions.",
  ],
  [/AADSTS53003\b/, "A Conditional Access policy blocks the app. Ask the tenant's admin to exempt it."],
  [
    /AADSTS(?:700082|70008|50173)\b/,
    'The refresh token has run out. Renew SMTP_OAUTH_REFRESH_TOKEN, or unset it to let the app log in as itself.',
  ],
  [/^admin_policy_enforced/, "The Google Workspace's admin blocks the app, and can trust it under API controls."],
  [
    /^invalid_grant(?!.*AADSTS)/s,
    'The refresh token has expired or was revoked. Google ends it after 7 days while the app is in "Testing", and when ' +
      "the account's password changes. Publish the app, and renew SMTP_OAUTH_REFRESH_TOKEN.",
  ],
  [
    /^unauthorized_client(?!.*AADSTS)/s,
    'SMTP_OAUTH_REFRESH_TOKEN was granted to another app than SMTP_OAUTH_CLIENT_ID.',
  ],
  [/^(?:invalid|deleted|disabled)_client/, 'Check SMTP_OAUTH_CLIENT_ID and SMTP_OAUTH_CLIENT_SECRET.'],
];

/** Explains an answer of the token endpoint that holds no token. */
export function explainTokenRefusal(status: number, answer: Record<string, unknown>): MailError {
  const text = [answer.error, answer.error_description].filter((part) => typeof part === 'string').join(' ');
  const code = /AADSTS\d+/.exec(text)?.[0] ?? /^\w{1,40}/.exec(text)?.[0] ?? `HTTP ${status}`;
  const isPermanent = status < 500 && status !== 429;
  const advice = adviceFor(text, TOKEN_REQUEST) ?? (isPermanent ? 'Check the SMTP_OAUTH variables.' : undefined);
  return new MailError(`I was refused a token for the mail server (${code}).`, isPermanent, advice);
}

const REFUSED: Record<string, string> = {
  RCPT: 'the address',
  MAIL: 'the sender in MAIL_FROM',
  AUTH: 'the login in SMTP_URL',
  DATA: 'the mail',
};

/** Explains an error of Nodemailer's. */
export function explainSmtpError(error: unknown, withToken: boolean): MailError {
  const {
    responseCode,
    response = '',
    command,
    code,
    reason,
  } = error as Partial<Record<string, string>> & {
    responseCode?: number;
  };
  if (!responseCode) {
    const isTls = code === 'ETLS' || reason !== undefined || /certificate/i.test(String(error));
    const trouble = isTls ? 'has a bad certificate, or does not speak TLS on that port' : 'could not be reached';
    return new MailError(`The mail server ${trouble} (${code ?? 'no answer'}).`, false);
  }
  const status = [responseCode, /^\d{3}[ -]([45]\.\d{1,3}\.\d{1,3})\s/.exec(response)?.[1]].join(' ').trim();
  const isLogin = command?.startsWith('AUTH');
  const what = isLogin && withToken ? 'my OAuth2 token' : (REFUSED[command?.slice(0, 4) ?? ''] ?? 'the connection');
  const hint = isLogin && !withToken ? ' If the password itself holds a %, write it as %25.' : '';
  const advice = adviceFor(response, [...ANY_LOGIN, ...(withToken ? TOKEN_LOGIN : PASSWORD_LOGIN)]);
  return new MailError(
    `The mail server refused ${what} (${status}).${advice ? '' : hint}`,
    responseCode >= 500,
    advice,
  );
}
