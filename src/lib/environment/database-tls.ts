import { readFileSync } from 'node:fs';
import { messageOf, UserError } from '../errors';
import { parseBoolean } from '../text/values';

/** What the parameters of `DATABASE_URL` ask of TLS. */
export interface DatabaseTls {
  /** How much of the server's certificate is checked: nothing, who signed it, or that and the host name. */
  verify: 'none' | 'ca' | 'full';
  ca?: Buffer;
  cert?: Buffer;
  key?: Buffer;
}

interface TlsRequest extends Partial<DatabaseTls> {
  isOn?: boolean;
  /** The mode "required", which in MySQL and PostgreSQL checks the certificate only against a CA that is given. */
  isRequired?: boolean;
}

/** Normalises a parameter's spelling, since clients write `ssl-mode`, `ssl_mode` or `sslMode`. */
const normalize = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');

/** Other clients' options for pools and time zones. Version 0.1 ignored them, so they do not stop a start. */
const TUNING =
  /^(?:connectionlimit|(?:min|max)?pool(?:size|timeout)?|(?:connect|socket|idle|acquire)timeout|(?:server)?timezone|autoreconnect|parsetime|useunicode|characterencoding|collation|compress)$/;

/** The parameters of a database's URL that have no effect, so that the operator can be told. */
export const unusedParameters = (url: URL): string[] =>
  [...url.searchParams.keys()].filter((name) => TUNING.test(normalize(name)));

const MODES = new Map<string, TlsRequest>([
  ...['disable', 'disabled', 'none'].map((mode) => [mode, { isOn: false }] as const),
  ...['require', 'required'].map((mode) => [mode, { isOn: true, isRequired: true }] as const),
  ...['skipverify', 'noverify', 'trust', 'acceptinvalidcerts'].map(
    (mode) => [mode, { isOn: true, verify: 'none' }] as const,
  ),
  ['verifyca', { isOn: true, verify: 'ca' }],
  ...['verifyfull', 'verifyidentity', 'strict'].map((mode) => [mode, { isOn: true, verify: 'full' }] as const),
]);

function readMode(name: string, value: string): TlsRequest {
  const isOn = parseBoolean(value);
  const request = isOn === undefined ? MODES.get(normalize(value)) : { isOn };
  if (request) return request;
  throw new UserError(
    `DATABASE_URL has ${name}=${value}, which I cannot honour: TLS is either on or off. ` +
      'Use ssl=true, ssl=false, or ssl-mode with required, verify-ca or verify-full.',
  );
}

function readVerify(name: string, value: string): TlsRequest {
  const isChecked = parseBoolean(value);
  if (isChecked === undefined) throw new UserError(`${name} in DATABASE_URL should be true or false.`);
  return isChecked ? { isOn: true, verify: 'full' } : { verify: 'none' };
}

function readPem(name: string, path: string): Buffer {
  try {
    const pem = readFileSync(path);
    if (pem.includes('-----BEGIN ')) return pem;
    throw new Error(`${path} is not in that format`);
  } catch (error) {
    throw new UserError(`${name} in DATABASE_URL should be the path of a PEM file: ${messageOf(error)}`);
  }
}

function readParameter(name: string, value: string): TlsRequest {
  const plain = normalize(name);
  if (/^(?:(?:use|require)?(?:ssl|tls)|(?:ssl|tls)mode|sslaccept)$/.test(plain)) return readMode(name, value);
  if (/^(?:sslverify(?:servercert|cert|identity)|verifyservercertificate|rejectunauthorized)$/.test(plain))
    return readVerify(name, value);
  if (/^(?:(?:ssl|tls)ca|sslrootcert|serversslcert)$/.test(plain)) return { isOn: true, ca: readPem(name, value) };
  if (/^(?:ssl|tls)cert$/.test(plain)) return { isOn: true, cert: readPem(name, value) };
  if (/^(?:ssl|tls)key$/.test(plain)) return { isOn: true, key: readPem(name, value) };
  if (TUNING.test(plain)) return {};
  // The connection always uses utf8mb4.
  if (plain === 'charset' && /^utf-?8(?:mb4)?$/i.test(value)) return {};
  throw new UserError(
    `DATABASE_URL has the parameter "${name}", which I cannot honour. ` +
      'Remove it. I know ssl, ssl-mode, ssl-verify-server-cert, ssl-ca, ssl-cert and ssl-key.',
  );
}

/** The TLS that a database's URL asks for, if any. A parameter that cannot be honoured is a `UserError`. */
export function databaseTlsOf(url: URL): DatabaseTls | undefined {
  const request: TlsRequest = {};
  const askedBy = new Map<string, string>();
  for (const [name, value] of url.searchParams) {
    for (const [field, wanted] of Object.entries<unknown>({ ...readParameter(name, value) })) {
      if (askedBy.has(field) && request[field as keyof TlsRequest] !== wanted)
        throw new UserError(`${askedBy.get(field)} and ${name} in DATABASE_URL contradict each other. Remove one.`);
      askedBy.set(field, name);
      Object.assign(request, { [field]: wanted });
    }
  }
  const { isOn, isRequired, verify, ca, cert, key } = request;
  if (isOn === undefined && verify)
    throw new UserError(`${askedBy.get('verify')} in DATABASE_URL means nothing without TLS. Add ssl=true.`);
  if (!cert !== !key)
    throw new UserError("DATABASE_URL needs both ssl-cert and ssl-key for a client's certificate. The CA's is ssl-ca.");
  if (!isOn) return undefined;
  return { verify: verify ?? (isRequired ? (ca ? 'ca' : 'none') : 'full'), ca, cert, key };
}
