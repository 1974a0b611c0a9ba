import type { Transporter } from 'nodemailer';
import { defineVariable, formats, SECOND } from 'porterbot/logic';
import type { MailContent } from './template';
import { smtpOptions } from './smtp-url';

const urlFormat = formats.url('smtp', 'smtps');

export const smtpUrl = defineVariable('SMTP_URL', {
  description: 'The mail server, such as smtps://user:password@mail.example.org',
  format: {
    ...urlFormat,
    parse(text) {
      const url = urlFormat.parse(text);
      return url && smtpOptions(url);
    },
  },
  needed: true,
  secret: true,
});

export const mailFrom = defineVariable('MAIL_FROM', {
  description: 'The sender of verification mails',
  format: {
    expected: 'an address, such as bot@club.example or Club <bot@club.example>',
    parse: (text) => (/^(?:[^\s<>@,]+@[^\s<>@,]+|[^<>\r\n]*<[^\s<>@,]+@[^\s<>@,]+>)$/.test(text) ? text : undefined),
  },
  needed: true,
});

/** A failure in words of our own, since a mail server's answer often repeats the address. */
export class MailError extends Error {
  override readonly name = 'MailError';

  constructor(
    message: string,
    readonly isPermanent: boolean,
  ) {
    super(message);
  }
}

/** Nodemailer would wait minutes for a silent server. */
const TIMEOUTS = { connectionTimeout: 10 * SECOND, greetingTimeout: 15 * SECOND, socketTimeout: 60 * SECOND };

const REFUSED: Record<string, string> = {
  RCPT: 'the address',
  MAIL: 'the sender in MAIL_FROM',
  AUTH: 'the login in SMTP_URL',
  DATA: 'the mail',
};

function explain(error: unknown): MailError {
  const { responseCode, response, command, code, reason } = error as Partial<Record<string, string>> & {
    responseCode?: number;
  };
  if (!responseCode) {
    const isTls = code === 'ETLS' || reason !== undefined || /certificate/i.test(String(error));
    const trouble = isTls ? 'has a bad certificate, or does not speak TLS on that port' : 'could not be reached';
    return new MailError(`The mail server ${trouble} (${code ?? 'no answer'}).`, false);
  }
  const status = [responseCode, /^\d{3}[ -]([45]\.\d{1,3}\.\d{1,3})\s/.exec(response ?? '')?.[1]].join(' ').trim();
  const what = REFUSED[command?.slice(0, 4) ?? ''] ?? 'the connection';
  const hint = what === REFUSED.AUTH ? ' If the password itself holds a %, write it as %25.' : '';
  return new MailError(`The mail server refused ${what} (${status}).${hint}`, responseCode >= 500);
}

/** Each use has a connection of its own, so none is left open or goes stale. Throws a `MailError`. */
async function withSmtpConnection(use: (transport: Transporter) => Promise<unknown>): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const transport = createTransport({ ...TIMEOUTS, ...smtpUrl.require() });
  try {
    await use(transport);
  } catch (error) {
    throw explain(error);
  } finally {
    transport.close();
  }
}

export function sendMail(address: string, mailContent: MailContent): Promise<void> {
  const mail = { ...mailContent, from: mailFrom.require(), to: { name: '', address } };
  return withSmtpConnection((transport) =>
    transport.sendMail({ ...mail, headers: { 'Auto-Submitted': 'auto-generated' } }),
  );
}

/** Connects and logs in, and sends nothing. */
export const checkServer = (): Promise<void> => withSmtpConnection((transport) => transport.verify());
