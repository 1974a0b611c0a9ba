import { readFileSync } from 'node:fs';
import { formats, listOf, UserError, type Format } from 'porterbot/logic';

type Value = string | number | boolean;

/** Nodemailer's options for an SMTP connection. */
export interface SmtpOptions {
  host: string;
  port?: number;
  secure: boolean;
  auth?: { user: string; pass: string };
  requireTLS?: boolean;
  ignoreTLS?: boolean;
  tls: Record<string, Value>;
}

const milliseconds = formats.integer(1, 3_600_000);
const count = formats.integer(1, 1_000_000);

const tlsVersion: Format<string> = {
  expected: 'TLSv1, TLSv1.1, TLSv1.2 or TLSv1.3',
  parse: (text) => (/^TLSv1(?:\.[1-3])?$/.test(text) ? text : undefined),
};

const pem: Format<string> = {
  expected: 'PEM text, or the path of a file that holds it',
  parse(text) {
    const path = text.includes('-----BEGIN') ? undefined : formats.path('file').parse(text);
    const content = path ? readFileSync(path, 'utf8') : text;
    return content.includes('-----BEGIN') ? content : undefined;
  },
};

/** Not `logger` and `debug`, which would write addresses and codes to the log. */
const PARAMETERS: Record<string, Format<Value>> = {
  secure: formats.boolean,
  requireTLS: formats.boolean,
  ignoreTLS: formats.boolean,
  opportunisticTLS: formats.boolean,
  'tls.rejectUnauthorized': formats.boolean,
  'tls.servername': formats.text,
  'tls.minVersion': tlsVersion,
  'tls.maxVersion': tlsVersion,
  'tls.ciphers': formats.text,
  'tls.ca': pem,
  'tls.cert': pem,
  'tls.key': pem,
  port: formats.integer(1, 65_535),
  name: formats.text,
  service: formats.text,
  proxy: formats.text,
  localAddress: formats.text,
  authMethod: formats.choice('plain', 'login', 'cram-md5'),
  connectionTimeout: milliseconds,
  greetingTimeout: milliseconds,
  socketTimeout: milliseconds,
  dnsTimeout: milliseconds,
  pool: formats.boolean,
  maxConnections: count,
  maxMessages: count,
};

function readParameters(query: URLSearchParams): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const [typed, text] of query) {
    const [name, format] = Object.entries(PARAMETERS).find(([key]) => key.toLowerCase() === typed.toLowerCase()) ?? [];
    if (!name || !format) {
      throw new UserError(
        `SMTP_URL has the parameter "${typed}", which I do not know. For TLS write smtps://, and for STARTTLS ` +
          `?requireTLS=true. I know ${listOf(Object.keys(PARAMETERS))}.`,
      );
    }
    if (values.has(name)) throw new UserError(`SMTP_URL has the parameter ${name} twice. Keep one.`);
    const value = text === '' ? undefined : format.parse(text);
    if (value === undefined) throw new UserError(`In SMTP_URL, ${name} should be ${format.expected}.`);
    values.set(name, value);
  }
  return values;
}

function assertConsistent(url: URL, values: ReadonlyMap<string, Value>): void {
  if (url.protocol === 'smtps:' && values.get('secure') === false) {
    throw new UserError('SMTP_URL has both smtps:// and secure=false. For STARTTLS, write smtp://…?requireTLS=true.');
  }
  if (values.get('requireTLS') && (values.get('ignoreTLS') || values.get('opportunisticTLS'))) {
    throw new UserError('SMTP_URL has requireTLS together with ignoreTLS or opportunisticTLS. Keep one.');
  }
  if (url.port && values.has('port') && values.get('port') !== Number(url.port)) {
    throw new UserError('SMTP_URL names two different ports. Keep one.');
  }
}

/** Nodemailer's own reading of a URL skips the parameters that it does not know, and takes `no` for true. */
export function smtpOptions(url: URL): SmtpOptions {
  const values = readParameters(url.searchParams);
  assertConsistent(url, values);
  const options: SmtpOptions = {
    host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
    port: url.port ? Number(url.port) : undefined,
    secure: url.protocol === 'smtps:',
    tls: {},
  };
  if (url.username || url.password) {
    options.auth = { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) };
  }
  for (const [name, value] of values) {
    if (name.startsWith('tls.')) options.tls[name.slice('tls.'.length)] = value;
    else Object.assign(options, { [name]: value });
  }
  return options;
}

/** How others on the network could read the login, with the remedy. */
export function loginExposure({ auth, secure, requireTLS, ignoreTLS, tls }: SmtpOptions): string | undefined {
  if (!auth) return undefined;
  if (!secure && !requireTLS) {
    const when = ignoreTLS ? 'because of ignoreTLS' : 'whenever the mail server offers no STARTTLS';
    return `The login in SMTP_URL is sent in clear, without TLS, ${when}. Write smtps://, or end it in ?requireTLS=true.`;
  }
  if (tls.rejectUnauthorized !== false) return undefined;
  return 'The login in SMTP_URL goes to a server whose certificate is not checked. Replace tls.rejectUnauthorized with tls.ca.';
}
