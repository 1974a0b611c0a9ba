import type { Transporter } from 'nodemailer';
import { defineVariable, formats, SECOND, UserError } from 'porterbot/logic';
import { isLoopback } from '../secure-url';
import { assertOAuthIsComplete, cachedToken, newToken, usesOAuth } from './oauth';
import { explainSmtpError } from './refusals';
import { smtpOptions, type SmtpOptions } from './smtp-url';
import type { MailContent } from './template';

const urlFormat = formats.url('smtp', 'smtps');

/** A token opens the whole mailbox, so it never leaves this machine without TLS. */
function forOAuth(options: SmtpOptions): SmtpOptions {
  assertOAuthIsComplete();
  if (options.auth?.pass) {
    throw new UserError('SMTP_URL has a password, and the SMTP_OAUTH variables are set too. Keep one of the two.');
  }
  if (options.secure || (isLoopback(options.host) && !('service' in options))) return options;
  if (options.ignoreTLS || 'opportunisticTLS' in options) {
    throw new UserError('Mail with OAuth2 needs TLS. Take ignoreTLS and opportunisticTLS out of SMTP_URL.');
  }
  return { ...options, requireTLS: true };
}

export const smtpUrl = defineVariable('SMTP_URL', {
  description: 'The mail server, such as smtps://user:password@mail.example.org',
  format: {
    ...urlFormat,
    parse(text) {
      const url = urlFormat.parse(text);
      return url && (usesOAuth() ? forOAuth(smtpOptions(url)) : smtpOptions(url));
    },
  },
  secret: true,
});

export const mailFrom = defineVariable('MAIL_FROM', {
  description: 'The sender of verification mails',
  format: {
    expected: 'an address, such as bot@club.example or Club <bot@club.example>',
    parse: (text) => (/^(?:[^\s<>@,]+@[^\s<>@,]+|[^<>\r\n]*<[^\s<>@,]+@[^\s<>@,]+>)$/.test(text) ? text : undefined),
  },
});

export const isMailSet = (): boolean => smtpUrl.isSet() && mailFrom.isSet();

/** Nodemailer would wait minutes for a silent server. */
const TIMEOUTS = { connectionTimeout: 10 * SECOND, greetingTimeout: 15 * SECOND, socketTimeout: 60 * SECOND };

type Use = (transport: Transporter) => Promise<unknown>;

/** Each use has a connection of its own, so none is left open or goes stale. */
async function connect(use: Use, accessToken?: string): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const options = { ...TIMEOUTS, ...smtpUrl.require() };
  const transport = accessToken
    ? createTransport({ ...options, auth: { type: 'OAuth2', user: mailbox(), accessToken } })
    : createTransport(options);
  try {
    await use(transport);
  } finally {
    transport.close();
  }
}

/** The account that a token logs in to: the user in `SMTP_URL`, or else the sender. */
const mailbox = (): string => smtpUrl.require().auth?.user || mailFrom.require().replace(/^.*<(.*)>$/, '$1');

/** Throws a `MailError`. */
async function withSmtpConnection(use: Use, earlierToken?: string): Promise<void> {
  const token = usesOAuth() ? (earlierToken ?? (await newToken())) : undefined;
  try {
    await connect(use, token);
  } catch (error) {
    if (error instanceof UserError) throw error;
    // A token can be revoked before its time, or lack a permission that was granted since.
    if (earlierToken && (error as { code?: string }).code === 'EAUTH') return withSmtpConnection(use);
    throw explainSmtpError(error, token !== undefined);
  }
}

export function sendMail(address: string, mailContent: MailContent): Promise<void> {
  const mail = { ...mailContent, from: mailFrom.require(), to: { name: '', address } };
  const headers = { 'Auto-Submitted': 'auto-generated' };
  return withSmtpConnection((transport) => transport.sendMail({ ...mail, headers }), cachedToken());
}

/** Connects and logs in, with a new token if it needs one, and sends nothing. */
export const checkServer = (): Promise<void> => withSmtpConnection((transport) => transport.verify());
